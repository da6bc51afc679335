import { fail } from '../budget.js';
import { namespaces } from '../builtins/globals.js';
import { iterate } from '../python/iterate.js';
import type { Target } from '../syntax/ast.js';
import type { Value } from '../values.js';
import { lookUp } from './evaluate.js';
import type { Frame } from './render.js';

export function assign(target: Target, value: Value, frame: Frame): void {
  if (typeof target === 'string') frame.scope.set(target, value);
  else if (Array.isArray(target)) {
    const items = iterate(value);
    if (items.length !== target.length) fail(`Expected ${target.length} values to unpack, but got ${items.length}.`);
    for (const [index, part] of target.entries()) assign(part, items[index] as Value, frame);
  } else {
    const holder = lookUp(target.namespace, frame);
    const attributes = typeof holder === 'object' && holder !== null ? namespaces.get(holder) : undefined;
    if (!attributes)
      fail(`"${target.namespace}" is not a namespace, so its attributes cannot be set.`, 'Make one with namespace().');
    attributes.set(target.name, value);
  }
}
