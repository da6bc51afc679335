import { type ReactNode, useMemo, useState } from 'react';
import type { Key } from '../kit/decode-keys.js';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { cutStart, type Line, wrap } from '../kit/line.js';
import { inside, Pane } from '../kit/pane.js';
import { clamp } from '../kit/scroll.js';
import { counted } from '../kit/words.js';
import { diffOf, type FileDiff } from './file-diff.js';
import { type FileLook, fileRows, topEndingAt } from './file-rows.js';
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
}

const NOTHING: FileDiff = { lines: [], remarks: [], partners: new Map(), hunks: [] };

/** The file under the tree's cursor as a diff, and the keys that scroll it. It opens at the first change. */
export function useFilePane({ row, preview, error, mask, focused, ...size }: FilePaneOptions): {
  pane: ReactNode;
  keys: KeyTable;
} {
  const file = row?.file;
  const diff = useMemo(() => (file ? diffOf(file, mask) : NOTHING), [file, mask]);
  const [scrolled, setScrolled] = useState<{ diff: FileDiff; top: number }>();
  const room = inside(size);
  const remarks = [
    ...diff.remarks,
    ...(row?.folder ? [`A folder of ${counted(row.folder.files, 'file')}.`] : []),
  ].flatMap((text) => wrap(text, room.width, { tone: 'muted' }));
  const line = file?.path === preview?.picked ? preview?.line : undefined;
  const pointed = line === undefined ? -1 : diff.lines.findIndex(({ newLine }) => newLine === line);
  const bare: FileLook = {
    ...room,
    height: room.height - remarks.length,
    wrapAll: focused,
    pointed,
    colours: () => undefined,
  };
  const lowest = topEndingAt(diff, diff.lines.length - 1, bare);
  const topAt = (index: number) => {
    const end = Math.min(diff.lines.length - 1, (diff.partners.get(index) ?? index) + 1);
    const fromStart = topEndingAt(diff, end, bare);
    return fromStart === 0
      ? 0
      : clamp(Math.max(fromStart, index - Math.floor(bare.height / 3)), 0, Math.min(index, lowest));
  };
  const top =
    scrolled?.diff === diff ? Math.min(scrolled.top, lowest) : topAt(pointed >= 0 ? pointed : (diff.hunks[0] ?? 0));
  const colours = useColours(file?.path ?? '', diff.lines, top, room.height);

  const errorLines = error ? wrap(error, room.width, { tone: 'bad' }) : [];
  const [errorTop, setErrorTop] = useState(0);
  if (error) {
    const highest = Math.max(0, errorLines.length - room.height);
    const first = Math.min(errorTop, highest);
    const scroll = { top: first, total: errorLines.length };
    return {
      keys: moveKeys((by) => setErrorTop(clamp(first + by, 0, highest)), room.height, { verb: 'scroll' }),
      pane: (
        <Pane
          {...size}
          focused={focused}
          title={[{ text: '✗ Template error', tone: 'bad' }]}
          lines={errorLines.slice(first)}
          scroll={scroll}
        />
      ),
    };
  }

  const scrollTo = (target: number) => setScrolled({ diff, top: clamp(target, 0, lowest) });
  const jump = ({ name }: Key) => {
    const tops = diff.hunks.slice(0, 500).map((start) => Math.max(0, start - 2));
    scrollTo((name === 'n' ? tops.find((each) => each > top) : tops.findLast((each) => each < top)) ?? top);
  };
  const keys: KeyTable = [
    { keys: ['down'], show: '↑↓', label: 'scroll', help: '', run: () => scrollTo(top + 1) },
    diff.hunks.length > 1 && {
      keys: ['n', 'N'],
      label: 'next change',
      help: 'go to the next or previous change',
      run: jump,
    },
    { keys: ['space'], run: () => scrollTo(top + room.height - 1) },
    ...moveKeys((by) => scrollTo(top + by), room.height - 1, { verb: 'scroll' }),
  ];
  const blocks = file?.blocks.filter(Boolean).join(', ');
  const title: Line = [...cutStart(row?.path ?? '', room.width), blocks && { text: ` · ${blocks}`, tone: 'muted' }];
  const count = diff.hunks.length > 1 ? counted(diff.hunks.length, 'change') : '';
  const pane = (
    <Pane
      {...size}
      focused={focused}
      title={title}
      note={[{ text: file?.note ?? count, tone: file?.mark === 'conflict' ? 'bad' : 'muted' }]}
      lines={[...remarks, ...fileRows(diff, top, { ...bare, colours })]}
      scroll={{ top, total: diff.lines.length, visible: diff.lines.length - lowest }}
    />
  );
  return { pane, keys };
}
