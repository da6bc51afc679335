import { ascend, descend, fail, spend, spendOnText } from '../budget.js';
import { equal } from '../compare.js';
import { str } from '../print.js';
import { Dict, HostObject, sequence, text, typeName, Undefined, type Value } from '../values.js';
import { lengthOf } from './characters.js';
import { wrongType } from './numbers.js';

/** What a loop over the value goes through. For a list this is the list itself, so copy it before changing it. */
export function iterate(value: Value): readonly Value[] {
  const items = sequence(value);
  if (items) {
    spend(items.length / 4);
    return items;
  }
  if (value instanceof Dict) return value.keys();
  if (value instanceof HostObject && value.table.iterate) return value.table.iterate();
  const characters = value instanceof Undefined ? str(value) : text(value);
  if (characters === undefined) fail(`Cannot loop over ${typeName(value)}.`);
  spend(characters.length / 2);
  return Array.from(characters);
}

export function isIterable(value: Value): boolean {
  if (value instanceof HostObject) return value.table.iterate !== undefined;
  if (value instanceof Undefined) return !value.strict || value.fail();
  return value instanceof Dict || (sequence(value) ?? text(value)) !== undefined;
}

export function length(value: Value): number {
  if (value instanceof Dict) return value.size;
  if (value instanceof HostObject && value.table.length) return value.table.length();
  const characters = value instanceof Undefined ? str(value) : text(value);
  if (characters !== undefined) return lengthOf(characters);
  const hint = isIterable(value) ? 'Put the "list" filter before it.' : undefined;
  return sequence(value)?.length ?? fail(`A value of type ${typeName(value)} has no length.`, hint);
}

export function asText(value: Value): string {
  const found = text(value) ?? wrongType('a string', value);
  spendOnText(found.length);
  return found;
}

export function contains(holder: Value, item: Value): boolean {
  if (text(holder) !== undefined) return asText(holder).includes(asText(item));
  if (holder instanceof Dict) return holder.has(item);
  if (holder instanceof HostObject && holder.table.contains) return holder.table.contains(item);
  return iterate(holder).some((candidate) => equal(candidate, item, 1));
}

/** What `map` and `select` give: always true, without a length, and empty after one pass. */
export function generator(produce: () => readonly Value[]): HostObject {
  let items: readonly Value[] | undefined;
  let taken = 0;
  spend(8);
  const all = () => {
    descend();
    try {
      items ??= produce();
      return items;
    } finally {
      ascend();
    }
  };
  return new HostObject({
    type: 'generator',
    next: () => all()[taken++],
    iterate() {
      const rest = all().slice(taken);
      taken += rest.length;
      return rest;
    },
  });
}
