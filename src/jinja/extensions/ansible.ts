import { checkNesting, fail, spend } from '../budget.js';
import { groupBy } from '../builtins/list-filters.js';
import { equal, truthy } from '../compare.js';
import { str } from '../print.js';
import { getItem, itemOf } from '../python/access.js';
import { sortBy } from '../python/collection-methods.js';
import { asText, isIterable, iterate } from '../python/iterate.js';
import { asInteger, wrongType } from '../python/numbers.js';
import { choose, fractions, seeded } from '../python/random.js';
import { define, defineWithRun } from '../signature.js';
import type { Extension } from '../types.js';
import type { Run } from '../values.js';
import { Dict, int, sequence, Tuple, text, typeName, Undefined, type Value } from '../values.js';
import { dataFilters } from './ansible-data.js';
import { pathFilters } from './ansible-paths.js';
import { regexFilters } from './ansible-regex.js';
import { textFilters } from './ansible-text.js';

function toBool(value: Value): Value {
  if (value === null) return null;
  const word = text(value);
  return word === undefined ? equal(value, 1) : /^(yes|on|1|true)$/i.test(word);
}

function flatten(value: Value, levels: number, depth = 0): Value[] {
  checkNesting(depth);
  const items = iterate(value).filter((item) => item !== null && item !== 'None' && item !== 'null');
  // Each item is copied once for every level above it.
  spend((items.length + 1) * (depth + 1));
  return items.flatMap((item) => (sequence(item) && depth < levels ? flatten(item, levels, depth + 1) : [item]));
}

function subelements(value: Value, path: Value, skipMissing: Value = false): Value[] {
  const steps = sequence(path) ?? asText(path).split('.');
  return (value instanceof Dict ? value.values() : iterate(value)).flatMap((element) => {
    spend(steps.length);
    const found = steps.reduce<Value | undefined>(
      (holder, step) => (holder === undefined ? holder : itemOf(holder, step)),
      element,
    );
    if (found === undefined) return truthy(skipMissing) ? [] : fail(`An item has no "${str(path)}".`);
    if (!Array.isArray(found)) wrongType('a list', found);
    spend(found.length);
    return found.map((item) => new Tuple([element, item]));
  });
}

function random(run: Run, end: Value, start: Value = null, step: Value = null, seed: Value = null): Value {
  const [fraction = 0] = fractions(seeded(run, seed), 1);
  if (isIterable(end)) return choose(iterate(end), fraction);
  const [first, stride] = [asInteger(start ?? 0), asInteger(step ?? 1) || 1];
  const count = Math.ceil((asInteger(end) - first) / stride);
  if (!(count > 0) || !Number.isFinite(count)) fail('There is nothing to choose from.');
  return int(BigInt(first) + BigInt(Math.floor(fraction * count)) * BigInt(stride));
}

function shuffle(run: Run, value: Value, seed: Value = null): Value {
  if (!isIterable(value)) return value;
  const items = iterate(value);
  const keys = fractions(seeded(run, seed), items.length);
  return sortBy([...items.entries()], ([index]) => (keys[index] as number) * 2 ** 48).map(([, item]) => item);
}

function randomMac(run: Run, prefix: Value, seed: Value = null): string {
  const given = asText(prefix).toLowerCase().split(':').filter(Boolean);
  if (given.length > 5 || !given.every((part) => /^[\da-f]{2}$/.test(part))) {
    fail('A MAC address starts with up to five pairs of hexadecimal digits, such as "52:54:00".');
  }
  const drawn = Buffer.from(seeded(run, seed).randomBytes(6 - given.length)).toString('hex');
  return [...given, ...(drawn.match(/../g) ?? [])].join(':');
}

/** The filters of jinja2-ansible-filters, which Copier gives every template. */
export const ansibleExtension: Extension = {
  filters: {
    ...dataFilters,
    ...pathFilters,
    ...regexFilters,
    ...textFilters,
    bool: define('a', toBool),
    ternary: define('value true_val false_val none_val?', (value, yes, no, none = null) =>
      value === null && none !== null ? none : truthy(value) ? yes : no,
    ),
    mandatory: define('a msg?', (value, message = null) => {
      if (!(value instanceof Undefined)) return value;
      return message === null ? value.fail() : fail(str(message));
    }),
    type_debug: define('o', (value) =>
      value === null ? 'NoneType' : typeName(value).replace('undefined', 'Undefined'),
    ),
    extract: defineWithRun('item container morekeys?', (run, key, container, more = null) =>
      [key, ...(Array.isArray(more) ? more : more === null ? [] : [more])].reduce<Value>(
        (holder, step) => getItem(holder, step, run.missing('').strict),
        container,
      ),
    ),
    flatten: define('mylist levels?', (value, levels = null) =>
      flatten(value, levels === null ? Infinity : asInteger(levels)),
    ),
    subelements: define('obj subelements skip_missing?', subelements),
    ans_groupby: defineWithRun('value attribute', (run, value, attribute) =>
      groupBy(run, value, attribute).map((group) => new Tuple(group)),
    ),
    ans_random: defineWithRun('end start? step? seed?', random),
    shuffle: defineWithRun('mylist seed?', shuffle),
    random_mac: defineWithRun('value seed?', randomMac),
  },
};
