import { type ReactNode, useState } from 'react';
import type { Row } from '../flow/row.js';
import { isPickingOne, rowAtCursor } from '../flow/rows.js';
import { questionOf, type State } from '../flow/state.js';
import { flagFor } from '../flow/titles.js';
import { stepTitle } from '../header.js';
import { fieldLines } from '../kit/field.js';
import type { KeyTable } from '../kit/keys.js';
import { type Line, spansOf, textWidth, wrap } from '../kit/line.js';
import { Menu } from '../kit/menu.js';
import type { Click } from '../kit/mouse.js';
import { inside, Lines, Pane } from '../kit/pane.js';
import { clamp } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import type { Commands } from './choice-keys.js';
import { inputContent, listContent, type View } from './content.js';
import { heightOf, pointedLines, rowLines } from './row-lines.js';

interface ChoicePaneOptions extends Omit<View, 'go'>, Pick<Commands, 'dispatch' | 'apply'> {
  focus(): void;
}

/** The pointer and a row's box. */
const BOX_COLUMNS = 5;
const BOXED: Row['kind'][] = ['preset', 'none', 'block', 'new-item', 'choice', 'task'];

/** The left pane: the step's list, or its question among those before and after it. `keys` page the text below. */
export function useChoicePane(options: ChoicePaneOptions): { pane: ReactNode; keys: KeyTable } {
  const { context, state, rows, focused, dispatch } = options;
  const { input, step } = state;
  const room = inside(options);
  const view: View = {
    ...options,
    ...room,
    go: (target) => dispatch({ type: 'go', step: target }),
  };
  const current = rowAtCursor(rows, state.cursor);
  const entries = rows.flatMap((row) =>
    Array.from({ length: heightOf(context, state, row, room.width) }, (_, part) => ({ row, part })),
  );
  const { above, listHeight, rule, text, after, count } = input
    ? inputContent(view, input)
    : listContent(view, entries.length);
  const lineOf = (wanted?: Row) => entries.findIndex(({ row }) => row === wanted);
  const cursor = Math.max(0, lineOf(current));
  const { top, holdFor } = useWindow(cursor, entries.length, listHeight);

  const asked = input && 'key' in input ? questionOf(context, state.choices, input.key) : undefined;
  const question = asked ?? (!input && current?.kind === 'answer' ? current.question : undefined);
  const flag = question ? flagFor(question) : '';
  const said = [...text, ...(textWidth(flag) > room.width ? wrap(flag, room.width, { tone: 'muted' }) : [])];
  const below = usePagedText(state, said, room.height - above.length - listHeight - rule.length);

  const menu = isPickingOne(context, state);
  const onRow = (click: Click) => {
    const row = entries[top + click.row]?.row;
    if (!row || row.kind === 'heading') return false;
    options.focus();
    holdFor(lineOf(row));
    if (row !== current) dispatch({ type: 'point', id: row.id });
    const onBox = BOXED.includes(row.kind) && click.column < BOX_COLUMNS;
    if (!(onBox || row.kind === 'fold' || (row === current && focused))) return true;
    if (menu || !BOXED.includes(row.kind)) click.once();
    if (row.kind === 'apply') return options.apply();
    if (menu || state.search) dispatch({ type: 'accept' });
    return menu || dispatch({ type: 'toggle' });
  };
  const visible = entries.slice(top, top + listHeight);
  const draw = menu ? rowLines : pointedLines;
  const lines = visible.map(
    ({ row, part }): Line => draw(context, state, row, row === current, room.width)[part] ?? '',
  );
  const search = state.search && fieldLines(state.search, { width: room.width - 3, placeholder: 'search', focused });
  const pane = (
    <Pane
      title={[stepTitle(context, step), count && { text: ` ${count}`, tone: 'muted' }]}
      note={search ? ['/', ...spansOf(search[0] ?? '')] : [{ text: flag, tone: 'muted' }]}
      width={options.width}
      height={options.height}
      focused={focused}
      scroll={listHeight > 0 ? { top, total: entries.length, visible: listHeight } : undefined}
      lines={above}
      onClick={options.focus}
      onWheel={(by) => (listHeight > 0 ? dispatch({ type: 'move', by }) : below.scroll?.(by))}
    >
      {menu && lines.length > 0 ? (
        <Menu items={lines} cursor={cursor - top} width={room.width} height={lines.length} onRow={onRow} />
      ) : (
        <Lines width={room.width} lines={lines} onRow={onRow} />
      )}
      <Lines
        width={room.width}
        lines={[...rule, ...below.lines, ...after].slice(0, Math.max(0, room.height - above.length - listHeight))}
        onWheel={below.scroll}
      />
    </Pane>
  );
  return { pane, keys: below.keys };
}

/** A text that may be longer than its room. It starts at its top again whenever the state changes. */
function usePagedText(state: State, text: Line[], room: number) {
  const [scrolled, setScrolled] = useState<{ state: State; top: number }>();
  if (text.length <= room || room < 2) return { lines: text, keys: [] };
  const page = room - 1;
  const lowest = text.length - page;
  const top = scrolled?.state === state ? Math.min(scrolled.top, lowest) : 0;
  const scroll = (by: number) => setScrolled({ state, top: clamp(top + by, 0, lowest) });
  const typing = state.search !== undefined || (state.input !== undefined && 'field' in state.input);
  const [back, on] = typing ? ['pageup', 'pagedown'] : ['left', 'right'];
  const [backSign, onSign] = typing ? ['pgup', 'pgdn'] : ['←', '→'];
  const sign = top < lowest ? `${onSign} ${lowest - top} more` : `${backSign} back`;
  const onClick = () => scroll(top < lowest ? page : -Infinity);
  const keys: KeyTable = [
    !state.search && {
      keys: [back, on],
      help: 'page through the text below',
      run: ({ name }) => scroll(name === on ? page : -page),
    },
  ];
  const more: Line = [{ text: state.search ? '…' : sign, tone: 'accent', onClick }];
  return { lines: [...text.slice(top, top + page), more], keys, scroll };
}
