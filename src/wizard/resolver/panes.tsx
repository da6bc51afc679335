import { Box } from 'ink';
import type { Change } from '../../session/conflicts/history.js';
import { clickable, cutStart, type Line, lineWidth, spread, textWidth, wrap } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import type { Zone } from '../kit/mouse.js';
import { inside, Lines, Pane } from '../kit/pane.js';
import { clamp, topFor } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import { type Sheet, shareRows, type Window } from './layout.js';
import { progressOf, warningOf } from './outcome.js';
import { isDecided, type Work } from './work.js';

export interface Room {
  width: number;
  height: number;
}

export interface PanesProps {
  room: Room;
  works: Work[];
  current: number;
  /** Of the template, for the current file. */
  commits: Change[];
  /** The sides, then the result. */
  windows: Window[];
  /** The mouse asks for the file with this index. */
  onFile(index: number): void;
}

const WIDE = 100;

export function isWide(width: number): boolean {
  return width >= WIDE;
}

/** The outer widths of the panes: the sides share the upper half, and the result stands beside the file list. */
function paneWidths(width: number, panels: number): number[] {
  const sides = Math.max(1, panels - 1);
  const edges = Array.from({ length: sides + 1 }, (_, index) => Math.round((width * index) / sides));
  return [...edges.slice(1).map((edge, index) => edge - (edges[index] ?? 0)), width - Math.round(width / 3)];
}

/** The columns that each panel's text has. */
export function textWidths(width: number, panels: number): number[] {
  return paneWidths(width, panels).map((outer) => (isWide(width) ? outer - 4 : width - 1));
}

/** The rows that each sheet's text has. */
export function textHeights({ width, height }: Room, sheets: Sheet[], files: number): number[] {
  if (!isWide(width)) return shareRows(sheets, height - listRows(height, files) - sheets.length);
  const upper = Math.ceil(height / 2);
  return sheets.map((_, index) => Math.max(1, (index < sheets.length - 1 ? upper : height - upper) - 2));
}

function listRows(height: number, files: number): number {
  return clamp(Math.floor((height - 10) / 4), 1, files);
}

export function Panes(props: PanesProps) {
  return isWide(props.room.width) ? <SideBySide {...props} /> : <Stacked {...props} />;
}

function SideBySide(props: PanesProps) {
  const { room, windows, works, current, commits } = props;
  const widths = paneWidths(room.width, windows.length);
  const panes = windows.map((window, index) => (
    <SheetPane key={window.title} window={window} width={widths[index] ?? 0} />
  ));
  const corner = { width: room.width - (widths.at(-1) ?? 0), height: (windows.at(-1)?.height ?? 0) + 2 };
  const subjects = commits
    .slice(0, corner.height)
    .flatMap(({ subject }) =>
      wrap(subject, inside(corner).width - 2).map((row, index): Line => [index === 0 ? '• ' : '  ', ...row]),
    );
  const spare = corner.height - 2 - Math.min(works.length, Math.max(1, Math.floor(corner.height / 2) - 2));
  const logHeight = subjects.length > 0 && spare >= 3 ? Math.min(subjects.length + 2, spare) : 0;
  const list = { ...corner, height: corner.height - logHeight };
  const top = topFor(current, works.length, inside(list).height);
  const log = useWindow(current, subjects.length, logHeight - 2, 0);
  return (
    <>
      <Box>{panes.slice(0, -1)}</Box>
      <Box>
        <Box flexDirection="column">
          <Pane
            {...list}
            title="Files"
            lines={fileRows(props, inside(list))}
            scroll={{ top, total: works.length }}
            onWheel={(by) => props.onFile(current + by)}
          />
          {logHeight > 0 && (
            <Pane
              width={corner.width}
              height={logHeight}
              title="The template's commits"
              lines={subjects.slice(log.top)}
              onWheel={log.scroll}
              note={subjects.length + 2 > logHeight ? `w: all ${commits.length}` : ''}
            />
          )}
        </Box>
        {panes.at(-1)}
      </Box>
    </>
  );
}

export function SheetPane({ window, width, onWheel }: { window: Window; width: number } & Zone) {
  const { title, rows, top, height } = window;
  const note: Line = [{ text: hiddenRows(window), tone: 'warning' }];
  return <Pane {...{ title, note, width, onWheel }} height={height + 2} lines={rows.slice(top, top + height)} />;
}

/** A rule above each text takes half the rows that a border would. */
function Stacked(props: PanesProps) {
  const { room, windows, works } = props;
  const files = fileRows(props, { width: room.width - 1, height: listRows(room.height, works.length) });
  const lines: Line[] = [];
  for (const window of windows) {
    const more = hiddenRows(window);
    const rule = '─'.repeat(Math.max(0, room.width - textWidth(window.title) - 4 - (more ? textWidth(more) + 2 : 0)));
    lines.push([
      { text: '─ ', tone: 'muted' },
      { text: window.title, bold: true },
      { text: ` ${rule}`, tone: 'muted' },
      more && { text: ` ${more}`, tone: 'warning' },
    ]);
    lines.push(...window.rows.slice(window.top, window.top + window.height));
  }
  return (
    <>
      <Lines width={room.width} lines={files} onWheel={(by) => props.onFile(props.current + by)} />
      <Lines width={room.width} lines={lines.slice(0, room.height - files.length)} />
    </>
  );
}

/** Says so when a part of the conflict is out of view. */
function hiddenRows({ start, end, top, height }: Window): string {
  const above = clamp(top - start, 0, end - start);
  const below = clamp(end - top - height, 0, end - start);
  return [above > 0 && `↑ ${above} more`, below > 0 && `↓ ${below} more`].filter(Boolean).join('  ');
}

function fileRows({ works, current, onFile }: PanesProps, { width, height }: Room): Line[] {
  const top = topFor(current, works.length, height);
  return works.slice(top, top + height).map((work, row) => {
    const here = top + row === current;
    const sign = warningOf(work)
      ? ({ text: '! ', tone: 'warning' } as const)
      : isDecided(work)
        ? ({ text: '✓ ', tone: 'good' } as const)
        : '○ ';
    // Beside the result, the path needs the room.
    const progress: Line = [{ text: progressOf(work).replace(' to decide', width < 50 ? '' : '$&'), tone: 'muted' }];
    const path = cutStart([{ text: work.file.path, bold: here }], width - lineWidth(progress) - 5);
    return clickable(spread([pointer(here), sign, ...path], progress, width), ({ once }) => {
      once();
      onFile(top + row);
    });
  });
}
