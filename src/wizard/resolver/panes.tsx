import { Box } from 'ink';
import { cutStart, type Line, lineWidth, spread, textWidth } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { inside, Lines, Pane } from '../kit/pane.js';
import { clamp, topFor } from '../kit/scroll.js';
import { type Sheet, shareRows, type Window } from './layout.js';
import { isDecided, progressOf, type Work } from './work.js';

export interface Room {
  width: number;
  height: number;
}

export interface PanesProps {
  room: Room;
  works: Work[];
  current: number;
  /** By file. */
  warnings: (string | undefined)[];
  /** The sides, then the result. */
  windows: Window[];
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
  return clamp(Math.floor((height - 8) / 4), 1, files);
}

export function Panes(props: PanesProps) {
  return isWide(props.room.width) ? <SideBySide {...props} /> : <Stacked {...props} />;
}

function SideBySide(props: PanesProps) {
  const { room, windows, works, current } = props;
  const widths = paneWidths(room.width, windows.length);
  const panes = windows.map((window, index) => (
    <Pane
      key={window.title}
      title={window.title}
      note={[{ text: hiddenRows(window), tone: 'warning' }]}
      width={widths[index] ?? 0}
      height={window.height + 2}
      lines={window.rows.slice(window.top, window.top + window.height)}
    />
  ));
  const list = { width: room.width - (widths.at(-1) ?? 0), height: (windows.at(-1)?.height ?? 0) + 2 };
  const top = topFor(current, works.length, inside(list).height);
  return (
    <>
      <Box>{panes.slice(0, -1)}</Box>
      <Box>
        <Pane {...list} title="Files" lines={fileRows(props, inside(list))} scroll={{ top, total: works.length }} />
        {panes.at(-1)}
      </Box>
    </>
  );
}

/** A rule above each text takes half the rows that a border would. */
function Stacked(props: PanesProps) {
  const { room, windows, works } = props;
  const lines = fileRows(props, { width: room.width - 1, height: listRows(room.height, works.length) });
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
  return <Lines width={room.width} lines={lines.slice(0, room.height)} />;
}

/** Says so when a part of the conflict is out of view. */
function hiddenRows({ start, end, top, height }: Window): string {
  const above = clamp(top - start, 0, end - start);
  const below = clamp(end - top - height, 0, end - start);
  return [above > 0 && `↑ ${above} more`, below > 0 && `↓ ${below} more`].filter(Boolean).join('  ');
}

function fileRows({ works, current, warnings }: PanesProps, { width, height }: Room): Line[] {
  const top = topFor(current, works.length, height);
  return works.slice(top, top + height).map((work, row) => {
    const here = top + row === current;
    const sign = warnings[top + row]
      ? ({ text: '! ', tone: 'warning' } as const)
      : isDecided(work)
        ? ({ text: '✓ ', tone: 'good' } as const)
        : '○ ';
    const progress: Line = [{ text: progressOf(work), tone: 'muted' }];
    const path = cutStart([{ text: work.file.path, bold: here }], width - lineWidth(progress) - 5);
    return spread([pointer(here), sign, ...path], progress, width);
  });
}
