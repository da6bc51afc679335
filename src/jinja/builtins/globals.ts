import { fail, spend } from '../budget.js';
import { equal, truthy } from '../compare.js';
import { joinText, repr } from '../print.js';
import { attributeOf } from '../python/access.js';
import { fill, tupleMethods } from '../python/collection-methods.js';
import { iterate } from '../python/iterate.js';
import { asInteger, sliceIndices } from '../python/numbers.js';
import { choose, fractions } from '../python/random.js';
import { capitalize } from '../python/strings.js';
import { define, defineWithRun } from '../signature.js';
import type { Run } from '../values.js';
import { Dict, HostObject, Markup, typeName, type Value } from '../values.js';

/** The attributes of each namespace, the one kind of object that `set` can change. */
export const namespaces = new WeakMap<object, Dict>();

function range(start: number, stop: number, step: number): HostObject {
  if (step === 0) fail('The step of a range cannot be zero.');
  if (![start, stop, step, stop - start].every(Number.isSafeInteger)) fail('This range is too large.');
  const length = Math.max(0, Math.ceil((stop - start) / step));
  const bounds = new Map(Object.entries({ start, stop, step }));
  const items = () => {
    spend(length);
    const all = new Array<number>(length);
    for (let index = 0; index < length; index++) all[index] = start + index * step;
    return all;
  };
  return new HostObject({
    type: 'range',
    attributes: (name) => bounds.get(name) ?? (tupleMethods.has(name) ? attributeOf(items(), name) : undefined),
    iterate: items,
    length: () => length,
    item(key) {
      const index = typeof key === 'number' || typeof key === 'boolean' ? Number(key) : length;
      return index >= -length && index < length ? start + (index < 0 ? index + length : index) * step : undefined;
    },
    slice(limits) {
      const [from, to, stride] = sliceIndices(limits, length);
      return range(start + from * step, start + to * step, stride * step);
    },
    operate: (operator, other) =>
      operator === '==' && typeName(other) === 'range' ? equal(items(), [...iterate(other)]) : undefined,
    repr: () => `range(${start}, ${stop}${step === 1 ? '' : `, ${step}`})`,
  });
}

function namespace(sources: Value, options: Value): HostObject {
  const attributes = fill(new Dict(), sources, options);
  const object = new HostObject({
    type: 'namespace',
    attributes: (name) => attributes.get(name),
    repr: () => `<Namespace ${repr(attributes)}>`,
  });
  namespaces.set(object, attributes);
  return object;
}

function cycler(given: Value): HostObject {
  const items = iterate(given);
  if (items.length === 0) fail('There is nothing to cycle through.');
  let turn = 0;
  const methods = new Map([
    ['next', define('', () => items[turn++ % items.length] as Value)],
    [
      'reset',
      define('', () => {
        turn = 0;
        return null;
      }),
    ],
  ]);
  return new HostObject({
    type: 'cycler',
    attributes: (name) => (name === 'current' ? items[turn % items.length] : methods.get(name)),
  });
}

function joiner(separator: Value = ', '): Value {
  let calls = 0;
  return define('', () => (calls++ === 0 ? '' : separator));
}

const filler = 'lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor ut labore et magna aliqua';

function lipsum(run: Run, count: Value = 5, html: Value = true, least: Value = 20, most: Value = 100): Value {
  const words = filler.split(' ');
  const paragraphs = fractions(run, Math.max(0, asInteger(count))).map((fraction) => {
    const size = Math.max(0, asInteger(least) + Math.floor(fraction * (asInteger(most) - asInteger(least))));
    return `${capitalize(joinText(fractions(run, size), ' ', (next) => choose(words, next)))}.`;
  });
  return truthy(html)
    ? new Markup(joinText(paragraphs, '\n', (words) => `<p>${words}</p>`))
    : joinText(paragraphs, '\n\n', String);
}

export const globals: Record<string, Value> = {
  range: define('start stop? step?', (start, stop, step = 1) =>
    stop === undefined ? range(0, asInteger(start), 1) : range(asInteger(start), asInteger(stop), asInteger(step)),
  ),
  dict: define('*sources **options', (sources, options) => fill(new Dict(), sources, options)),
  namespace: define('*sources **options', namespace),
  cycler: define('*items', cycler),
  joiner: define('sep?', joiner),
  lipsum: defineWithRun('n? html? min? max?', lipsum),
};
