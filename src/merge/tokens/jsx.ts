import { addComment } from './comments.js';
import { matchAt, type Token } from './token.js';

export interface Cursor {
  text: string;
  at: number;
  tokens: Token[];
  /** How often a `<` turned out to start no element. Each try may read far, so their number is bounded. */
  failures: number;
}

const OPENING = /<(?:[A-Za-z_$][\w$.:-]*(?:<[^<>]*>)?|(?=>))/y;
const CLOSING = /<\/\s*[\w$.:-]*\s*>/y;
const IN_TAG = /\s+|\/?>|[\w$:-]+|=|"[^"]*"|'[^']*'|\/\/[^\n]*|\/\*[\s\S]*?\*\//y;
const SPACE = /(?:[ \t\r\n]|\{(?:" "|' ')\})+/y;
const TEXT = /[^ \t\r\n<>{}]+/y;

/** Reads a JSX element. Where there is none, as with type parameters, it reads nothing and says so. */
export function readElement(cursor: Cursor, readCode: () => void): boolean {
  const { at, tokens } = cursor;
  const size = tokens.length;
  if (cursor.failures > 200) return false;
  if (element(cursor, readCode)) return true;
  cursor.failures++;
  cursor.at = at;
  tokens.length = size;
  return false;
}

function element(cursor: Cursor, readCode: () => void): boolean {
  const { text, tokens } = cursor;
  const add = (piece: string, kind: Token['kind'], key = piece) => {
    if (piece) tokens.push({ start: cursor.at, end: cursor.at + piece.length, key, kind });
    cursor.at += piece.length;
    return piece !== '';
  };
  const expression = () => {
    if (text[cursor.at] !== '{') return false;
    add('{', 'mark');
    readCode();
    return text[cursor.at] === '}' && add('}', 'mark');
  };

  if (!add(matchAt(OPENING, text, cursor.at), 'word')) return false;
  for (let piece = ''; piece !== '>'; ) {
    piece = matchAt(IN_TAG, text, cursor.at);
    if (piece === '/>') return add(piece, 'word');
    if (/^[\s/]/.test(piece)) {
      addComment(tokens, piece, cursor.at);
      cursor.at += piece.length;
    } else if (/^['"]/.test(piece)) add(piece, 'string', `"${piece.slice(1, -1)}"`);
    else if (!add(piece, 'word') && !expression()) return false;
  }

  for (let afterText = false; ; ) {
    // Beside a tag, a space counts unless it holds a line break. Formatters then write it as `{" "}`.
    const space = matchAt(SPACE, text, cursor.at);
    const word = matchAt(TEXT, text, cursor.at + space.length);
    const counts = space !== '' && !(afterText && word) && (space.includes('{') || !space.includes('\n'));
    if (counts) tokens.push({ start: cursor.at, end: cursor.at, key: ' ', kind: 'break' });
    cursor.at += space.length;
    afterText = add(word, 'word', `>${word}`);
    if (afterText) continue;
    const closing = matchAt(CLOSING, text, cursor.at);
    if (closing) return add(closing, 'word', closing.replace(/\s/g, ''));
    if (!(text[cursor.at] === '<' ? element(cursor, readCode) : expression())) return false;
  }
}
