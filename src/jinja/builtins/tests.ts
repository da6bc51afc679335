import { equal, numeric } from '../compare.js';
import { str } from '../print.js';
import { contains, isIterable } from '../python/iterate.js';
import { binary, compare } from '../python/operators.js';
import { stringMethod } from '../python/string-methods.js';
import { define, defineWithRun } from '../signature.js';
import { Callable, Dict, Float, HostObject, Markup, text, Undefined, type Value } from '../values.js';

const is = (check: (value: Value) => boolean) => define('value', check);
const comparing = (operator: string) => define('value other', (value, other) => compare(operator, value, other));
const leaves = (value: Value, divisor: Value, rest: number) => equal(binary('%', value, divisor), rest);
const byMethod = (name: string) =>
  defineWithRun('value', (run, value) => (stringMethod(name, '') as Callable).call([str(value)], undefined, run));

function isSequence(value: Value): boolean {
  if (value instanceof HostObject) return Boolean(value.table.length && value.table.item);
  return value instanceof Undefined ? !value.strict : isIterable(value);
}

export const tests: Record<string, Callable> = {
  defined: is((value) => !(value instanceof Undefined)),
  undefined: is((value) => value instanceof Undefined),
  none: is((value) => value === null),
  boolean: is((value) => typeof value === 'boolean'),
  true: is((value) => value === true),
  false: is((value) => value === false),
  integer: is((value) => typeof value === 'number' || typeof value === 'bigint'),
  float: is((value) => value instanceof Float),
  number: is((value) => numeric(value) !== undefined),
  string: is((value) => text(value) !== undefined),
  mapping: is((value) => value instanceof Dict),
  sequence: is(isSequence),
  iterable: is(isIterable),
  callable: is(
    (value) =>
      value instanceof Callable || value instanceof Undefined || (value instanceof HostObject && !!value.table.call),
  ),
  escaped: is((value) => value instanceof Markup),
  odd: is((value) => leaves(value, 2, 1)),
  even: is((value) => leaves(value, 2, 0)),
  divisibleby: define('value num', (value, divisor) => leaves(value, divisor, 0)),
  lower: byMethod('islower'),
  upper: byMethod('isupper'),
  sameas: define('value other', (value, other) => value === other),
  in: define('value seq', (value, holder) => contains(holder, value)),
  filter: defineWithRun('value', (run, name) => run.filter(text(name) ?? '') !== undefined),
  test: defineWithRun('value', (run, name) => run.test(text(name) ?? '') !== undefined),
};

for (const names of ['== eq equalto', '!= ne', '< lt lessthan', '<= le', '> gt greaterthan', '>= ge']) {
  const [operator = '', ...words] = names.split(' ');
  for (const name of [operator, ...words]) tests[name] = comparing(operator);
}
