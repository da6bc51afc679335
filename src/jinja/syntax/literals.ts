import { fail } from '../budget.js';
import { parseInteger } from '../python/numbers.js';
import { Float, type Value } from '../values.js';

const escapes: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The text between a string's quotes. As in Python, an unknown escape such as `\d` keeps its backslash. */
export function stringLiteral(body: string, newline: string): string {
  const text = newline === '\n' ? body : body.replaceAll('\n', newline);
  if (!text.includes('\\')) return text;
  return text.replace(/\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs, (whole, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
    const point = Number.parseInt(code.slice(1), 16);
    if (point <= 0x10ffff) return String.fromCodePoint(point);
    if (/^[xuUN]/.test(code)) fail(`The escape ${whole} cannot be read.`, 'For a plain backslash, write two.');
    return escapes[code] ?? whole;
  });
}

export function numberLiteral(text: string): Value {
  if (/^0x/i.test(text) || !/[.e]/i.test(text)) return parseInteger(text, 0) ?? fail('This number is too long.');
  return new Float(Number(text.replaceAll('_', '')));
}
