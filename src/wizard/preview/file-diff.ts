import { type DiffLine, diffLines, splitLines } from '../../merge/diff.js';
import { decodeText } from '../../tree/text.js';
import { type Entry, isExecutable, modesDiffer } from '../../tree/tree.js';
import type { FileChange } from './changes.js';

export interface FileDiff {
  lines: DiffLine[];
  /** What the lines cannot show: a binary file, a link, a new mode. */
  remarks: string[];
  /** The index of the line that replaces a line, or that it replaces. */
  partners: Map<number, number>;
  /** Where each run of changed lines starts. */
  hunks: number[];
}

/** Larger files are described and not drawn, since reading them would hold up the keys. */
const LARGEST = 1024 * 1024;

export function diffOf({ before, after, mark }: FileChange, mask: (text: string) => string): FileDiff {
  const [oldText, newText] = [before, after].map((entry) => textOf(entry, mask));
  const remarks = [];
  const shown = after ?? before;
  if (!shown) remarks.push(mark === 'skipped' ? 'This file is left out.' : 'This file is not written.');
  else if ((after ? newText : oldText) === undefined) remarks.push(describe(shown));
  else if (!oldText && !newText) remarks.push('An empty file.');
  if (after?.kind === 'file' && modesDiffer(before, after)) {
    remarks.push(isExecutable(after.mode) ? 'It becomes executable.' : 'It is no longer executable.');
  }
  const lines =
    mark === 'same' || mark === 'skipped' ? unchanged(newText ?? '') : diffLines(oldText ?? '', newText ?? '');
  const partners = new Map<number, number>();
  const hunks: number[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (lines[index]?.kind === 'same') continue;
    const start = index;
    while (lines[index]?.kind === 'removed') index++;
    const middle = index;
    while (lines[index]?.kind === 'added') index++;
    hunks.push(start);
    for (let offset = 0; offset < Math.min(middle - start, index - middle); offset++) {
      partners.set(start + offset, middle + offset).set(middle + offset, start + offset);
    }
  }
  return { lines, remarks, partners, hunks };
}

function unchanged(text: string): DiffLine[] {
  return splitLines(text).map((line, index) => ({
    kind: 'same',
    text: line.replace(/\r?\n$/, ''),
    newLine: index + 1,
  }));
}

function textOf(entry: Entry | undefined, mask: (text: string) => string): string | undefined {
  const text = entry?.kind === 'file' && entry.bytes.length <= LARGEST ? decodeText(entry.bytes)?.text : undefined;
  return text && mask(text);
}

function describe(entry: Entry): string {
  if (entry.kind !== 'file') return entry.kind === 'link' ? `A link to ${entry.target}` : 'An empty folder.';
  const { length } = entry.bytes;
  const size = length < 1024 ? `${length} bytes` : `${Math.round(length / 1024)} KiB`;
  return length > LARGEST ? `Too large to show: ${size}.` : `A binary file of ${size}.`;
}
