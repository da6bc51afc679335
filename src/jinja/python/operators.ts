import { fail, spend, spendOnText } from '../budget.js';
import { askHost, equal, numeric, order } from '../compare.js';
import { digitSteps } from '../print.js';
import { Float, int, Markup, sequence, Tuple, text, typeName, Undefined, type Value } from '../values.js';
import { escapeValue } from './markup.js';
import { asNumber, mostDigits, wrongType } from './numbers.js';
import { percentFormat } from './percent-format.js';
import { repeatText } from './strings.js';

export function compare(operator: string, left: Value, right: Value): boolean {
  if (operator === '==') return equal(left, right);
  if (operator === '!=') return !equal(left, right);
  const sign = order(left, right);
  if (operator === '<') return sign < 0;
  if (operator === '>') return sign > 0;
  return operator === '<=' ? sign <= 0 : sign >= 0;
}

export function signed(negative: boolean, value: Value): Value {
  if (value instanceof Float) return negative ? new Float(-value.value) : value;
  const size = numeric(value) ?? wrongType('a number', value);
  return negative && size !== 0 ? -size : size;
}

export function binary(operator: string, left: Value, right: Value): Value {
  const [x, y] = [numeric(left), numeric(right)];
  if (x !== undefined && y !== undefined) {
    if (y === 0 && (operator === '/' || operator === '//' || operator === '%')) fail('Cannot divide by zero.');
    const isFloat = left instanceof Float || right instanceof Float || operator === '/' || (operator === '**' && y < 0);
    return isFloat ? new Float(onFloats(operator, asNumber(left), asNumber(right))) : onIntegers(operator, x, y);
  }
  if (operator === '%' && text(left) !== undefined) return percentFormat(left as string | Markup, right);
  for (const side of [left, right]) if (side instanceof Undefined) side.fail();
  let result: Value | undefined;
  if (operator === '+') result = concatenate(left, right);
  if (operator === '*') result = x === undefined ? repeat(left, right) : repeat(right, left);
  result ??= askHost(operator, left, right);
  if (result !== undefined) return result;
  const hint = operator === '+' ? 'To join values as text, use "~".' : undefined;
  return fail(`Cannot apply "${operator}" to ${typeName(left)} and ${typeName(right)}.`, hint);
}

function onIntegers(operator: string, x: number | bigint, y: number | bigint): Value {
  if (typeof x === 'number' && typeof y === 'number' && operator !== '**' && operator !== '//') {
    // Adding zero turns -0 into 0.
    const result = onFloats(operator, x, y) + 0;
    if (Number.isSafeInteger(result)) return result;
  }
  const result = onBigIntegers(operator, BigInt(x), BigInt(y));
  if (Number.isFinite(Number(result))) return int(result);
  spend(digitSteps(result));
  largest ??= 10n ** BigInt(mostDigits);
  return result >= largest || result <= -largest ? tooLarge() : result;
}

let largest: bigint | undefined;
const tooLarge = () => fail(`The number would have more than ${mostDigits} digits.`);

function onBigIntegers(operator: string, x: bigint, y: bigint): bigint {
  if (operator === '+') return x + y;
  if (operator === '-') return x - y;
  if (operator === '*') return x * y;
  if (operator === '**') {
    if (x >= -1n && x <= 1n) return x ** (y === 0n ? 0n : 2n + (y % 2n));
    const bits = (x < 0n ? -x : x).toString(2).length - 1;
    return bits * Number(y) > 4 * mostDigits ? tooLarge() : x ** y;
  }
  const remainder = ((x % y) + y) % y;
  return operator === '%' ? remainder : (x - remainder) / y;
}

function onFloats(operator: string, x: number, y: number): number {
  if (operator === '+') return x + y;
  if (operator === '-') return x - y;
  if (operator === '*') return x * y;
  if (operator === '/') return x / y;
  if (operator === '**') return power(x, y);
  const rest = x % y;
  const wraps = rest !== 0 && rest < 0 !== y < 0;
  if (operator === '%') return wraps ? rest + y : rest === 0 ? Math.sign(y) * 0 : rest;
  const quotient = Math.round((x - rest) / y) - (wraps ? 1 : 0);
  return quotient === 0 ? 0 * (x / y) : quotient;
}

function power(x: number, y: number): number {
  if (x === 1) return 1;
  if (x === 0 && y < 0) fail('Cannot divide by zero.');
  // JavaScript's own power can be off by a last digit, which shows in a result as plain as 10 ** -5.
  const result = x === 10 && Number.isInteger(y) && Math.abs(y) < 400 ? Number(`1e${y}`) : x ** y;
  if (Number.isFinite(result) || !Number.isFinite(x) || !Number.isFinite(y)) return result;
  return fail(Number.isNaN(result) ? 'The result would be a complex number.' : 'The result is too large for a float.');
}

function concatenate(left: Value, right: Value): Value | undefined {
  const [s, t] = [text(left), text(right)];
  if (s !== undefined && t !== undefined) {
    spendOnText(s.length + t.length);
    if (typeof left === 'string' && typeof right === 'string') return s + t;
    return new Markup(escapeValue(left).text + escapeValue(right).text);
  }
  const [a, b] = [sequence(left), sequence(right)];
  if (!a || !b || Array.isArray(left) !== Array.isArray(right)) return undefined;
  spend((a.length + b.length) / 8);
  return Array.isArray(left) ? a.concat(b) : new Tuple(a.concat(b));
}

function repeat(value: Value, times: Value): Value | undefined {
  const size = times instanceof Float ? undefined : numeric(times);
  if (size === undefined) return undefined;
  const count = Math.min(Math.max(0, Number(size)), Number.MAX_SAFE_INTEGER);
  const piece = text(value);
  if (piece !== undefined)
    return value instanceof Markup ? new Markup(repeatText(piece, count)) : repeatText(piece, count);
  const items = sequence(value);
  if (!items) return undefined;
  spend(items.length * count);
  const all = Array.from({ length: items.length * count }, (_, index) => items[index % items.length] as Value);
  return Array.isArray(value) ? all : new Tuple(all);
}
