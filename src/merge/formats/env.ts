import { type Data, isDataMap } from '../../tree/data.js';
import { Malformed, type Part, textValue } from '../syntax/outline.js';
import type { Format } from './format.js';
import { contentLines } from './lines.js';

const KEY = /^(?:export[ \t]+)?([\w.-]+)[ \t]*(=|$)/;

export const env: Format = {
  name: '.env',
  outline(source) {
    const parts: Part[] = [];
    let done = 0;
    for (const line of contentLines(source, /^\s*#/)) {
      if (line.start < done) continue;
      const [head, key] = KEY.exec(line.text) ?? [];
      if (head === undefined || key === undefined) throw new Malformed('A line must read NAME=value.', line.start);
      const headEnd = line.start + head.length;
      const { text, end } = readValue(source, headEnd, line.end);
      parts.push({ path: [key], head: [line.start, headEnd], value: textValue(text, end) });
      done = end;
    }
    return { kind: 'map', parts };
  },
  writer: (text) => ({
    unit: '',
    stored(data) {
      if (!isDataMap(data) || Object.values(data).some((each) => each !== null && typeof each === 'object'))
        return undefined;
      return Object.fromEntries(Object.entries(data).map(([key, each]) => [key, String(each ?? '')]));
    },
    value: written,
    entry: ([key], data) => ({
      text: `${/^\w+=/m.test(text) || !/^export /m.test(text) ? '' : 'export '}${key}=${written(data)}`,
    }),
  }),
};

/** A quoted value may run over several lines. A bare one ends where a comment starts. */
function readValue(source: string, start: number, lineEnd: number): { text: string; end: number } {
  const remainder = source.slice(start, lineEnd);
  const open = lineEnd - remainder.trimStart().length;
  const quote = remainder.trimStart()[0];
  if (quote !== '"' && quote !== "'" && quote !== '`') {
    const comment = remainder.search(/[ \t]#/);
    const bare = (comment === -1 ? remainder : remainder.slice(0, comment)).trimEnd();
    return { text: bare.trimStart(), end: start + bare.length };
  }
  let close = open + 1;
  while (close < source.length && source[close] !== quote) close += quote === '"' && source[close] === '\\' ? 2 : 1;
  if (close >= source.length) throw new Malformed('A closing quote is missing.', open);
  const inner = source.slice(open + 1, close);
  const text = quote === '"' ? inner.replace(/\\([n"\\])/g, (_, code) => (code === 'n' ? '\n' : code)) : inner;
  // A shell joins on whatever touches the closing quote.
  const joined = /\S*/y;
  joined.lastIndex = close + 1;
  const more = source[close + 1] === '#' ? '' : (joined.exec(source)?.[0] ?? '');
  return { text: text + more, end: close + 1 + more.length };
}

function written(data: Data): string {
  const text = String(data);
  if (/^[\w@%+=:,./*${}-]*$/.test(text)) return text;
  // Readers differ on escapes within double quotes, and agree that there are none within single ones.
  if (/["\\`]|\$(?!\{\w)/.test(text) && !/['\n]/.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
