import { nearest } from '../../tree/nearest.js';
import { fail, spend } from '../budget.js';
import { repr } from '../print.js';
import { define } from '../signature.js';
import {
  Callable,
  Dict,
  HostObject,
  Markup,
  sequence,
  Tuple,
  text,
  typeName,
  Undefined,
  type Value,
} from '../values.js';
import { codePoints } from './characters.js';
import { dictMethods, listMethods, numberAttribute, tupleMethods } from './collection-methods.js';
import { formatFields } from './format.js';
import { like } from './markup.js';
import { sliceIndices, wrongType } from './numbers.js';
import { stringMethod } from './string-methods.js';

const members = { attributeOf, itemOf };
const formatMethods = new Map([
  ['format', new Callable(([self = '', ...args], named) => formatFields(self, args, new Dict(named), members))],
  [
    'format_map',
    define('self map', (self, map) =>
      formatFields(self, [], map instanceof Dict ? map : wrongType('a dict', map), members),
    ),
  ],
]);

/** `value.name`: an attribute, or else an item. */
export function getAttribute(value: Value, name: string, strict: boolean): Value {
  let found = value instanceof Dict && !dictMethods.has(name) ? value.get(name) : attributeOf(value, name);
  if (found === undefined) found = itemOf(value, name);
  return found === undefined ? missing(value, name, strict) : found;
}

/** `value[key]`: an item, or else an attribute. */
export function getItem(value: Value, key: Value, strict: boolean): Value {
  let found = itemOf(value, key);
  if (found === undefined && typeof key === 'string') found = attributeOf(value, key);
  return found === undefined ? missing(value, key, strict) : found;
}

function missing(value: Value, key: Value, strict: boolean): Undefined {
  return new Undefined(() => {
    const name = text(key);
    if (name === undefined) return { message: `This ${typeName(value)} has no item ${repr(key)}.` };
    const keys = value instanceof Dict ? value.keys().flatMap((known) => text(known) ?? []) : [];
    const meant = name.length < 200 ? nearest(name, keys) : undefined;
    const message = `"${name.slice(0, 200)}" is undefined in this ${typeName(value)}.`;
    return { message, hint: meant && `Did you mean "${meant}"?` };
  }, strict);
}

export function attributeOf(value: Value, name: string): Value | undefined {
  if (value instanceof Dict) return bound(dictMethods.get(name), value);
  if (typeof value === 'string' || value instanceof Markup)
    return bound(stringMethod(name, value, formatMethods), value);
  if (Array.isArray(value)) return bound(listMethods.get(name), value);
  if (value instanceof Undefined) return value.fail();
  if (value instanceof Tuple) {
    return value.fields?.includes(name)
      ? value.items[value.fields.indexOf(name)]
      : bound(tupleMethods.get(name), value);
  }
  if (value instanceof HostObject) {
    const { attributes } = value.table;
    return typeof attributes === 'function' ? attributes(name) : attributes?.get(name);
  }
  return value === null || value instanceof Callable ? undefined : numberAttribute(value, name);
}

function bound(method: Callable | undefined, self: Value): Callable | undefined {
  return method && new Callable((args, named, run) => method.call([self, ...args], named, run));
}

export function itemOf(value: Value, key: Value): Value | undefined {
  if (value instanceof Dict) return Array.isArray(key) || key instanceof Dict ? undefined : value.get(key);
  if (value instanceof Undefined) return value.fail();
  if (value instanceof HostObject) return value.table.item?.(key);
  if (typeof key !== 'number' && typeof key !== 'boolean') return undefined;
  const characters = text(value);
  if (characters === undefined) return sequence(value)?.at(Number(key));
  const character = codePoints(characters).at(Number(key));
  return character === undefined ? undefined : like(value, character);
}

export function getSlice(value: Value, bounds: Value[]): Value {
  if (value instanceof Undefined) value.fail();
  if (value instanceof HostObject && value.table.slice) return value.table.slice(bounds);
  const characters = text(value);
  const items = characters === undefined ? sequence(value) : codePoints(characters);
  if (items === undefined) fail(`A value of type ${typeName(value)} cannot be sliced.`);
  const [start, stop, step] = sliceIndices(bounds, items.length);
  if (typeof items === 'string' && step === 1) return like(value, items.slice(start, stop));
  spend(Math.max(0, (stop - start) / step) / 4);
  const part: Value[] = [];
  for (let index = start; step > 0 ? index < stop : index > stop; index += step) part.push(items[index] as Value);
  if (characters !== undefined) return like(value, part.join(''));
  return value instanceof Tuple ? new Tuple(part) : part;
}
