import { fail, spend } from '../budget.js';
import { equal, numeric, order, truthy } from '../compare.js';
import { repr } from '../print.js';
import { define, defineWithRun } from '../signature.js';
import { Callable, Dict, Float, HostObject, Tuple, type Value } from '../values.js';
import { contains, iterate } from './iterate.js';
import { asInteger, wrongType } from './numbers.js';

/** A method whose first parameter is the object, which the lookup guarantees to be a `T`. */
function method<T extends Value>(parameters: string, body: (self: T, ...args: Value[]) => Value | undefined): Callable {
  return define(`self ${parameters}`, (self, ...args) => body(self as T, ...args) ?? null);
}

/** A stable sort in Python's order. */
export function sortBy<T>(items: readonly T[], key: (item: T) => Value, reverse = false): T[] {
  spend((items.length * Math.log2(items.length + 1)) / 4);
  const keyed = items.map((item) => ({ item, key: key(item) }));
  keyed.sort((a, b) => (reverse ? order(b.key, a.key) : order(a.key, b.key)));
  return keyed.map(({ item }) => item);
}

function indexIn(items: Value, item: Value, start: Value = 0, stop?: Value): number {
  const all = iterate(items);
  const [from, to] = [asInteger(start), stop === undefined ? all.length : asInteger(stop)];
  const found = all.slice(from, to).findIndex((candidate) => equal(candidate, item, 1));
  return found < 0 ? fail(`${repr(item)} is not in the list.`) : found + all.length - all.slice(from).length;
}

export const tupleMethods = new Map([
  ['index', define('self item start? stop?', indexIn)],
  ['count', method('item', (self, item) => iterate(self).filter((other) => equal(other, item, 1)).length)],
]);

/** A method that changes a list and gives None. */
function change(parameters: string, body: (self: Value[], ...args: Value[]) => unknown): Callable {
  return method<Value[]>(parameters, (self, ...args) => void body(self, ...args));
}

function splice(list: Value[], at: number, count: number, ...added: Value[]): Value[] {
  spend(list.length / 256);
  return list.splice(at, count, ...added);
}

export const listMethods = new Map([
  ...tupleMethods,
  ['append', change('item', (self, item) => self.push(item))],
  ['extend', change('items', (self, items) => [...iterate(items)].map((item) => self.push(item)))],
  ['insert', change('index item', (self, index, item) => splice(self, asInteger(index), 0, item))],
  ['remove', change('item', (self, item) => splice(self, indexIn(self, item), 1))],
  ['clear', change('', (self) => self.splice(0))],
  ['reverse', change('', (self) => (iterate(self) as Value[]).reverse())],
  ['copy', method('', (self) => [...iterate(self)])],
  [
    'pop',
    method<Value[]>('index?', (self, index = -1) => {
      if (self.at(asInteger(index)) === undefined) fail(`The list has no item ${repr(index)} to pop.`);
      return splice(self, asInteger(index), 1)[0];
    }),
  ],
  [
    'sort',
    defineWithRun('self key? reverse?', (run, self, key = null, reverse = false) => {
      if (key !== null && !(key instanceof Callable)) wrongType('a function', key);
      const sorted = sortBy(iterate(self), (item) => (key ? key.call([item], undefined, run) : item), truthy(reverse));
      Object.assign(self as Value[], sorted);
      return null;
    }),
  ],
]);

/** Adds a dict or pairs, and then named arguments, as `dict()` and `update` do. */
export function fill(target: Dict, sources: Value, options: Value): Dict {
  if (iterate(sources).length > 1) fail('Expected one dict, or one list of pairs.');
  for (const source of [...iterate(sources), options]) {
    for (const pair of source instanceof Dict ? source.entries() : iterate(source).map(iterate)) {
      if (pair.length !== 2) fail(`Expected pairs of a key and a value, but one has ${pair.length} items.`);
      target.set(pair[0] as Value, pair[1] as Value);
    }
  }
  return target;
}

export const pairs = (dict: Dict): Tuple[] => dict.entries().map((entry) => new Tuple(entry));

/** A live view of a dict. */
function view(type: string, dict: Dict, items: () => Value[]): HostObject {
  return new HostObject({
    type,
    iterate: items,
    length: () => dict.size,
    repr: () => `${type}(${repr(items())})`,
    contains: (item) => (type === 'dict_keys' ? dict.has(item) : contains(items(), item)),
    operate(operator, other, reversed) {
      if (type === 'dict_values') return undefined;
      if (operator === '-') {
        const [kept, dropped] = reversed ? [iterate(other), items()] : [items(), [...iterate(other)]];
        return setOf(kept.filter((item) => !contains(dropped, item)));
      }
      if (operator !== '==' || !(other instanceof HostObject) || other.table.type !== type) return undefined;
      return iterate(other).length === dict.size && items().every((item) => contains(other, item));
    },
  });
}

/** Python's sets have no order to rely on, so this one keeps that of its items. */
export function setOf(items: readonly Value[]): HostObject {
  const members = new Dict(items.map((item) => [item, null]));
  return new HostObject({
    type: 'set',
    iterate: () => members.keys(),
    length: () => members.size,
    contains: (item) => members.has(item),
    repr: () => (members.size > 0 ? `{${repr(members.keys()).slice(1, -1)}}` : 'set()'),
  });
}

export const dictMethods = new Map([
  ['keys', method<Dict>('', (self) => view('dict_keys', self, () => self.keys()))],
  ['values', method<Dict>('', (self) => view('dict_values', self, () => self.values()))],
  ['items', method<Dict>('', (self) => view('dict_items', self, () => pairs(self)))],
  ['get', method<Dict>('key default?', (self, key, fallback) => (self.has(key) ? self.get(key) : fallback))],
  ['copy', method<Dict>('', (self) => new Dict(self.entries()))],
  ['clear', method<Dict>('', (self) => void self.keys().map((key) => self.delete(key)))],
  ['fromkeys', method('keys value?', (_, keys, value = null) => new Dict(iterate(keys).map((key) => [key, value])))],
  [
    'update',
    new Callable(([self, ...sources], named) => {
      fill(self as Dict, sources, new Dict(named));
      return null;
    }),
  ],
  [
    'setdefault',
    method<Dict>('key default?', (self, key, value = null) => (self.has(key) ? self : self.set(key, value)).get(key)),
  ],
  [
    'pop',
    method<Dict>('key default?', (self, key, fallback) => {
      const value = self.has(key) ? self.get(key) : fallback;
      self.delete(key);
      return value === undefined ? fail(`The dict has no key ${repr(key)} to pop.`) : value;
    }),
  ],
  [
    'popitem',
    method<Dict>('', (self) => {
      const last = self.entries().at(-1) ?? fail('The dict is empty.');
      self.delete(last[0]);
      return new Tuple(last);
    }),
  ],
  // Cookiecutter templates call these two to change their own context.
  ['__setitem__', method<Dict>('key value', (self, key, value) => void self.set(key, value))],
  ['__contains__', method<Dict>('key', (self, key) => self.has(key))],
]);

export function numberAttribute(value: boolean | number | bigint | Float, name: string): Value | undefined {
  const size = numeric(value) as number | bigint;
  if (name === 'real') return value instanceof Float ? value : size;
  if (name === 'imag') return value instanceof Float ? new Float(0) : 0;
  if (name === 'is_integer') return define('', () => !(value instanceof Float) || Number.isInteger(size));
  if (name !== 'bit_length' || value instanceof Float) return undefined;
  return define('', () => (size === 0 ? 0 : size.toString(2).replace('-', '').length));
}
