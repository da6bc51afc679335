import { spend } from '../budget.js';

/** A pattern with Unicode properties takes long to compile, so it waits until it is needed. */
export function lazyPattern(source: string, flags = 'u'): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}

/** Python's whitespace, for use inside a character class. JavaScript's differs by a few characters. */
export const spaces = '\\t-\\r\\x1c- \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
const rareSpace = lazyPattern(`[${spaces}]`, '');

export function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  return code >= 0x85 && rareSpace().test(String.fromCharCode(code));
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export const trim = (text: string): string => trimEnd(text.slice(skipSpace(text, 0)));

/** A string that can be indexed by code point, as Python's are: itself, unless it has surrogate pairs. */
export function codePoints(text: string): string | string[] {
  spend(text.length / 256);
  if (!/[\ud800-\udbff]/.test(text)) return text;
  spend(text.length / 4);
  return Array.from(text);
}

export const lengthOf = (text: string): number => codePoints(text).length;

export function sliceText(text: string, start: number, end?: number): string {
  const part = codePoints(text).slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}

export function splitLines(text: string, keepEnds = false): string[] {
  const lines: string[] = [];
  let start = 0;
  for (const found of text.matchAll(lineEnd())) {
    spend(1);
    const end = found.index + found[0].length;
    lines.push(text.slice(start, keepEnds ? end : found.index));
    start = end;
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}

const lineEnd = lazyPattern('\\r\\n|[\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029]', 'g');
