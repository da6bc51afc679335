import { splitLines } from '../diff.js';
import { findHunks } from '../hunks.js';

/**
 * The lines `start` up to `end` of a merged text as one side had `written` them, without what the merge brought from
 * the other. They stay merged if that would break the text, or lose or double a line that has moved.
 */
export function asWritten(
  merged: string[],
  [start, end]: [number, number],
  written: string,
  isSound: (text: string) => boolean,
): string {
  const own = splitLines(written);
  const result = findHunks(merged, own)
    .filter(({ oldStart, oldEnd }) => start <= oldStart && oldEnd <= end && oldStart < end && start < oldEnd)
    .reduceRight(
      (lines, { oldStart, oldEnd, newStart, newEnd }) =>
        lines.toSpliced(oldStart, oldEnd - oldStart, ...own.slice(newStart, newEnd)),
      merged,
    );
  const [wanted, before, after] = [tally(own), tally(merged), tally(result)];
  const distance = (counts: Map<string, number>, line: string) =>
    Math.abs((counts.get(line) ?? 0) - (wanted.get(line) ?? 0));
  const isCloser = [...wanted.keys()].every((line) => distance(after, line) <= distance(before, line));
  const lines = result !== merged && isCloser && isSound(result.join('')) ? result : merged;
  return lines.slice(start, end + lines.length - merged.length).join('');
}

function tally(lines: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of lines.map((each) => each.trim().replace(/,$/, ''))) {
    if (/\w/.test(line)) counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  return counts;
}
