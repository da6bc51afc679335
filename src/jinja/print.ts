import { checkLength, checkNesting, spend, spendOnText } from './budget.js';
import { Callable, Dict, Float, HostObject, Markup, Tuple, Undefined, type Value } from './values.js';

/** Python's `str`: what `{{ value }}` prints. */
export function str(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof Markup) return value.text;
  if (value instanceof Undefined) return value.strict ? value.fail() : '';
  if (value instanceof HostObject && value.table.str) return value.table.str();
  return repr(value);
}

// The containers that are being printed, since one may hold itself.
const open: Value[] = [];

/** Python's `repr`. */
export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') spend(digitSteps(value));
  if (typeof value !== 'object') return String(value);
  if (value instanceof Float) return floatText(value.value);
  if (value instanceof Markup) return `Markup(${quote(value.text)})`;
  if (value instanceof Undefined) return 'Undefined';
  if (value instanceof Callable) return '<function>';
  if (open.includes(value)) return Array.isArray(value) ? '[...]' : value instanceof Tuple ? '(...)' : '{...}';
  checkNesting(open.length);
  open.push(value);
  try {
    if (value instanceof HostObject) return (value.table.repr ?? value.table.str)?.() ?? `<${value.table.type}>`;
    if (value instanceof Dict) return `{${joinText(value.entries(), ', ', ([k, v]) => `${repr(k)}: ${repr(v)}`)}}`;
    if (value instanceof Tuple) return `(${joinText(value.items, ', ', repr)}${value.items.length === 1 ? ',' : ''})`;
    return `[${joinText(value, ', ', repr)}]`;
  } finally {
    open.pop();
  }
}

/** Joins the items' texts, and stops as soon as they pass the limit on length. */
export function joinText<T>(items: readonly T[], separator: string, print: (item: T) => string): string {
  spend(items.length);
  let length = 0;
  const parts = items.map((item) => {
    const part = print(item);
    length += part.length + separator.length;
    checkLength(length);
    return part;
  });
  spendOnText(length);
  return parts.join(separator);
}

/** What printing or computing with a big int costs. */
export const digitSteps = (value: bigint): number => (Number.isFinite(Number(value)) ? 4 : 500);

export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e16 || size < 1e-4) return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function quote(value: string): string {
  spendOnText(value.length);
  const mark = value.includes("'") && !value.includes('"') ? '"' : "'";
  const body = value.replace(/[^ -&(-[\]-~]/gu, (character) => {
    spend(0.25);
    if (character === "'") return mark === "'" ? "\\'" : character;
    return shortEscapes[character] ?? (/[\p{C}\p{Z}]/u.test(character) ? codeEscape(character) : character);
  });
  return mark + body + mark;
}

/** `\xe9`, `\u20ac` or `\U0001f600`. */
export function codeEscape(character: string): string {
  const hex = (character.codePointAt(0) as number).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}
