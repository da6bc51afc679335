import { fail, spend } from '../budget.js';
import { lazyPattern, lengthOf, sliceText, trim } from '../python/characters.js';

export interface WrapOptions {
  width: number;
  breakWords: boolean;
  breakHyphens: boolean;
}

const letter = '[\\p{L}\\p{Nl}\\p{No}_]';
const wordCharacter = '[\\p{L}\\p{N}_]';
const wordEnd = `[\\p{L}\\p{N}_!"'&.,?]`;
// Python's textwrap breaks after a hyphen between letters, and on both sides of a dash of two or more hyphens.
const hyphenBreak = lazyPattern(
  [
    `(?<=${letter}-?${letter}-)(?=${letter}-?${letter})`,
    `(?<=${wordEnd})(?=-{2,}${wordCharacter})`,
    `(?=${wordCharacter})(?<=${wordEnd}-{2,})`,
  ].join('|'),
);

/** One paragraph in lines, as Python's `textwrap.wrap` cuts it. */
export function wrap(paragraph: string, { width, breakWords, breakHyphens }: WrapOptions): string[] {
  if (width <= 0) fail('The width must be above zero.');
  spend(paragraph.length / 2);
  const pieces = paragraph.split(/([\t-\r ]+)/).filter(Boolean);
  const pending = (breakHyphens ? pieces.flatMap((piece) => piece.split(hyphenBreak())) : pieces).reverse();
  const isBlank = (piece: string | undefined) => piece !== undefined && trim(piece) === '';
  const lines: string[] = [];
  while (pending.length > 0) {
    if (lines.length > 0 && isBlank(pending.at(-1))) pending.pop();
    const line: string[] = [];
    let room = width;
    while (pending.length > 0 && lengthOf(pending.at(-1) as string) <= room) {
      room -= lengthOf(pending.at(-1) as string);
      line.push(pending.pop() as string);
    }
    if (lengthOf(pending.at(-1) ?? '') > width && (breakWords || line.length === 0)) {
      const long = pending.pop() as string;
      const head = breakWords ? headOf(sliceText(long, 0, room), breakHyphens) : long;
      line.push(head);
      if (head !== long) pending.push(long.slice(head.length));
    }
    if (isBlank(line.at(-1))) line.pop();
    if (line.length > 0) lines.push(line.join(''));
  }
  return lines;
}

/** The part of a long word that stays on the line: up to its last hyphen that fits, if there is one. */
function headOf(fitting: string, breakHyphens: boolean): string {
  const upToHyphen = fitting.slice(0, fitting.lastIndexOf('-') + 1);
  return breakHyphens && /[^-]/.test(upToHyphen) ? upToHyphen : fitting;
}
