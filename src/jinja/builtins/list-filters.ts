import { fail, spend } from '../budget.js';
import { equal, order, truthy } from '../compare.js';
import { joinText, str } from '../print.js';
import { getItem, getSlice } from '../python/access.js';
import { pairs, sortBy } from '../python/collection-methods.js';
import { asText, generator, iterate, length } from '../python/iterate.js';
import { joinMarkup } from '../python/markup.js';
import { asInteger, wrongType } from '../python/numbers.js';
import { binary } from '../python/operators.js';
import { choose, fractions } from '../python/random.js';
import { split } from '../python/strings.js';
import { define, defineWithRun } from '../signature.js';
import type { Run } from '../values.js';
import { Callable, Dict, HostObject, Tuple, text, Undefined, type Value } from '../values.js';

type Getter = (item: Value) => Value;

/** Follows a path such as `address.lines.0` from an item. */
function getter(run: Run, attribute: Value, fallback: Value = null): Getter {
  const { strict } = run.missing('');
  const steps =
    text(attribute) === undefined
      ? [attribute]
      : split(asText(attribute), '.', -1).map((step) => (/^\d{1,15}$/.test(step) ? Number(step) : step));
  return (item) => {
    spend(steps.length / 2);
    return (attribute === null ? [] : steps).reduce<Value>((holder, step) => {
      const found = getItem(holder, step, strict);
      return fallback !== null && found instanceof Undefined ? fallback : found;
    }, item);
  };
}

const folded = (value: Value, caseSensitive: Value) =>
  text(value) === undefined || truthy(caseSensitive) ? value : asText(value).toLowerCase();

function named(run: Run, kind: 'filter' | 'test', name: Value): Callable {
  spend(1);
  return run[kind](str(name)) ?? fail(`There is no ${kind} "${str(name)}".`);
}

const map = new Callable(([value = null, name, ...args], options, run) =>
  generator(() => {
    if (!truthy(value)) return [];
    if (name !== undefined)
      return iterate(value).map((item) => named(run, 'filter', name).call([item, ...args], options, run));
    const attribute = options?.get('attribute');
    if (attribute === undefined) fail('The "map" filter needs the name of a filter, or attribute=.');
    return iterate(value).map(getter(run, attribute, options?.get('default')));
  }),
);

function selecting(wanted: boolean, byAttribute: boolean): Callable {
  return new Callable(([value = null, ...rest], options, run) =>
    generator(() => {
      if (!truthy(value)) return [];
      if (byAttribute && rest.length === 0) fail('The name of an attribute is missing.');
      const get = getter(run, byAttribute ? (rest[0] as Value) : null);
      const [name, ...args] = rest.slice(byAttribute ? 1 : 0);
      const test: Getter = (item) =>
        name === undefined ? item : named(run, 'test', name).call([item, ...args], options, run);
      return iterate(value).filter((item) => truthy(test(get(item))) === wanted);
    }),
  );
}

function extreme(sign: number): Callable {
  return defineWithRun('value case_sensitive? attribute?', (run, value, exact = false, attribute = null) => {
    const get = getter(run, attribute);
    const keyed = iterate(value).map((item) => ({ item, key: folded(get(item), exact) }));
    if (keyed.length === 0) return run.missing('The list is empty.');
    return keyed.reduce((best, next) => (sign * order(next.key, best.key) > 0 ? next : best)).item;
  });
}

function sort(run: Run, value: Value, reverse: Value = false, exact: Value = false, attribute: Value = null): Value {
  const getters = (text(attribute) === undefined ? [attribute] : split(asText(attribute), ',', -1)).map((one) =>
    getter(run, one),
  );
  return sortBy(iterate(value), (item) => getters.map((get) => folded(get(item), exact)), truthy(reverse));
}

function dictsort(value: Value, exact: Value = false, by: Value = 'key', reverse: Value = false): Value {
  if (by !== 'key' && by !== 'value') fail('A dict is sorted by "key" or by "value".');
  if (!(value instanceof Dict)) wrongType('a dict', value);
  return sortBy(pairs(value), ({ items }) => folded(items[by === 'key' ? 0 : 1] as Value, exact), truthy(reverse));
}

