import { useMemo, useState } from 'react';
import type { ConflictRegion } from '../../merge/types.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import type { Line } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { type Click, WHEEL_ROWS } from '../kit/mouse.js';
import { inside, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp, topFor } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import { counted } from '../kit/words.js';
import { wrapText } from './layout.js';
import { type Candidate, candidatesOf, picksIn, textOfPicks } from './picking.js';

interface PickerProps {
  header: Line;
  region: ConflictRegion;
  /** What the conflict is decided as so far. Its lines start out picked. */
  decided?: string;
  mask(text: string): string;
  onDone(text: string): void;
  onBack(): void;
}

const LABELS = {
  mine: { text: 'yours    ', tone: 'accent' },
  template: { text: 'template ', tone: 'added' },
  both: { text: 'both     ', tone: 'muted' },
} as const;
const GUTTER = 15;

/** Makes a conflict's result of single lines from either side. */
export function Picker({ header, region, decided, mask, onDone, onBack }: PickerProps) {
  const body = useBody();
  const [first, setFirst] = useState<'mine' | 'template'>('mine');
  const lines = useMemo(() => candidatesOf(region, first), [region, first]);
  const idsOf = (side: Candidate['side']) => lines.flatMap((line) => (line.side === side ? line.id : []));
  const [picks, setPicks] = useState(() => (decided === undefined ? new Set(idsOf('both')) : picksIn(lines, decided)));
  const [cursor, setCursor] = useState(0);
  const { width } = inside(body);
  const wrapped = useMemo(() => {
    // A secret of several lines is found only in the whole text.
    const whole = mask(lines.map(({ text }) => `${text.replace(/\r?\n$/, '')}\n`).join('')).split('\n');
    const shown = whole.length === lines.length + 1 ? whole : lines.map(({ text }) => mask(text).trimEnd());
    return lines.map((_, index) => wrapText([{ text: shown[index] ?? '' }], width - GUTTER));
  }, [lines, mask, width]);

  const rows = lines.flatMap(({ id, side }, index) =>
    (wrapped[index] ?? []).map((row, part): Line => {
      const lead = [pointer(index === cursor), picks.has(id) ? '[x] ' : '[ ] ', LABELS[side]];
      return [...(part === 0 ? lead : [{ text: '┆ '.padStart(GUTTER), tone: 'muted' } as const]), ...row];
    }),
  );
  const rowsOf = (end: number, only = (_line: Candidate) => true) =>
    lines.slice(0, end).flatMap((line, index) => (only(line) ? (wrapped[index] ?? []) : []));
  const isPicked = ({ id }: Candidate) => picks.has(id);
  const result = rowsOf(lines.length, isPicked);
  const upper = Math.min(rows.length + 2, Math.ceil(body.height * 0.6));
  const lower = body.height - upper;
  const cursorRow = rowsOf(cursor).length;
  const usual = clamp(topFor(cursorRow + (wrapped[cursor]?.length ?? 1) - 1, rows.length, upper - 2), 0, cursorRow);
  const { top, holdFor, scroll } = useWindow(cursor, rows.length, upper - 2, usual);
  const { top: resultTop, scroll: scrollResult } = useWindow(rowsOf(cursor, isPicked).length, result.length, lower - 2);

  const move = (by: number) => setCursor(clamp(cursor + by, 0, lines.length - 1));
  const toggle = (ids: number[]) => {
    const isOn = ids.every((id) => picks.has(id));
    setPicks(new Set(isOn ? [...picks].filter((id) => !ids.includes(id)) : [...picks, ...ids]));
  };
  const toggleLine = () => {
    toggle([lines[cursor]?.id ?? 0]);
    move(1);
  };
  const onRow = ({ row }: Click) => {
    const index = wrapped.flatMap((parts, line) => parts.map(() => line))[top + row] ?? cursor;
    holdFor(index);
    setCursor(index);
    toggle([lines[index]?.id ?? 0]);
  };
  const keys: KeyTable = [
    { keys: ['space', 'x'], label: 'pick', help: 'pick this line or drop it, and go to the next', run: toggleLine },
    {
      keys: ['enter'],
      label: 'done',
      help: 'decide the conflict with these lines',
      run: () => onDone(textOfPicks(region, lines.filter(isPicked))),
    },
    {
      keys: ['m', 't'],
      show: 'm/t',
      label: 'a side',
      help: "pick or drop all of your lines, or all of the template's",
      run: ({ name }) => toggle(idsOf(name === 'm' ? 'mine' : 'template')),
    },
    {
      keys: ['o'],
      label: 'order',
      help: "put the other side's lines first",
      run: () => setFirst(first === 'mine' ? 'template' : 'mine'),
    },
    ...moveKeys(move, upper - 3),
    { keys: ['esc'], label: 'back', help: 'return without deciding', run: onBack },
  ];
  return (
    <Screen header={header} keys={keys}>
      <Pane
        focused
        title="Pick lines"
        width={body.width}
        height={upper}
        lines={rows.slice(top, top + upper)}
        scroll={{ top, total: rows.length }}
        onRow={onRow}
        onWheel={(by) => scroll(by * WHEEL_ROWS)}
      />
      <Pane
        title={`Result: ${counted(picks.size, 'line')}`}
        width={body.width}
        height={lower}
        lines={result.slice(resultTop, resultTop + lower)}
        scroll={{ top: resultTop, total: result.length }}
        onWheel={(by) => scrollResult(by * WHEEL_ROWS)}
      />
    </Screen>
  );
}
