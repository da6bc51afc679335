import { useMemo } from 'react';
import { fieldLines } from '../kit/field.js';
import { cut, type Line, type Span, spansOf, spread } from '../kit/line.js';
import { type Click, WHEEL_ROWS } from '../kit/mouse.js';
import { inside, Pane } from '../kit/pane.js';
import { topFor } from '../kit/scroll.js';
import { useWindow } from '../kit/use-window.js';
import { counted } from '../kit/words.js';
import type { FileChange, Mark } from './changes.js';
import type { TreeRow } from './file-tree.js';
import type { Browser } from './use-browser.js';
import type { Preview } from './use-preview.js';

export const MARKS: Record<Mark, Span> = {
  added: { text: '+', tone: 'added' },
  changed: { text: '~', tone: 'changed' },
  removed: { text: '-', tone: 'removed' },
  moved: { text: '→', tone: 'changed' },
  conflict: { text: '!', tone: 'bad', bold: true },
  skipped: { text: '✗', tone: 'muted' },
  same: { text: ' ' },
};

interface TreePaneProps {
  preview?: Preview;
  browser: Browser;
  width: number;
  height: number;
  focused: boolean;
  /** A slow render is under way. */
  waiting: boolean;
  /** Taking the keys would move the panes from under the mouse, so it takes a second click. */
  stacked?: boolean;
  focus(pane: 'tree' | 'file'): void;
}

export function TreePane({ preview, browser, focused, waiting, stacked, focus, ...size }: TreePaneProps) {
  const { rows, index, search, typing, partial } = browser;
  const room = inside(size);
  const usual = !focused && index < room.height ? 0 : topFor(index, rows.length, room.height);
  const { top, holdFor, scroll } = useWindow(index, rows.length, room.height, usual);
  const onRow = (click: Click) => {
    const at = top + click.row;
    const row = rows[at];
    if (!row) return false;
    holdFor(at);
    browser.point(at);
    if (row.folder) click.once();
    if (row.file && at === index && (focused || stacked)) return focus('file');
    return stacked || focus('tree');
  };
  const onWheel = (by: number) => (rows.length > room.height ? scroll(by * WHEEL_ROWS) : browser.roll(by));
  const changes = preview?.changes;
  const title = useMemo(() => (changes ? tally(changes) : [{ text: 'Files' }]), [changes]);
  const lines = rows
    .slice(top, top + room.height)
    .map((row, offset) => rowLine(row, top + offset === index, focused, room.width));
  const empty = search ? 'No file matches.' : preview ? 'No files yet.' : 'Rendering…';
  const listed = rows.reduce((sum, { file, folder }) => sum + (file ? 1 : folder?.folded ? folder.files : 0), 0);
  const unlisted = partial && !search ? (changes?.length ?? 0) - listed : 0;
  if (unlisted > 0) lines.push([{ text: `  … ${unlisted} unchanged`, tone: 'muted' }]);
  const note: Line = search
    ? ['/', ...spansOf(fieldLines(search, { width: room.width - 3, focused: typing })[0] ?? '')]
    : [{ text: waiting ? 'rendering…' : (preview?.caption ?? ''), tone: 'muted' }];
  return (
    <Pane
      {...size}
      title={title}
      note={note}
      focused={focused}
      lines={lines.length > 0 ? lines : [[{ text: empty, tone: 'muted' }]]}
      scroll={{ top, total: rows.length }}
      {...{ onRow, onWheel }}
      onClick={() => focus('tree')}
    />
  );
}

function tally(changes: FileChange[]): Span[] {
  const counts = new Map<Mark, number>();
  for (const { mark } of changes) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  const marks = (['added', 'changed', 'removed', 'moved', 'conflict'] as const).filter((mark) => counts.has(mark));
  return [
    { text: counted(changes.filter(({ after }) => after).length, 'file') },
    ...marks.map((mark, index) => ({
      ...MARKS[mark],
      text: `${index ? ' ' : '  '}${MARKS[mark].text}${counts.get(mark)}`,
    })),
  ];
}

function rowLine({ name, depth, file, folder }: TreeRow, here: boolean, focused: boolean, width: number): Line {
  const mark = MARKS[file?.mark ?? (folder?.folded ? folder.mark : 'same')];
  const indent = ' '.repeat(Math.min(2 * depth, Math.floor(width / 3)));
  const text = folder || file?.after?.kind === 'folder' ? `${name}/` : name;
  const label: Span = {
    text,
    tone: file ? mark.tone : 'accent',
    bold: here,
    inverse: here && focused,
    underline: here && !focused,
  };
  const line = [mark, ' ', indent, label];
  if (folder?.folded) return spread(line, [{ text: `▸ ${folder.files}`, tone: 'muted' }], width);
  return cut([...line, file?.mark === 'skipped' && { text: ' skipped', tone: 'muted' }], width);
}
