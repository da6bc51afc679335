import { fail, spend } from '../budget.js';
import { numeric } from '../compare.js';
import { Float, int, typeName, Undefined, type Value } from '../values.js';
import { trim } from './characters.js';

/** Python refuses to read or print an int with more digits. */
export const mostDigits = 4300;

export function wrongType(wanted: string, value: Value): never {
  return value instanceof Undefined ? value.fail() : fail(`Expected ${wanted}, but got ${typeName(value)}.`);
}

/** An argument that must be an int. A huge one loses precision, and then fails whichever limit it meets. */
export function asInteger(value: Value): number {
  const size = value instanceof Float ? undefined : numeric(value);
  return size === undefined ? wrongType('an int', value) : Number(size);
}

export function asNumber(value: Value): number {
  const size = numeric(value) ?? wrongType('a number', value);
  if (typeof size === 'bigint' && !Number.isFinite(Number(size))) fail('This int is too large for a float.');
  return Number(size);
}

/** A float without its fraction, as an int. */
export function truncate(value: number): number | bigint {
  return Number.isFinite(value) ? int(BigInt(Math.trunc(value))) : fail('Infinity and NaN have no value as an int.');
}

const prefixes: Record<string, number> = { '0b': 2, '0o': 8, '0x': 16 };

/** Python's `int(text, base)`, or undefined where that fails. */
export function parseInteger(text: string, wantedBase = 10): number | bigint | undefined {
  if (wantedBase % 10 === 0 && wantedBase <= 10 && /^[1-9]\d{0,14}$/.test(text)) return Number(text);
  if (text.length > 2 * mostDigits) return undefined;
  const [, sign, body = ''] = /^([+-]?)(.*)$/s.exec(trim(text).toLowerCase()) as RegExpExecArray;
  const marked = prefixes[body.slice(0, 2)];
  const base = wantedBase || marked || 10;
  const digits = marked === base ? body.slice(2).replace(/^_/, '') : body;
  if (base < 2 || base > 36 || digits.length > mostDigits || !/^[\da-z]+(_[\da-z]+)*$/.test(digits)) return undefined;
  if (wantedBase === 0 && !marked && /^0.*[1-9]/.test(digits)) return undefined;
  spend(digits.length * 2);
  let total = 0n;
  for (const character of digits.replaceAll('_', '')) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    total = total * BigInt(base) + BigInt(digit);
  }
  return int(sign === '-' ? -total : total);
}

/** Python's `float(text)`, or undefined where that fails. */
export function parseFloating(text: string): number | undefined {
  const plain = trim(text)
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, '');
  if (/^[+-]?nan$/.test(plain)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/.test(plain)) return plain.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(plain) ? Number(plain) : undefined;
}

/** Divides and rounds a tie to the even side. Both numbers are positive. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceLeft = (dividend % divisor) * 2n;
  return twiceLeft > divisor || (twiceLeft === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The size of a finite float times `10 ** places`, rounded exactly. JavaScript's `toFixed` rounds ties upward. */
export function scaled(value: number, places: number): bigint {
  spend(10 + Math.abs(places) / 4);
  const [bits = 0n] = new BigUint64Array(new Float64Array([Math.abs(value)]).buffer);
  const stored = bits >> 52n;
  const mantissa = (bits & ((1n << 52n) - 1n)) | (stored > 0n ? 1n << 52n : 0n);
  const exponent = (stored > 0n ? stored : 1n) - 1075n;
  const ten = 10n ** BigInt(Math.abs(places));
  const dividend = (exponent > 0n ? mantissa << exponent : mantissa) * (places > 0 ? ten : 1n);
  return divideToEven(dividend, (exponent < 0n ? 1n << -exponent : 1n) * (places < 0 ? ten : 1n));
}

/** Python's `round(value, places)`. */
export function round(value: Value, places: number): Value {
  const size = numeric(value) ?? wrongType('a number', value);
  if (value instanceof Float) {
    if (!Number.isFinite(value.value) || places > 400) return value;
    const kept = Math.max(places, -400);
    return new Float(Math.sign(value.value) * Number(`${scaled(value.value, kept)}e${-kept}`));
  }
  if (places >= 0) return size;
  const unit = 10n ** BigInt(Math.min(-places, mostDigits + 1));
  const sign = size < 0 ? -1n : 1n;
  return int(sign * divideToEven(sign * BigInt(size), unit) * unit);
}

/** The first index, the end and the step of a slice of `length` items. */
export function sliceIndices(bounds: readonly Value[], length: number): [number, number, number] {
  const [start, stop, step = 1] = [0, 1, 2].map((index) => {
    const bound = bounds[index] ?? null;
    return bound === null ? undefined : asInteger(bound);
  });
  if (step === 0) fail('The step of a slice cannot be zero.');
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number) => Math.min(Math.max(index < 0 ? index + length : index, low), high);
  const [first, last] = step > 0 ? [low, high] : [high, low];
  return [start === undefined ? first : clamp(start), stop === undefined ? last : clamp(stop), step];
}
