import { splitLines } from '../diff.js';
import { fragmentSpans, withoutFragment } from '../wiring/fragments.js';
import { isGoverned, sourceOf, tokenAt } from '../wiring/source.js';

/** What it takes to find added lines again. Of the lines around them it holds only counts. */
export type Placed = {
  text: string;
  /** How often the same lines were in the file before. */
  copies: number;
  /** How many lines resembled one of them before. */
  alike: number;
};

export const indentOf = (line = '') => /^[ \t]*/.exec(line)?.[0] as string;
export const isBlank = (line: string) => line.trim() === '';

export function indented(lines: string[], indent: string): string[] {
  return lines.map((line) => (isBlank(line) ? line : indent + line));
}

/** Each index at which `block` stands in `lines`, whatever its indentation. */
export function placesOf(block: string[], lines: string[]): number[] {
  const wanted = block.map((line) => line.trim());
  const present = lines.map((line) => line.trim());
  return [...present.keys()].filter((start) => wanted.every((line, offset) => line === present[start + offset]));
}

export function withoutOuterBlanks(lines: string[]): string[] {
  const filled = (line: string) => !isBlank(line);
  return lines.slice(Math.max(0, lines.findIndex(filled)), lines.findLastIndex(filled) + 1);
}

/** How many of `lines` hold most of the words of a line of `text`. */
export function countAlike(text: string, lines: string[]): number {
  const wordsOf = (line: string) => new Set(line.match(/[\p{L}\p{N}_]+/gu));
  const ours = splitLines(text)
    .map((line) => [...wordsOf(line)])
    .filter((words) => words.length > 0);
  return lines
    .map(wordsOf)
    .filter((words) => ours.some((own) => own.filter((word) => words.has(word)).length * 2 >= own.length)).length;
}

/** The record of `block` going into `lines`. */
export function placed(path: string, block: string[], lines: string[]): Placed {
  const text = block.join('');
  const core = withoutOuterBlanks(block);
  const copies = Math.max(placesOf(core, lines).length, fragmentSpans(sourceOf(path, lines.join('')), text).length);
  return { text, copies, alike: countAlike(text, lines) };
}

/**
 * The lines without the placed ones; of several copies, the one that `choose` picks goes.
 * Gives `undefined` if they are gone and something like them has come instead: they were changed, not removed.
 */
export function withoutPlaced(
  path: string,
  lines: string[],
  { text, copies, alike }: Placed,
  choose: (places: number[]) => number,
): string[] | undefined {
  const block = splitLines(text);
  const core = withoutOuterBlanks(block);
  const places = placesOf(core, lines);
  if (places.length <= copies) {
    const rest = withoutFragment(sourceOf(path, lines.join('')), text, copies, choose);
    if (rest !== undefined) return splitLines(rest);
    return countAlike(text, lines) > alike ? undefined : lines;
  }
  let start = choose(places);
  const source = sourceOf(path, lines.join(''));
  const isHeld = (line: number) => isGoverned(source, tokenAt(source, lines.slice(0, line).join('').length));
  if (isHeld(start) && !isHeld(start + core.length)) return undefined;
  let end = start + core.length;
  const above = block.findIndex((line) => !isBlank(line));
  for (let count = above; count > 0 && isBlank(lines[start - 1] ?? '.'); count--) start--;
  for (let count = block.length - core.length - above; count > 0 && isBlank(lines[end] ?? '.'); count--) end++;
  return lines.toSpliced(start, end - start);
}
