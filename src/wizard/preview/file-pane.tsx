import { type ReactNode, useMemo, useState } from 'react';
import type { Key } from '../kit/decode-keys.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { cutStart, type Line, lineWidth, wrap } from '../kit/line.js';
import { WHEEL_ROWS } from '../kit/mouse.js';
import { inside, Pane } from '../kit/pane.js';
import { clamp } from '../kit/scroll.js';
import { counted } from '../kit/words.js';
import { diffOf, type FileDiff } from './file-diff.js';
import { type FileLook, fileRows, type Place, placeAfter, topEndingAt } from './file-rows.js';
import type { TreeRow } from './file-tree.js';
import { useColours } from './use-colours.js';
import type { Preview } from './use-preview.js';

interface FilePaneOptions {
  row?: TreeRow;
  preview?: Preview;
  /** Takes the file's place. */
  error?: string;
  mask(text: string): string;
  width: number;
  height: number;
  focused: boolean;
  focus(): void;
}

const NOTHING: FileDiff = { lines: [], remarks: [], partners: new Map(), hunks: [] };

const START: Place = { line: 0, part: 0 };

const isAbove = (a: Place, b: Place) => (a.line - b.line || a.part - b.part) < 0;

/** The file under the tree's cursor as a diff, and the keys that scroll it. It opens at the first change. */
export function useFilePane({ row, preview, error, mask, focused, focus, ...size }: FilePaneOptions): {
  pane: ReactNode;
  keys: KeyTable;
} {
  const file = row?.file;
  const diff = useMemo(() => (file ? diffOf(file, mask) : NOTHING), [file, mask]);
  const [scrolled, setScrolled] = useState<{ diff: FileDiff; top: Place }>();
  const room = inside(size);
  const remarks = [
    // What the borders cut short is told in full to whoever reads the file.
    ...[row?.path ?? '', file?.note ?? ''].filter((text) => focused && lineWidth(text) > room.width),
    ...diff.remarks,
    ...(row?.folder ? [`A folder of ${counted(row.folder.files, 'file')}.`] : []),
  ].flatMap((text) => wrap(text, room.width, { tone: 'muted' }));
  const line = file?.path === preview?.picked ? preview?.line : undefined;
  const pointed = line === undefined ? -1 : diff.lines.findIndex(({ newLine }) => newLine === line);
  const bare: FileLook = {
    ...room,
    height: Math.max(1, room.height - remarks.length),
    wrapAll: focused,
    pointed,
    colours: () => undefined,
  };
  const lowest = topEndingAt(diff, diff.lines.length - 1, bare);
  const within = (place: Place) => (isAbove(place, lowest) ? place : lowest);
  const topAt = (index: number): Place => {
    const end = Math.min(diff.lines.length - 1, (diff.partners.get(index) ?? index) + 1);
    const fromStart = topEndingAt(diff, end, bare);
    if (!isAbove(START, fromStart)) return START;
    const first = Math.max(fromStart.line + Math.sign(fromStart.part), index - Math.floor(bare.height / 3));
    return { line: clamp(first, 0, index), part: 0 };
  };
  const top = within(scrolled?.diff === diff ? scrolled.top : topAt(pointed >= 0 ? pointed : (diff.hunks[0] ?? 0)));
  const colours = useColours(file?.path ?? '', diff.lines, top.line, room.height);

  const errorLines = error ? wrap(error, room.width, { tone: 'bad' }) : [];
  const [errorTop, setErrorTop] = useState(0);
  if (error) {
    const highest = Math.max(0, errorLines.length - room.height);
    const first = Math.min(errorTop, highest);
    const scroll = { top: first, total: errorLines.length };
    const scrollError = (by: number) => setErrorTop(clamp(first + by, 0, highest));
    return {
      keys: moveKeys(scrollError, room.height, { verb: 'scroll' }),
      pane: (
        <Pane
          {...size}
          focused={focused}
          title={[{ text: '✗ Template error', tone: 'bad' }]}
          lines={errorLines.slice(first)}
          scroll={scroll}
          onClick={focus}
          onWheel={(by) => scrollError(by * WHEEL_ROWS)}
        />
      ),
    };
  }

  const scrollTo = (target: Place) => setScrolled({ diff, top: within(target) });
  const scroll = (by: number) =>
    scrollTo(Number.isFinite(by) ? placeAfter(diff, top, by, bare) : by < 0 ? START : lowest);
  const page = Math.max(1, bare.height - 1);
  const jump = ({ name }: Key) => {
    const tops = diff.hunks.slice(0, 500).map((start) => ({ line: Math.max(0, start - 2), part: 0 }));
    scrollTo(
      (name === 'n' ? tops.find((each) => isAbove(top, each)) : tops.findLast((each) => isAbove(each, top))) ?? top,
    );
  };
  const keys: KeyTable = [
    { keys: ['down'], show: '↑↓', label: 'scroll', help: '', run: () => scroll(1) },
    diff.hunks.length > 1 && {
      keys: ['n', 'N'],
      label: 'next change',
      help: 'go to the next or previous change',
      run: jump,
    },
    { keys: ['space'], run: () => scroll(page) },
    ...moveKeys(scroll, page, { verb: 'scroll' }),
  ];
  const blocks = file?.blocks.filter(Boolean).join(', ');
  const title: Line = [...cutStart(row?.path ?? '', room.width), blocks && { text: ` · ${blocks}`, tone: 'muted' }];
  const count = diff.hunks.length > 1 ? counted(diff.hunks.length, 'change') : '';
  const pane = (
    <Pane
      {...size}
      focused={focused}
      title={title}
      note={[
        {
          text: file?.note ?? (count || (lowest.part > 0 && isAbove(top, lowest) ? '↓ more' : '')),
          tone: file?.mark === 'conflict' ? 'bad' : 'muted',
        },
      ]}
      lines={[...remarks, ...fileRows(diff, top, { ...bare, colours })]}
      scroll={{ top: top.line, total: diff.lines.length, visible: diff.lines.length - lowest.line }}
      onClick={focus}
      onWheel={(by) => scroll(by * WHEEL_ROWS)}
    />
  );
  return { pane, keys };
}
