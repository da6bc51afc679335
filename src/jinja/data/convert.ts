import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import { checkNesting, spend } from '../budget.js';
import { str } from '../print.js';
import { Dict, Float, HostObject, int, sequence, Undefined, type Value } from '../values.js';

/** A whole number becomes an int, any other a float. */
export function fromData(data: Data, depth = 0): Value {
  checkNesting(depth);
  if (typeof data === 'number') return Number.isInteger(data) ? int(BigInt(data)) : new Float(data);
  if (Array.isArray(data)) return data.map((item) => fromData(item, depth + 1));
  if (!isDataMap(data)) return data;
  return new Dict(Object.entries(data).map(([key, item]) => [key, fromData(item, depth + 1)]));
}

/**
 * Loses what JSON cannot tell apart: `1.0` becomes 1, keys become strings (and JavaScript puts those that look like
 * integers first), undefined becomes null, and other objects become their items or their text.
 */
export function toData(value: Value, depth = 0): Data {
  checkNesting(depth);
  spend(1);
  if (typeof value === 'bigint') return Number(value);
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Undefined) return value.strict ? value.fail() : null;
  if (value instanceof Dict) {
    return Object.fromEntries(value.entries().map(([key, item]) => [str(key), toData(item, depth + 1)])) as DataMap;
  }
  const items = value instanceof HostObject ? value.table.iterate?.() : sequence(value);
  return items ? items.map((item) => toData(item, depth + 1)) : str(value);
}
