import { addMatches, isMark, type Token } from './token.js';

/** Adds a comment, a token for each line. */
export function addComment(tokens: Token[], piece: string, offset: number): void {
  addMatches(tokens, piece, offset, /\S(?:[^\n]*\S)?/g, 'comment', (line) =>
    line.replace(/^(#+|\/\/+)\s*/, '$1 ').replace(/\s+/g, ' '),
  );
}

/** Adds a comment that a formatter may wrap anew, a token for each word. The marks that start further lines are layout. */
export function addWrappedComment(tokens: Token[], piece: string, offset: number): void {
  const last = tokens.at(-1);
  // clang-format writes these itself.
  if (isMark(last, '}') && /^\/\/ *(?:end )?(?:anonymous )?namespace\b/.test(piece)) return;
  const mark = /^\/\/+!?/.exec(piece)?.[0];
  if (!mark) {
    addMatches(tokens, piece, offset, /(?<!\n[ \t]*(?=\*\s))\S+/g, 'comment', (word) => `/*${word}`);
    return;
  }
  if (!last?.key.startsWith(`${mark} `) || last.kind !== 'comment') {
    tokens.push({ start: offset, end: offset + mark.length, key: `${mark} `, kind: 'comment' });
  }
  addMatches(tokens, piece.slice(mark.length), offset + mark.length, /\S+/g, 'comment', (word) => `${mark} ${word}`);
}
