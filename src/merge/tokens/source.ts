import type { Token } from './token.js';
import { tokenize } from './tokenize.js';

/** A text with its tokens. Gap `i` is the layout before token `i`; the last gap follows the last token. */
export interface Source {
  text: string;
  tokens: Token[];
  keys: string[];
}

export function sourceOf(path: string, text: string): Source {
  const tokens = tokenize(path, text);
  return { text, tokens, keys: tokens.map((token) => token.key) };
}

export function gapStart({ tokens }: Source, index: number): number {
  return tokens[index - 1]?.end ?? 0;
}

export function gapEnd({ tokens, text }: Source, index: number): number {
  return tokens[index]?.start ?? text.length;
}

export function gapAt(source: Source, index: number): string {
  return source.text.slice(gapStart(source, index), gapEnd(source, index));
}

/** The indentation of a token that is the first on its line. */
export function indentOf(source: Source, index: number): string | undefined {
  const gap = gapAt(source, index);
  const at = gap.lastIndexOf('\n');
  return at === -1 && index > 0 ? undefined : /^[ \t]*/.exec(gap.slice(at + 1))?.[0];
}

export function sameKeys(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** The text with replacements that do not overlap. */
export function replaced(text: string, replacements: readonly Replacement[]): string {
  let [result, done] = ['', 0];
  for (const { start, end, text: piece } of replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, start) + piece;
    done = end;
  }
  return result + text.slice(done);
}
