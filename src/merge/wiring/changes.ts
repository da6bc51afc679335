import { splitLines } from '../diff.js';
import { withoutVersions } from '../edits/versions.js';
import { findHunks, type Hunk } from '../hunks.js';
import { type Piece, piecesIn } from './pieces.js';
import type { Run } from './place.js';
import { endOf, type Source, sourceOf, startOf } from './source.js';

/** One place at which the template has other fills than the base. */
export interface Change {
  added?: Run;
  removed?: Run;
  /** The base once this change is made. */
  lines: string[];
}

/** Tells whether lines are those of fills, whatever their versions, and with or without a last comma. */
export function fillTest(slotLines: readonly string[]): (line: string) => boolean {
  const bare = (line: string) => withoutVersions(line.trim()).replace(/[,;]$/, '');
  const known = new Set(slotLines.map(bare));
  return (line) => !line.trim() || known.has(bare(line));
}

/** The stretches, last first, in which base and template differ by nothing but lines of fills. */
export function fillHunks(base: string[], template: string[], isFill: (line: string) => boolean): Hunk[] {
  const touched = ({ oldStart, oldEnd, newStart, newEnd }: Hunk) => [
    ...base.slice(oldStart, oldEnd),
    ...template.slice(newStart, newEnd),
  ];
  return findHunks(base, template)
    .filter((hunk) => touched(hunk).every(isFill) && touched(hunk).join('').trim())
    .reverse();
}

/**
 * The change that puts `added` in the place of some of the base's lines, if each is made of whole pieces. A diff may
 * start such a stretch in the middle of a piece where its neighbour starts alike, so it is slid up until it fits.
 */
export function changeAt(
  path: string,
  base: string[],
  { oldStart, oldEnd }: Hunk,
  added: string[],
  isFillLine: (line: string) => boolean,
): Change | undefined {
  const both = base.toSpliced(oldEnd, 0, ...added);
  const model = sourceOf(path, both.join(''));
  const offsetOf = (line: number) => both.slice(0, line).join('').length;
  const isFill = ({ from, to }: Piece) => linesOf(model, from, to).every(isFillLine);
  const runOf = (start: number, end: number): Run | undefined | false => {
    const [first, ...others] = piecesIn(model, offsetOf(start), offsetOf(end)) ?? [];
    const lines = both.slice(start, end);
    const filled = (line: string) => line.trim() !== '';
    if (!first) return lines.some(filled) ? false : undefined;
    const blanks = lines.findIndex(filled) + lines.length - 1 - lines.findLastIndex(filled);
    return { model, pieces: [first, ...others], blanks, isFill };
  };

  const slides = oldStart === oldEnd || added.length === 0;
  for (let [start, end] = [oldStart, oldEnd + added.length]; ; start--, end--) {
    const middle = end - added.length;
    const [removed, fresh] = [runOf(start, middle), runOf(middle, end)];
    if (removed !== false && fresh !== false) {
      return { removed, added: fresh, lines: base.toSpliced(oldStart, oldEnd - oldStart, ...added) };
    }
    if (!slides || start === 0 || both[start - 1] !== both[end - 1]) return undefined;
  }
}

export function linesOf(source: Source, from: number, to: number): string[] {
  return splitLines(source.text.slice(startOf(source, from), endOf(source, to - 1)));
}
