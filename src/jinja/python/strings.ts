import { fail, spend, spendOnText } from '../budget.js';
import { joinText } from '../print.js';
import { codePoints, isSpace, lazyPattern, lengthOf, skipSpace, trimEnd } from './characters.js';
import { replaceEach } from './markup.js';

export function strip(text: string, characters: string | undefined, side: 'left' | 'right' | 'both'): string {
  if (characters === undefined) {
    const rest = side === 'right' ? text : text.slice(skipSpace(text, 0));
    return side === 'left' ? rest : trimEnd(rest);
  }
  const all = codePoints(text);
  spend(characters.length / 8);
  const unwanted = new Set(characters);
  let [start, end] = [0, all.length];
  while (side !== 'right' && start < end && unwanted.has(all[start] as string)) start++;
  while (side !== 'left' && start < end && unwanted.has(all[end - 1] as string)) end--;
  spend((all.length - end + start) / 16);
  return typeof all === 'string' ? all.slice(start, end) : all.slice(start, end).join('');
}

/** At most `most` cuts, if that is not negative. Without a separator, runs of whitespace cut. */
export function split(text: string, separator: string | undefined, most: number): string[] {
  if (separator === '') fail('The separator is empty.');
  const parts: string[] = [];
  let at = separator === undefined ? skipSpace(text, 0) : 0;
  while (parts.length !== most) {
    let end = separator === undefined ? at : text.indexOf(separator, at);
    if (separator === undefined) while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
    if (end < 0 || end === text.length) break;
    spend(0.5);
    parts.push(text.slice(at, end));
    at = separator === undefined ? skipSpace(text, end) : end + separator.length;
  }
  if (separator !== undefined || at < text.length) parts.push(text.slice(at));
  return parts;
}

export function splitFromRight(text: string, separator: string | undefined, most: number): string[] {
  spend(text.length / 4);
  const backwards = (part: string) => part.split('').reverse().join('');
  return split(backwards(text), separator && backwards(separator), most)
    .map(backwards)
    .reverse();
}

export function replace(text: string, old: string, fresh: string, most = -1): string {
  if (old !== '') return joinText(split(text, old, most), fresh, String);
  spend(text.length);
  const parts = ['', ...text, ''];
  const cut = most < 0 ? parts.length : most + 1;
  return joinText(parts.slice(0, cut), fresh, String) + parts.slice(cut).join('');
}

/** `<`, `>` and `^` as in a format; `center` as the method of that name, which differs for odd widths. */
export function pad(text: string, width: number, align: string, fill = ' '): string {
  if (lengthOf(fill) !== 1) fail('The fill must be one character.');
  const gap = width - lengthOf(text);
  if (gap <= 0) return text;
  spendOnText(width);
  const half = Math.floor(gap / 2) + (align === 'center' ? gap & width & 1 : 0);
  const before = align === '<' ? 0 : align === '>' ? gap : half;
  return repeatText(fill, before) + text + repeatText(fill, gap - before);
}

const specialTitles: Record<string, string> = { Ǆ: 'ǅ', Ǉ: 'ǈ', Ǌ: 'ǋ', Ǳ: 'ǲ' };

export function capitalize(text: string): string {
  const [first = ''] = text;
  const upper = first.toUpperCase();
  const [head = ''] = upper;
  const title = specialTitles[upper] ?? head + upper.slice(head.length).toLowerCase();
  return title + text.toLowerCase().slice(first.toLowerCase().length);
}

const casedRun = lazyPattern('\\p{Cased}+', 'gu');

export function title(text: string): string {
  return replaceEach(text, /^[ -~]*$/.test(text) ? /[a-z]+/gi : casedRun(), capitalize);
}

export function expandTabs(text: string, size: number): string {
  let column = 0;
  return replaceEach(text, /[\t\r\n]|[^\t\r\n]+/g, (piece) => {
    const wide = piece === '\t' ? repeatText(' ', size > 0 ? size - (column % size) : 0) : piece;
    column = piece === '\n' || piece === '\r' ? 0 : column + lengthOf(wide);
    return wide;
  });
}

export function repeatText(piece: string, count: number): string {
  if (piece === '' || count <= 0) return '';
  spendOnText(piece.length * count);
  return piece.repeat(count);
}
