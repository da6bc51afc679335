import type { Expression, Node } from './syntax.js';

const NAME = String.raw`(?!(?:else|this|true|false|null|undefined|as)\b)[A-Za-z_]\w*`;
const PATH = String.raw`${NAME}(?:\.${NAME})*`;
const SIMPLE_TAG = new RegExp(String.raw`^ *(?:${PATH}|${NAME}(?: +(?:${PATH}|"[^"\\\n]*"))+) *$`);

// The same few tags stand in thousands of files.
const known = new Map<string, Expression>();

/**
 * Reads a template that holds only tags such as `{{name}}` and `{{helper name "text"}}`, many times faster than
 * Handlebars' parser. It gives up on anything else.
 */
export function scan(text: string): Node[] | undefined {
  const nodes: Node[] = [];
  let done = 0;
  let line = 1;
  let lineEnd = text.indexOf('\n');
  for (let open = text.indexOf('{{'); open >= 0; ) {
    const close = text.indexOf('}}', open);
    if (close < 0) return undefined;
    if (text[open - 1] !== '$' || text[open + 2] !== ' ') {
      if (text[open - 1] === '\\' || text[close + 2] === '}') return undefined;
      const expression = readTag(text.slice(open + 2, close));
      if (!expression) return undefined;
      for (; lineEnd >= 0 && lineEnd < open; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
      if (open > done) nodes.push(text.slice(done, open));
      nodes.push({ kind: 'print', line, expression });
      done = close + 2;
    }
    open = text.indexOf('{{', close + 2);
  }
  if (done < text.length) nodes.push(text.slice(done));
  return nodes;
}

function readTag(tag: string): Expression | undefined {
  const before = known.get(tag);
  if (before || tag.length > 500 || !SIMPLE_TAG.test(tag) || tag.includes('{')) return before;
  const [name = '', ...rest] = tag.match(/"[^"]*"|[^ ]+/g) ?? [];
  const expression: Expression =
    rest.length === 0 ? readWord(name) : { kind: 'call', name, args: rest.map(readWord), hash: [] };
  if (known.size > 2000) known.clear();
  known.set(tag, expression);
  return expression;
}

function readWord(word: string): Expression {
  if (word.startsWith('"')) return { kind: 'literal', value: word.slice(1, -1) };
  return { kind: 'path', parts: word.split('.'), up: 0, from: 'any' };
}
