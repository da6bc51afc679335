// What truth, equality and members mean, in conditions and in templates alike.
import { type Data, isDataMap, own } from '../tree/data.js';

/** `false`, `null`, 0, empty text and an empty list are false. */
export function isTrue(value: Data | undefined): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** A number equals its own text, since a choice such as `22` is text. */
export function same(a: Data, b: Data): boolean {
  if (a === null || b === null) return a === b;
  if (typeof a === 'object' || typeof b === 'object') return JSON.stringify(a) === JSON.stringify(b);
  return String(a) === String(b);
}

/** Negative, zero or positive; `NaN` for values that have no order. */
export function order(a: Data, b: Data): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  const numberOf = (value: Data) =>
    typeof value === 'number' || (typeof value === 'string' && value.trim()) ? Number(value) : Number.NaN;
  return numberOf(a) - numberOf(b);
}

/** Whether a list holds an element, or a text a part. */
export function contains(whole: Data, part: Data): boolean {
  if (Array.isArray(whole)) return whole.some((element) => same(element, part));
  return typeof whole === 'string' && part !== null && whole.includes(String(part));
}

/** Own members only, so that nothing reaches a prototype. */
export function memberOf(value: Data | undefined, key: string): Data | undefined {
  if (isDataMap(value)) return own(value, key);
  if (typeof value !== 'string' && !Array.isArray(value)) return undefined;
  if (key === 'length') return value.length;
  return /^(0|[1-9]\d*)$/.test(key) ? value[Number(key)] : undefined;
}
