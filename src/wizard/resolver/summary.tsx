import { useMemo } from 'react';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { cutStart, fit, type Line, type Span } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { type Click, WHEEL_ROWS } from '../kit/mouse.js';
import { inside, Lines, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import { type Commands, decidingKeys, fileKeys } from './keys.js';
import { sheetOf, windowsOf } from './layout.js';
import { headerOf, noticeOf } from './notice.js';
import { progressOf, warningOf } from './outcome.js';
import type { View } from './panels.js';
import { SheetPane } from './panes.js';
import type { Action, State } from './reducer.js';
import { type Spot, spotsOf, undecidedOf } from './spots.js';
import type { Work } from './work.js';

interface SummaryProps {
  state: State;
  view: View;
  commands: Commands;
  mask(text: string): string;
}

const DECISION_WIDTH = 16;

/** Every conflict with its decision, and the result of the one under the cursor. */
export function Summary({ state, view, commands, mask }: SummaryProps) {
  const { works, at } = state;
  const { dispatch } = commands;
  const body = useBody();
  const rows = useMemo(() => rowsOf(works), [works]);
  const cursor = rows.findLastIndex(({ file, clash }) => file === at.file && clash <= at.clash);
  const notice = noticeOf(state, body.width, mask);
  const height = clamp(rows.length + 2, 3, Math.max(3, Math.floor(body.height * 0.55)));
  const room = inside({ width: body.width, height });
  const { top, holdFor } = useWindow(cursor, rows.length, room.height);
  const result = view.panels.at(-1);
  const sheet = useMemo(() => result && sheetOf(result, room.width), [result, room.width]);
  const resultHeight = body.height - height - notice.length - 2;
  const {
    windows: [window],
    range,
  } = windowsOf(sheet && resultHeight > 0 ? [sheet] : [], [resultHeight], state.scroll, false);
  const scroll = (by: number) =>
    dispatch({ kind: 'scroll', to: clamp(state.scroll + by * WHEEL_ROWS, range.least, range.most) });

  const undecided = undecidedOf(works);
  const open = (spot: Spot | undefined) => dispatch({ kind: 'show', screen: 'conflict', at: spot });
  const move = (by: number) =>
    dispatch({ kind: 'show', screen: 'summary', at: rows[clamp(cursor + by, 0, rows.length - 1)] });
  const work = works[at.file];
  const decideRow = (action: Action) => {
    const isForFile = action.kind === 'decide' && action.side !== 'merged' && work && !work.edited && isWhole(work);
    dispatch(isForFile ? { ...action, kind: 'decide-file' } : action);
  };
  const onRow = ({ row, once }: Click) => {
    holdFor(top + row);
    if (top + row !== cursor) return move(top + row - cursor);
    once();
    open(at);
  };
  const keys: KeyTable = [
    undecided.length > 0
      ? { keys: ['enter'], label: `decide the other ${undecided.length}`, run: () => open(undecided[0]) }
      : { keys: ['enter'], label: 'apply', run: commands.apply },
    { keys: ['space', 'right', 'v', 'esc'], label: 'open', help: 'show this conflict', run: () => open(at) },
    ...decidingKeys(state, { ...commands, dispatch: decideRow }).map((key) =>
      'mtu'.includes(key.keys.join()) ? key : { ...key, label: undefined },
    ),
    ...moveKeys(move, room.height - 1),
    { keys: ['n', 'p'], run: ({ name }) => move(name === 'n' ? 1 : -1) },
    fileKeys(commands),
  ];
  const isRoomy = room.width >= 90;
  const pathWidth = Math.min(
    Math.max(...works.map(({ file }) => file.path.length)) + 4,
    isRoomy ? Math.floor(room.width / 3) : room.width - DECISION_WIDTH - 5,
  );
  return (
    <Screen header={headerOf(state, body.width, view.line)} keys={keys}>
      <Pane
        focused
        title="Decisions"
        note={rows.length > room.height ? `${cursor + 1} of ${rows.length}` : ''}
        width={body.width}
        height={height}
        lines={rows
          .slice(top, top + room.height)
          .map((spot, row) => lineOf(works, spot, top + row === cursor, pathWidth, isRoomy))}
        scroll={{ top, total: rows.length }}
        onRow={onRow}
        onWheel={move}
      />
      <Lines width={body.width} lines={notice} />
      {window && <SheetPane window={window} width={body.width} onWheel={scroll} />}
    </Screen>
  );
}

/** A file that is decided as a whole takes one row. */
function rowsOf(works: Work[]): Spot[] {
  const wholes = works.map(isWhole);
  return spotsOf(works).filter(({ file, clash }) => clash === 0 || !wholes[file]);
}

function isWhole({ asIs, advice, sides }: Work): boolean {
  return asIs !== undefined || sides.every((side, clash) => side === sides[0] && advice[clash]?.forFile);
}

function lineOf(works: Work[], { file, clash }: Spot, here: boolean, pathWidth: number, isRoomy: boolean): Line {
  const work = works[file];
  if (!work) return '';
  const sides = work.sides.slice(clash, clash + 1);
  const isOpen = sides.includes(undefined);
  const sign: Span = warningOf(work)
    ? { text: '! ', tone: 'warning' }
    : { text: isOpen ? '○ ' : '✓ ', tone: isOpen ? undefined : 'good' };
  const number = work.sides.length > 1 && !isWhole(work) && ({ text: ` #${clash + 1}`, tone: 'muted' } as const);
  const decision = isOpen ? 'to decide' : progressOf({ ...work, sides, edited: sides.length === 0 });
  return [
    pointer(here),
    sign,
    ...fit(cutStart([{ text: work.file.path, bold: here }, number], pathWidth), pathWidth + 1),
    ...fit([{ text: decision, tone: isOpen ? 'warning' : 'changed' }], DECISION_WIDTH),
    isRoomy && { text: work.advice[clash]?.what ?? '', tone: 'muted' },
  ];
}
