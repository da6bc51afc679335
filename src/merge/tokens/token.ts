/**
 * A piece of a text that counts. What lies between two tokens is layout: spaces, line breaks, and the commas,
 * semicolons and parentheses that a formatter may put in or take out.
 */
export interface Token {
  start: number;
  end: number;
  /** The same for every way to write the token. */
  key: string;
  /**
   * A `break` is empty, and stands where a line break or an indentation has meaning.
   * `verbatim` is a line of a text in which every space counts, such as a string of several lines.
   */
  kind: 'word' | 'string' | 'mark' | 'comment' | 'break' | 'verbatim';
}

export type Scanner = (text: string) => Token[];

export function isMark(token: Token | undefined, marks: string): boolean {
  return token?.kind === 'mark' && token.key.length === 1 && marks.includes(token.key);
}

export function breakAt(offset: number, detail: string | number = ''): Token {
  return { start: offset, end: offset, key: `\n${detail}`, kind: 'break' };
}

/** What a sticky pattern matches at an offset, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

const INDENT = /[ \t]*/y;

/** The indentation of the line that holds an offset. */
export function indentAt(text: string, offset: number): string {
  return matchAt(INDENT, text, lineStart(text, offset));
}

/** Adds a token for each match of a global pattern in `piece`, which stands at `offset`. */
export function addMatches(
  tokens: Token[],
  piece: string,
  offset: number,
  pattern: RegExp,
  kind: Token['kind'],
  keyOf: (text: string) => string = (text) => text,
): void {
  for (const { 0: text, index } of piece.matchAll(pattern)) {
    tokens.push({ start: offset + index, end: offset + index + text.length, key: keyOf(text), kind });
  }
}

/** Adds the tokens of a text in another language, which stands at `offset`. */
export function addInner(tokens: Token[], inner: Token[], offset: number): void {
  for (const token of inner) tokens.push({ ...token, start: offset + token.start, end: offset + token.end });
}

/** Adds a text in which every space counts. Each line but the first starts with the line break before it. */
export function addVerbatim(tokens: Token[], piece: string, offset: number): void {
  addMatches(tokens, piece, offset, /\n[^\n]*|[^\n]+/g, 'verbatim');
}

/** Gives the depth of each line in turn from its indentation. A line that lines up with none above gets a half. */
export function depthCounter(): (indent: number) => number {
  const open: number[] = [];
  return (indent) => {
    const before = open.length;
    while ((open.at(-1) ?? -1) > indent) open.pop();
    if (open.at(-1) === indent) return open.length - 1;
    const isAskew = open.length < before;
    return open.push(indent) - (isAskew ? 0.5 : 1);
  };
}

/** For each bracket the index of its partner, and -1 for every other token. */
export function partners(tokens: readonly Token[]): Int32Array {
  const found = new Int32Array(tokens.length).fill(-1);
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (isMark(token, '([{')) open.push(index);
    else if (isMark(token, ')]}') && tokens[open.at(-1) ?? -1]?.key === '([{'[')]}'.indexOf(token.key)]) {
      const opener = open.pop() as number;
      found[opener] = index;
      found[index] = opener;
    }
  });
  return found;
}
