import { Box } from 'ink';
import { useMemo, useState } from 'react';
import type { Change } from '../../session/conflicts/history.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { cut, type Line, spread } from '../kit/line.js';
import { WHEEL_ROWS, zone } from '../kit/mouse.js';
import { inside, Lines } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp } from '../kit/scroll.js';
import { type Commands, decidingKeys, fileKeys } from './keys.js';
import { sheetOf, windowsOf } from './layout.js';
import { headerOf, noticeOf } from './notice.js';
import type { View } from './panels.js';
import { isWide, Panes, SheetPane, textHeights, textWidths } from './panes.js';
import type { State } from './reducer.js';
import { undecidedOf } from './spots.js';

interface ConflictProps {
  state: State;
  view: View;
  commands: Commands;
  mask(text: string): string;
  /** Of the template, for this file. */
  commits: Change[];
  hasHistory: boolean;
}

/** One conflict: its sides, what happened, and the result or the suggestion. */
export function ConflictScreen({ state, view, commands, mask, commits, hasHistory }: ConflictProps) {
  const { dispatch } = commands;
  const body = useBody();
  const [zoomed, setZoomed] = useState<number>();
  const zoom = zoomed === undefined ? undefined : Math.min(zoomed, view.panels.length - 1);
  const sheets = useMemo(() => {
    if (zoom !== undefined) return view.panels.slice(zoom, zoom + 1).map((panel) => sheetOf(panel, body.width - 4));
    const widths = textWidths(body.width, view.panels.length);
    return view.panels.map((panel, index) => sheetOf(panel, widths[index] ?? body.width));
  }, [view, body.width, zoom]);

  const wide = isWide(body.width);
  const notice: Line[] = [...noticeOf(state, body.width, mask), ...(wide ? [] : commitRow(commits, body))];
  const room = { width: body.width, height: body.height - notice.length };
  const heights = zoom === undefined ? textHeights(room, sheets, state.works.length) : [inside(room).height];
  const { windows, range } = windowsOf(sheets, heights, state.scroll, wide && zoom === undefined);
  const scroll = (by: number) =>
    dispatch({ kind: 'scroll', to: clamp(clamp(state.scroll, range.least, range.most) + by, range.least, range.most) });
  const zoomTo = (next?: number) => {
    setZoomed(next);
    dispatch({ kind: 'scroll', to: 0 });
  };

  const isDone = undecidedOf(state.works).length === 0;
  const isCut = windows.some(({ start, end, height }) => end - start > height);
  const applyKey = { keys: ['enter'], help: 'apply, once all are decided', run: commands.apply };
  const zoomKey = {
    keys: ['z'],
    label: zoom === undefined ? 'zoom' : 'next pane',
    help: 'give each pane in turn the whole screen',
    run: () => zoomTo(zoom === view.panels.length - 1 ? undefined : (zoom ?? -1) + 1),
  };
  const deciding = decidingKeys(state, commands);
  const keys: KeyTable = [
    isDone && { ...applyKey, label: 'apply' },
    ...deciding.slice(0, 4),
    (isCut || zoom !== undefined) && zoomKey,
    ...deciding.slice(4, 10),
    {
      keys: ['n', 'p', 'right', 'left'],
      show: 'n/p',
      label: 'move',
      help: 'go to the next or previous conflict',
      run: ({ name }) => dispatch({ kind: 'move', by: name === 'n' || name === 'right' ? 1 : -1 }),
    },
    ...deciding.slice(10),
    {
      keys: ['v'],
      label: 'summary',
      help: 'see all decisions',
      run: () => dispatch({ kind: 'show', screen: 'summary' }),
    },
    hasHistory && {
      keys: ['w'],
      label: "what's new",
      help: "read the template's commits to this file, and what else is new",
      run: () => dispatch({ kind: 'show', screen: 'news' }),
    },
    !isCut && zoom === undefined && { ...zoomKey, label: undefined },
    fileKeys(commands),
    ...moveKeys(scroll, Math.min(...heights), { verb: 'scroll' }),
    !isDone && applyKey,
    {
      keys: ['esc'],
      label: 'back',
      help: 'leave without applying',
      run: zoom === undefined ? commands.back : () => zoomTo(),
    },
  ];

  const onFile = (index: number) => {
    const by = clamp(index, 0, state.works.length - 1) - state.at.file;
    if (by !== 0) dispatch({ kind: 'move-file', by });
  };
  const [only] = windows;
  return (
    <Screen header={headerOf(state, body.width, view.line)} keys={keys}>
      <Lines width={body.width} lines={notice} />
      <Box ref={zone({ onWheel: (by) => scroll(by * WHEEL_ROWS) })} flexDirection="column" flexShrink={0}>
        {zoom !== undefined && only ? (
          <SheetPane window={only} width={room.width} />
        ) : (
          <Panes works={state.works} current={state.at.file} {...{ room, windows, commits, onFile }} />
        )}
      </Box>
    </Screen>
  );
}

/** Where there is no room for their pane, the newest commit stands for all. */
function commitRow([newest, ...older]: Change[], { width, height }: { width: number; height: number }): Line[] {
  if (!newest || height < 14) return [];
  const subject = cut([' ', { text: `Commit: ${newest.subject}`, tone: 'muted' }], width);
  return [spread(subject, [older.length > 0 && { text: `w: ${older.length} more `, tone: 'muted' }], width)];
}
