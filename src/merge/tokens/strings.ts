import type { Language } from './language.js';
import { addMatches, addVerbatim, indentAt, type Token } from './token.js';

const PARTS = /^([a-zA-Z]*)("""|'''|"|')([\s\S]*)\2$/;

/** A string's key, in which neither the kind of quotes counts nor the backslash before one. */
export function stringKey(literal: string): string {
  const [, prefix = '', , body = literal] = PARTS.exec(literal) ?? [];
  const letters = [...prefix.toLowerCase().replace('u', '')].sort().join('');
  const plain = letters.includes('r')
    ? body
    : body.replace(/\\[\s\S]/g, (pair) => (/['"]/.test(pair) ? pair.slice(1) : pair));
  return `${letters}"${plain}"`;
}

/** The string between other quotes, unless it would need a backslash for that. */
export function withQuote(literal: string, quote: string): string {
  const [, prefix, old, body = ''] = PARTS.exec(literal) ?? [];
  return old?.length === 1 && !/['"]/.test(body) ? prefix + quote + body + quote : literal;
}

export function addString(tokens: Token[], text: string, start: number, literal: string, language: Language): void {
  const triple = language.family === 'python' ? /^[a-zA-Z]*("""|''')/.exec(literal) : null;
  if (triple && tokens.at(-1)?.kind === 'break') addDocstring(tokens, text, start, literal, triple[0].length);
  else if (literal.includes('\n')) {
    const first = tokens.length;
    addVerbatim(tokens, literal, start);
    for (const edge of triple ? [tokens[first], tokens.at(-1)] : []) {
      if (edge) edge.key = edge.key.replace("'''", '"""');
    }
  } else {
    const key = language.eitherQuote ? stringKey(literal) : literal;
    const [end, last] = [start + literal.length, tokens.at(-1)];
    const joined = language.joinsStrings && last?.kind === 'string' ? joinedKey(last.key, key) : undefined;
    if (last && joined) Object.assign(last, { end, key: joined });
    else tokens.push({ start, end, key, kind: 'string' });
  }
}

/** The key of two strings that follow each other, if one string can say the same. */
function joinedKey(first: string, second: string): string | undefined {
  const [left, right] = [/^(\w*)"(.*)"$/.exec(first), /^(\w*)"(.*)"$/.exec(second)];
  if (!left || !right || /\\[x\d]\w*$/.test(left[2] as string)) return undefined;
  const plain = [left, right].find((part) => !part[1]);
  const isFormatted = plain && `${left[1]}${right[1]}` === 'f' && !/[{}]/.test(plain[2] as string);
  return left[1] === right[1] || isFormatted ? `${left[1] || right[1]}"${left[2]}${right[2]}"` : undefined;
}

/** Formatters indent a docstring with its code and trim it, so only the indentation within it counts. */
function addDocstring(tokens: Token[], text: string, start: number, literal: string, opening: number): void {
  const end = start + literal.length;
  const margin = indentAt(text, start).length;
  tokens.push({ start, end: start + opening, key: `${literal.slice(0, opening - 3).toLowerCase()}"""`, kind: 'word' });
  const first = tokens.length;
  addMatches(tokens, literal.slice(opening, -3), start + opening, /\S(?:[^\n]*\S)?/g, 'comment');
  for (let index = first + 1; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const above = text.slice((tokens[index - 1] as Token).end, token.start).replace(/[^\n]/g, '');
    token.key = above + indentAt(text, token.start).slice(margin) + token.key;
  }
  tokens.push({ start: end - 3, end, key: '"""', kind: 'word' });
}
