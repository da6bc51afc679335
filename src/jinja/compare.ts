import { checkNesting, fail, spend, spendOnText } from './budget.js';
import { Dict, Float, HostObject, Markup, sequence, Tuple, text, typeName, Undefined, type Value } from './values.js';

export function truthy(value: Value): boolean {
  if (value === null || typeof value !== 'object') return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Undefined) return value.strict && value.fail();
  if (value instanceof Dict) return value.size > 0;
  if (value instanceof Float) return value.value !== 0;
  if (value instanceof Markup) return value.text !== '';
  if (value instanceof Tuple) return value.items.length > 0;
  if (value instanceof HostObject) return value.table.truthy?.() ?? value.table.length?.() !== 0;
  return true;
}

/** The size of a bool, int or float, and undefined for any other value. */
export function numeric(value: Value | undefined): number | bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  return typeof value === 'boolean' ? Number(value) : value instanceof Float ? value.value : undefined;
}

/** Python's `==`. */
export function equal(left: Value, right: Value, depth = 0): boolean {
  if (typeof left === 'string' && typeof right === 'string') {
    if (left.length > 64 && left.length === right.length) spendOnText(left.length);
    return left === right;
  }
  if (depth > 0 && left === right) return true;
  if (left instanceof Undefined) return left.strict ? left.fail() : right instanceof Undefined && !truthy(right);
  if (right instanceof Undefined) return truthy(right);
  const [x, y] = [numeric(left), numeric(right)];
  if (x !== undefined && y !== undefined) return x <= y && x >= y;
  if (left === right) return true;
  if (left instanceof HostObject || right instanceof HostObject) return askHost('==', left, right) === true;
  if (left instanceof Markup || right instanceof Markup) return equal(text(left) ?? null, text(right) ?? null);
  checkNesting(depth);
  if (left instanceof Dict && right instanceof Dict) {
    if (left.size !== right.size) return false;
    return left.entries().every(([key, item]) => right.has(key) && equal(item, right.get(key) as Value, depth + 1));
  }
  const [a, b] = [sequence(left), sequence(right)];
  if (!a || !b || a.length !== b.length || Array.isArray(left) !== Array.isArray(right)) return false;
  spend(a.length);
  return a.every((item, index) => equal(item, b[index] as Value, depth + 1));
}

/** Lets a host object on either side answer for an operator. */
export function askHost(operator: string, left: Value, right: Value): Value | undefined {
  const answer = left instanceof HostObject ? left.table.operate?.(operator, right, false) : undefined;
  if (answer !== undefined) return answer;
  return right instanceof HostObject ? right.table.operate?.(operator, left, true) : undefined;
}

/** Below zero if `left` sorts first, above if `right` does, zero if neither, and NaN if one of them is NaN. */
export function order(left: Value, right: Value, depth = 0): number {
  const [x, y] = [numeric(left), numeric(right)];
  if (x !== undefined && y !== undefined) return x < y ? -1 : x > y ? 1 : x <= y ? 0 : Number.NaN;
  const [s, t] = [text(left), text(right)];
  if (s !== undefined && t !== undefined) return orderText(s, t);
  const [a, b] = [sequence(left), sequence(right)];
  if (a && b && Array.isArray(left) === Array.isArray(right)) {
    checkNesting(depth);
    spend(Math.min(a.length, b.length));
    const at = a.findIndex((item, index) => index >= b.length || !equal(item, b[index] as Value, depth + 1));
    return at < 0 || at >= b.length ? a.length - b.length : order(a[at] as Value, b[at] as Value, depth + 1);
  }
  for (const side of [left, right]) if (side instanceof Undefined) side.fail();
  const less = askHost('<', left, right);
  if (less !== undefined) return less ? -1 : askHost('<', right, left) ? 1 : equal(left, right) ? 0 : Number.NaN;
  return fail(`Cannot compare ${typeName(left)} with ${typeName(right)}.`);
}

/** By code point, where JavaScript's `<` goes by UTF-16 unit. */
function orderText(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  spend(at / 16);
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}
