import { type Part, textValue } from '../syntax/outline.js';
import type { Format } from './format.js';

/** A comment, or a key with its separator and a value that may run on after a backslash. */
const LINE = /^([ \t\f]*)(?:([#!].*)|(?=\S)((?:\\[\s\S]|[^\s=:\\])*)([ \t\f]*[=:])?((?:\\[\s\S]|[^\n\\])*))/gm;
/** Spring reads what follows such a line as another document. */
const NEW_DOCUMENT = /^[#!]---$/;

/** Java's `.properties`. No comment can follow a value. */
export const properties: Format = {
  name: '.properties',
  outline(source) {
    const parts: Part[] = [];
    let document = 0;
    // A backslash on the last line has nothing to run on to.
    for (const match of source.trimEnd().matchAll(LINE)) {
      const [, indent = '', comment, key = '', sign = '', value = ''] = match;
      if (comment) {
        document += Number(NEW_DOCUMENT.test(comment));
        continue;
      }
      const start = match.index + indent.length;
      const headEnd = start + key.length + sign.length;
      parts.push({
        path: [...(document > 0 ? [`document ${document + 1}`] : []), unescaped(key)],
        head: [start, headEnd],
        value: textValue(unescaped(value.trim()), headEnd + value.trimEnd().length),
      });
    }
    return { kind: 'map', parts };
  },
};

function unescaped(text: string): string {
  const letters: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };
  return text.replace(/\\(?:u([\da-fA-F]{4})|\n[ \t\f]*|(.))/g, (_, code, sign = '') =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (letters[sign] ?? sign),
  );
}
