import { addComment } from './comments.js';
import { stringKey } from './strings.js';
import { isMark, matchAt, type Token } from './token.js';

const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|\/\/[^\n]*/y;
const STRING = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'/y;
const STATEMENT = /(?:[^{};"'/]|"[^"\n]*"|'[^'\n]*'|\/\*[\s\S]*?\*\/|\/)*/y;
const IN_VALUE = /url\([^'")]*\)|[^\s{}();:,/*!'"]+\(?|\S/y;
/** A space in a selector is an operator, so all that stands together is one token. */
const IN_SELECTOR = /(?:\[[^\]\n]*\]|\\.|\)(?=[.:#[])|[^\s{}(),>+~/'"])+\(?|\S/y;

/** The tokens of CSS, SCSS or Less. */
export function scanCss(text: string): Token[] {
  const tokens: Token[] = [];
  let statementEnd = -1;
  let isSelector = false;
  for (let at = 0, piece = ''; at < text.length; at += piece.length) {
    piece = matchAt(/\s+/y, text, at) || matchAt(COMMENT, text, at);
    if (piece) {
      addComment(tokens, piece, at);
      continue;
    }
    if (at > statementEnd) {
      statementEnd = at + matchAt(STATEMENT, text, at).length;
      isSelector = text[statementEnd] === '{' && text[at] !== '@';
    }
    const string = matchAt(STRING, text, at);
    piece = string || matchAt(isSelector ? IN_SELECTOR : IN_VALUE, text, at);
    const kind = string ? 'string' : /^\W$/.test(piece) ? 'mark' : 'word';
    const key = string
      ? stringKey(piece)
      : isSelector
        ? piece.replace(/=(['"]?)(.*?)\1\]/g, '="$2"]')
        : valueKey(piece);
    tokens.push({ start: at, end: at + piece.length, key, kind });
  }
  const code = tokens.filter((token) => token.kind !== 'comment');
  const optional = new Set(code.filter((token, index) => isMark(token, ';') && isMark(code[index + 1], '}')));
  return tokens.filter((token) => !optional.has(token));
}

function valueKey(word: string): string {
  if (/^#[\da-f]{3,8}$/i.test(word)) return word.toLowerCase();
  const [, number, unit = ''] = /^([-+]?\d*\.?\d+)([a-z%]*)$/i.exec(word) ?? [];
  return number ? Number(number) + unit.toLowerCase() : word;
}
