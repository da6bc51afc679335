import type { Profile } from '../tokens/profiles.js';
import { gapAt, type Source as Tokenized } from '../tokens/source.js';
import { indentAt, isMark, lineStart, partners, type Token } from '../tokens/token.js';
import { isComponent, readingOf } from './reading.js';

/** A text with its tokens, and what it takes to tell where a statement or an element of a list starts and ends. */
export interface Source extends Tokenized {
  path: string;
  profile: Profile;
  /** Without breaks, which depend on where a piece stands. */
  tokens: Token[];
  afterBreak: Set<number>;
  partner: Int32Array;
  /** For each token the bracket that holds it, or -1. */
  parent: Int32Array;
}

export function sourceOf(path: string, text: string): Source {
  const tokens: Token[] = [];
  const afterBreak = new Set<number>();
  const { profile, tokens: all } = readingOf(path, text);
  for (const token of all) {
    if (token.kind === 'break') afterBreak.add(tokens.length);
    else tokens.push(token);
  }
  const partner = partners(tokens);
  const parent = new Int32Array(tokens.length);
  for (let index = 0, open = -1; index < tokens.length; index++) {
    const other = partner[index] as number;
    if (other !== -1 && other < index) open = parent[other] as number;
    parent[index] = open;
    if (other > index) open = index;
  }
  return { path, text, profile, tokens, keys: tokens.map(({ key }) => key), afterBreak, partner, parent };
}

export const hasBrackets = (source: Source) =>
  source.profile.language !== undefined || source.profile.name === 'css' || isComponent(source.path);
export const startOf = ({ tokens, text }: Source, index: number) => tokens[index]?.start ?? text.length;
export const endOf = ({ tokens }: Source, index: number) => tokens[index]?.end ?? 0;
export const indentOf = (source: Source, index: number) => indentAt(source.text, startOf(source, index));
export const lineEnd = (text: string, offset: number) => text.indexOf('\n', offset) + 1 || text.length;
export const startsLine = (source: Source, index: number) => index === 0 || gapAt(source, index).includes('\n');

/** In Markdown, the lines of a code block are tokens of that kind too. */
export const isComment = (source: Source, index: number) =>
  source.tokens[index]?.kind === 'comment' && source.profile.name !== 'markdown';

/** The first token that is no comment, from `index` on in the direction of `step`. */
export function codeFrom(source: Source, index: number, step: 1 | -1): number {
  let at = index;
  while (isComment(source, at)) at += step;
  return at;
}

/** The first token that starts at or after an offset. */
export function tokenAt({ tokens }: Source, offset: number): number {
  const index = tokens.findIndex((token) => token.start >= offset);
  return index === -1 ? tokens.length : index;
}

/** Whether a token goes on with what stands before it, as `.use(log)` and `| 'cat'` do. */
export function continues(source: Source, index: number): boolean {
  const token = source.tokens[index];
  return token?.kind === 'mark' && source.profile.language !== undefined && /^(\??\.|[-+?:=|&<>]+)$/.test(token.key);
}

/** Whether what starts here is the body of a bare `if` or loop, or has an attribute, which would pass to what follows. */
export function isGoverned(source: Source, index: number): boolean {
  const { tokens, partner, profile } = source;
  const next = tokens[codeFrom(source, index, 1)];
  if (!profile.language || profile.name === 'lines' || !next || isMark(next, '{;)]},')) return false;
  const last = codeFrom(source, index - 1, -1);
  if (gapAt(source, last + 1).includes(';')) return false;
  const opener = isMark(tokens[last], ')]') ? (partner[last] as number) : last + 1;
  const keyAt = (at: number) => tokens[at]?.key ?? '';
  if (keyAt(last) === 'else') return keyAt(last - 1) !== '#';
  if (keyAt(opener) === '[' && opener < last) {
    return keyAt(opener - 1) === '#' || (profile.name === 'braces' && startsLine(source, opener));
  }
  const isClause = opener < last && /^(if|for|foreach|while)$/.test(keyAt(opener - 1));
  if (isClause)
    return !isMark(tokens[opener - 2], '.#') && !(keyAt(opener - 1) === 'while' && keyAt(opener - 2) === '}');
  let name = opener - 1;
  while (isMark(tokens[name - 1], '.')) name -= 2;
  return isMark(tokens[name - 1], '@') && startsLine(source, name - 1);
}

/** Whether one statement, element or block of prose ends before this token, and another starts. */
export function isBoundary(source: Source, index: number): boolean {
  const { tokens, afterBreak, profile } = source;
  const [previous, next] = [codeFrom(source, index - 1, -1), codeFrom(source, index, 1)];
  const [before, after] = [tokens[previous], tokens[next]];
  if (!before || !after) return true;
  if (profile.name === 'markdown') return afterBreak.has(next) && after.kind !== 'comment';
  if (isGoverned(source, next)) return false;
  // The names of Python's import are a list, whether or not they have parentheses.
  if (profile.name === 'python' && before.key === 'import') return true;
  if (afterBreak.has(next) || isMark(before, ',;([{') || isMark(after, ',;)]}')) return true;
  if ((before.kind === 'word' && before.key.endsWith('>')) || (after.kind === 'word' && after.key[0] === '<'))
    return true;
  if (!hasBrackets(source)) return profile.name === 'markup' && startsLine(source, next);
  if (gapAt(source, previous + 1).includes(';')) return true;
  const isOpenEnded = before.kind === 'mark' && !/^([)\]}>]|\+\+|--)$/.test(before.key);
  return startsLine(source, next) && !isOpenEnded && !continues(source, next) && !isMark(after, '{');
}

/** The offsets of the tokens `from` up to `to`, with the needless parentheses that close or open just outside them. */
export function extentOf(source: Source, from: number, to: number): [start: number, end: number] {
  let [start, end] = [startOf(source, from), endOf(source, to - 1)];
  let open = 0;
  for (let index = from + 1; index < to; index++) {
    for (const char of gapAt(source, index)) {
      if (char === '(') open++;
      else if (char === ')' && open > 0) open--;
      else if (char === ')') start = Math.max(0, source.text.lastIndexOf('(', start - 1));
    }
  }
  for (; open > 0; open--) end = source.text.indexOf(')', end) + 1 || end;
  return [start, end];
}

/** How many blank lines stand right above the line that holds an offset. */
export function blanksAbove(text: string, offset: number): number {
  let count = 0;
  for (let start = lineStart(text, offset); start > 0; count++) {
    const above = lineStart(text, start - 1);
    if (text.slice(above, start).trim()) break;
    start = above;
  }
  return count;
}

/** How many blank lines stand right below the line that holds an offset. */
export function blanksBelow(text: string, offset: number): number {
  return (/^(?:[ \t]*\n)*/.exec(text.slice(lineEnd(text, offset)))?.[0] ?? '').split('\n').length - 1;
}
