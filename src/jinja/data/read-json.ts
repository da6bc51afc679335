import { checkNesting, fail } from '../budget.js';
import { parseInteger } from '../python/numbers.js';
import { located } from '../syntax/place.js';
import { Dict, Float, type Value } from '../values.js';

const scalar = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;

/** Reads JSON as Python's `json.loads` does: keys keep their order, `1.0` is a float, and a long int stays exact. */
export function readJson(text: string, file: string): Value {
  let at = text.startsWith('\ufeff') ? 1 : 0;

  function peek(): string | undefined {
    while (at < text.length && ' \t\r\n'.includes(text[at] as string)) at++;
    return text[at];
  }

  function unexpected(wanted: string): never {
    const found = peek();
    const isComment = found === '/' || found === '#';
    const hint = isComment ? 'JSON has no comments.' : found === "'" ? 'JSON needs double quotes.' : undefined;
    return fail(
      `This is not valid JSON: expected ${wanted}, but found ${found ? JSON.stringify(found) : 'the end'}.`,
      hint,
    );
  }

  function skip(mark: string): boolean {
    if (peek() !== mark) return false;
    at++;
    return true;
  }

  function items<T>(closer: string, read: () => T): T[] {
    const all: T[] = [];
    if (skip(closer)) return all;
    do {
      if (peek() === closer && all.length > 0)
        fail(`This is not valid JSON: a comma stands before "${closer}".`, 'Remove that comma.');
      all.push(read());
    } while (skip(','));
    return skip(closer) ? all : unexpected(`"," or "${closer}"`);
  }

  function string(): string {
    if (peek() !== '"') unexpected('a key in double quotes');
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    try {
      const content: string = JSON.parse(text.slice(at, end + 1));
      at = end + 1;
      return content;
    } catch {
      return fail(
        'This is not valid JSON: a string is left open, or has a bad escape.',
        'Write a backslash as \\\\, a tab as \\t and a line break as \\n.',
      );
    }
  }

  function value(depth: number): Value {
    checkNesting(depth);
    if (peek() === '"') return string();
    if (skip('[')) return items(']', () => value(depth + 1));
    if (skip('{'))
      return new Dict(items('}', () => [string(), skip(':') ? value(depth + 1) : unexpected('":"')] as const));
    scalar.lastIndex = at;
    const [word, fraction, exponent] = scalar.exec(text) ?? unexpected('a value');
    at += word.length;
    if (/^[tfn]/.test(word)) return word === 'null' ? null : word === 'true';
    if (fraction || exponent || /[NI]/.test(word)) return new Float(Number(word));
    return parseInteger(word) ?? fail('This number is too long.');
  }

  try {
    const result = value(0);
    return peek() === undefined ? result : unexpected('the end');
  } catch (error) {
    throw located(error, { file, text }, at);
  }
}