export function groupBy(
  run: Run,
  value: Value,
  attribute: Value,
  fallback: Value = null,
  exact: Value = false,
): [Value, Value[]][] {
  const get = getter(run, attribute, fallback);
  const groups: [Value, Value[]][] = [];
  for (const item of sortBy(iterate(value), (one) => folded(get(one), exact))) {
    const last = groups.at(-1);
    if (last && equal(folded(last[0], exact), folded(get(item), exact))) last[1].push(item);
    else groups.push([get(item), [item]]);
  }
  return groups;
}

function unique(run: Run, value: Value, exact: Value = false, attribute: Value = null): Value {
  const [get, seen] = [getter(run, attribute), new Dict()];
  return generator(() =>
    iterate(value).filter((item) => {
      spend(1);
      const before = seen.size;
      return seen.set(folded(get(item), exact), null).size > before;
    }),
  );
}

function batch(value: Value, count: Value, filler: Value = null): Value[] {
  const size = asInteger(count);
  if (size < 1) fail('The size of a batch must be above zero.');
  const items = iterate(value);
  spend(items.length + (filler === null ? 0 : size));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) => {
    const row = items.slice(index * size, (index + 1) * size);
    while (filler !== null && row.length < size) row.push(filler);
    return row;
  });
}

function slice(value: Value, count: Value, filler: Value = null): Value[] {
  const columns = asInteger(count);
  if (columns < 1) fail('The number of slices must be above zero.');
  spend(columns);
  const items = iterate(value);
  const [size, longer] = [Math.floor(items.length / columns), items.length % columns];
  const start = (index: number) => index * size + Math.min(index, longer);
  return Array.from({ length: columns }, (_, index) => {
    const column = items.slice(start(index), start(index + 1));
    return filler !== null && index >= longer ? [...column, filler] : column;
  });
}

const orMissing = (run: Run, item: Value | undefined) =>
  item === undefined ? run.missing('The list is empty.') : item;
const size = define('value', length);

export const listFilters: Record<string, Callable> = {
  length: size,
  count: size,
  list: define('value', (value) => [...iterate(value)]),
  first: defineWithRun('seq', (run, value) =>
    orMissing(run, value instanceof HostObject && value.table.next ? value.table.next() : iterate(value)[0]),
  ),
  last: defineWithRun('seq', (run, value) => orMissing(run, iterate(value).at(-1))),
  random: defineWithRun('seq', (run, value) =>
    orMissing(run, length(value) > 0 ? choose(iterate(value), fractions(run, 1)[0]) : undefined),
  ),
  reverse: define('value', (value) => {
    if (text(value) !== undefined) return getSlice(value, [null, null, -1]);
    const items = iterate(value).toReversed();
    return value instanceof HostObject && value.table.next ? items : generator(() => items);
  }),
  join: defineWithRun('value d? attribute?', (run, value, separator = '', attribute = null) => {
    const items = iterate(value).map(getter(run, attribute));
    return run.autoescape ? joinMarkup(items, separator) : joinText(items, str(separator), str);
  }),
  sum: defineWithRun('iterable attribute? start?', (run, value, attribute = null, start = 0) =>
    iterate(value)
      .map(getter(run, attribute))
      .reduce((total, item) => binary('+', total, item), start),
  ),
  items: define('value', (value) =>
    generator(() =>
      value instanceof Dict ? pairs(value) : value instanceof Undefined ? [] : wrongType('a dict', value),
    ),
  ),
  map,
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
  min: extreme(-1),
  max: extreme(1),
  sort: defineWithRun('value reverse? case_sensitive? attribute?', sort),
  dictsort: define('value case_sensitive? by? reverse?', dictsort),
  unique: defineWithRun('value case_sensitive? attribute?', unique),
  groupby: defineWithRun('value attribute default? case_sensitive?', (run, value, attribute, fallback, exact) =>
    groupBy(run, value, attribute, fallback, exact).map((group) => new Tuple(group, ['grouper', 'list'])),
  ),
  batch: define('value linecount fill_with?', (value, count, filler) => generator(() => batch(value, count, filler))),
  slice: define('value slices fill_with?', (value, count, filler) => generator(() => slice(value, count, filler))),
};
