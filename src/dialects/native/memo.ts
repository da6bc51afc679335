import type { Data } from '../../tree/data.js';
import type { Scope } from './scope.js';
import type { Fill, Variables } from './variables.js';

/** One thing that a piece of work asked of its scope, and what it got. */
type Reading = [kind: 'read' | 'has' | 'fills' | 'seed', name: string, value: unknown];

interface Kept<T> {
  readings: Reading[];
  result: T;
  used: number;
}

/** A result stays while the wizard's cursor wanders over other choices, and goes after this many renders. */
const PATIENCE = 16;

/** Keeps results for as long as every value that they were made from stays the same. */
export class Memo<T> {
  readonly #kept = new Map<string, Kept<T>>();
  #renders = 0;

  /** `work` gets a scope that notes what is read, and a list that gathers the fills it takes in. */
  get(key: string, scope: Scope, { fillsOf }: Variables, work: (scope: Scope, fills: Fill[]) => T): T {
    const look = (kind: Reading[0], name: string) => (kind === 'fills' ? fillsOf(name) : scope[kind](name));
    const kept = this.#kept.get(key);
    // In the order of reading, so that a value behind a test is looked at only if the test still leads there.
    if (kept?.readings.every(([kind, name, value]) => isSame(look(kind, name), value))) {
      kept.used = this.#renders;
      return kept.result;
    }
    const readings: Reading[] = [];
    const fills: Fill[] = [];
    const note = (kind: Reading[0], name: string) => {
      const value = look(kind, name);
      if (!readings.some((each) => each[1] === name && each[0] === kind)) readings.push([kind, name, value]);
      return value;
    };
    const watched: Scope = {
      ...scope,
      read: (name) => note('read', name) as Data | undefined,
      has: (ref) => note('has', ref) as boolean,
      seed: () => note('seed', '') as string,
      fills: (slot) =>
        (note('fills', slot) as Fill[]).map((fill) => {
          if (!fills.includes(fill)) fills.push(fill);
          return fill.text;
        }),
    };
    const result = work(watched, fills);
    this.#kept.set(key, { readings, result, used: this.#renders });
    return result;
  }

  /** Call once a render. */
  sweep(): void {
    if (++this.#renders % PATIENCE !== 0) return;
    for (const [key, { used }] of this.#kept) if (this.#renders - used > PATIENCE) this.#kept.delete(key);
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}
