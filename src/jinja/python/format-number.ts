import { fail, spend } from '../budget.js';
import { digitSteps, floatText } from '../print.js';
import { scaled } from './numbers.js';

const mostPlaces = 1100;

/** The size of a float, without its sign, in one of the types `e`, `f`, `g` (also in capitals), or none. */
export function floatDigits(value: number, type: string, precision: number | undefined, alternate: boolean): string {
  const size = Math.abs(value);
  const places = precision ?? 6;
  if (places > mostPlaces) fail(`A precision above ${mostPlaces} is not supported.`);
  const lower = type.toLowerCase();
  let digits: string;
  if (!Number.isFinite(size) || (type === '' && precision === undefined)) digits = floatText(size);
  else if (lower === 'f') digits = fixed(size, places, alternate);
  else if (lower === 'e') digits = scientific(size, places, alternate);
  else digits = general(size, places || 1, alternate, type === '');
  return type === lower ? digits : digits.toUpperCase();
}

function withPoint(digits: string, places: number, alternate: boolean): string {
  const padded = digits.padStart(places + 1, '0');
  return places > 0 ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded + (alternate ? '.' : '');
}

const fixed = (size: number, places: number, alternate: boolean) =>
  withPoint(String(scaled(size, places)), places, alternate);

/** The power of ten of the first digit, after rounding to `places` more digits. */
function exponentOf(size: number, places: number): number {
  const exponent = Number(size.toExponential(100).split('e')[1]);
  return String(scaled(size, places - exponent)).length > places + 1 ? exponent + 1 : exponent;
}

function scientific(size: number, places: number, alternate: boolean): string {
  const exponent = exponentOf(size, places);
  const mantissa = withPoint(String(scaled(size, places - exponent)), places, alternate);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function general(size: number, digits: number, alternate: boolean, keepsPoint: boolean): string {
  const exponent = exponentOf(size, digits - 1);
  const isPlain = exponent >= -4 && exponent < digits - (keepsPoint ? 1 : 0);
  const full = isPlain ? fixed(size, digits - 1 - exponent, alternate) : scientific(size, digits - 1, alternate);
  const short = alternate || !full.includes('.') ? full : full.replace(/\.?0*(?=e|$)/, '');
  return keepsPoint && /^\d+$/.test(short) ? `${short}.0` : short;
}

const radixes: Record<string, number> = { b: 2, o: 8, x: 16, X: 16 };

/** The size of an int in the base that `type` names, and the prefix of that base. */
export function integerDigits(value: number | bigint, type: string): { prefix: string; digits: string } {
  const radix = radixes[type];
  if (typeof value === 'bigint') spend(digitSteps(value));
  const digits = (value < 0 ? -value : value).toString(radix);
  return { prefix: radix ? `0${type}` : '', digits: type === 'X' ? digits.toUpperCase() : digits };
}

export const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0);

export function character(code: number): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : fail(`No character has the code ${code}.`);
}
