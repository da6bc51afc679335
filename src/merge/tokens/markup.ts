import { scanCode } from './code.js';
import { addComment } from './comments.js';
import { scanCss } from './css.js';
import { typescript } from './language.js';
import { addInner, addMatches, addVerbatim, matchAt, type Token } from './token.js';

const COMMENT = /<!--[\s\S]*?-->/y;
const CDATA = /<!\[CDATA\[[\s\S]*?\]\]>/y;
const TAG = /<[!?/]?[A-Za-z](?:"[^"]*"|'[^']*'|[^<>"'])*>/y;
const IN_TAG = /"[^"]*"|'[^']*'|\/?>|=|(?:[^\s=>"'/]|\/(?!>))+/g;
const VOID = /^<(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)\b/i;

/** The tokens of HTML or XML, with those of the scripts and styles in it. */
export function scanMarkup(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0, piece = ''; at < text.length; at += piece.length) {
    const [comment, data, tag] = [matchAt(COMMENT, text, at), matchAt(CDATA, text, at), matchAt(TAG, text, at)];
    piece = comment || data || tag || matchAt(/[\s\S][^<]*/y, text, at);
    if (comment) addComment(tokens, piece, at);
    else if (data) addVerbatim(tokens, piece, at);
    else if (!tag) addMatches(tokens, piece, at, /\{\{|\}\}|(?:(?!\}\})\S)+/g, 'word');
    else {
      addMatches(tokens, tag, at, IN_TAG, 'word', (part) => partKey(part, tag));
      const name = /^<(script|style|pre|textarea)\b(?!.*\/>$)/i.exec(tag)?.[1]?.toLowerCase();
      if (!name) continue;
      const start = at + tag.length;
      const inner = matchAt(new RegExp(`[^]*?(?=</${name}|$)`, 'iy'), text, start);
      piece += inner;
      if (name !== 'script' && name !== 'style') addVerbatim(tokens, inner, start);
      else addInner(tokens, name === 'style' ? scanCss(inner) : scanCode(inner, typescript), start);
    }
  }
  return tokens;
}

function partKey(part: string, tag: string): string {
  if (/^['"]/.test(part)) return `"${part.slice(1, -1)}"`;
  if (part === '/>' && VOID.test(tag)) return '>';
  return /^<!doctype$/i.test(part) ? '<!doctype' : part;
}
