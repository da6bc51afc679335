import { mayBreakOff } from '../../slices.js';
import type { Data } from '../../tree/data.js';
import type { Scope } from './scope.js';
import type { Fill, Variables } from './variables.js';

/** One thing that a piece of work asked of its scope, and what it got. */
type Reading = [kind: 'read' | 'has' | 'fills' | 'seed', name: string, value: unknown];

interface Shelf<Source, Result> {
  kept: Map<Source, { readings: Reading[]; result: Result }>;
  used: number;
}

/** A block's results stay while the wizard's cursor wanders over other choices, and go after this many renders. */
const PATIENCE = 16;

/** Keeps what is made of each source, for as long as every value that it was made from stays the same. */
export class Memo<Source, Result> {
  readonly #shelves = new Map<string, Shelf<Source, Result>>();
  #renders = 0;

  /** `work` gets a scope that notes what is read, and a list that gathers the fills it takes in. */
  map(
    sources: Source[],
    scope: Scope,
    { fillsOf }: Variables,
    work: (source: Source, scope: Scope, fills: Fill[]) => Result,
  ): Result[] {
    const kept: Shelf<Source, Result>['kept'] = this.#shelves.get(scope.ref)?.kept ?? new Map();
    this.#shelves.set(scope.ref, { kept, used: this.#renders });
    let readings: Reading[] = [];
    let fills: Fill[] = [];
    const look = (kind: Reading[0], name: string) => (kind === 'fills' ? fillsOf(name) : scope[kind](name));
    const stillHolds = (reading: Reading) => isSame(look(reading[0], reading[1]), reading[2]);
    const note = (kind: Reading[0], name: string) => {
      for (const each of readings) if (each[1] === name && each[0] === kind) return each[2];
      const value = look(kind, name);
      readings.push([kind, name, value]);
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
    return sources.map((source) => {
      const before = kept.get(source);
      // In the order of reading, so that a value behind a test is looked at only if the test still leads there.
      if (before?.readings.every(stillHolds)) return before.result;
      readings = [];
      fills = [];
      const result = work(source, watched, fills);
      kept.set(source, { readings, result });
      mayBreakOff();
      return result;
    });
  }

  /** Call once a render. */
  sweep(): void {
    this.#renders++;
    for (const [ref, { used }] of this.#shelves) if (this.#renders - used > PATIENCE) this.#shelves.delete(ref);
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}
