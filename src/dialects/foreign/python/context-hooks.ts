import { str } from '../../../jinja/print.js';
import type { Variables } from '../../../jinja/types.js';
import { Dict, type Run, type Value } from '../../../jinja/values.js';
import type { Converse } from './conversation.js';
import { toWire, type Wire } from './wire.js';

interface Hooked {
  changes: Record<string, Wire>;
  /** The variables that the hooks looked at; `null` for all of them. */
  reads: string[] | null;
}

const KEPT_RESULTS = 64;

/** Runs Copier's context hooks before each render, or repeats what they did while all that they read is the same. */
export function contextHooks(converse: Converse, read: (wire: Wire) => Value) {
  const results: (Hooked & { print: string })[] = [];
  let draws = false;

  function resultFor(variables: Variables, run: Run): Hooked {
    const seed = draws ? sharedSeed(run) : undefined;
    const printOf = (names: string[] | null) =>
      JSON.stringify([seed, +run.frozen.now, toWire(allOf(variables, names ?? undefined))]);
    const prints = new Map<string, string>();
    const known = results.find(({ reads, print }) => {
      const key = JSON.stringify(reads);
      if (!prints.has(key)) prints.set(key, printOf(reads));
      return prints.get(key) === print;
    });
    if (known) return known;
    const request = { do: 'hook', variables: toWire(allOf(variables)), seed };
    const result = converse<Hooked>('a context hook', request, run.frozen);
    if (result.drew && !draws) {
      draws = true;
      return resultFor(variables, run);
    }
    if (results.unshift({ ...result, print: printOf(result.reads) }) > KEPT_RESULTS) results.pop();
    return result;
  }

  return (variables: Variables, run: Run): Variables => {
    const { changes } = resultFor(variables, run);
    const changed = new Map(Object.entries(changes).map(([name, wire]) => [name, read(wire)]));
    return {
      get: (name) => (changed.has(name) ? changed.get(name) : variables.get(name)),
      keys: () => [...namesOf(variables), ...changed.keys()],
    };
  };
}

export function allOf(variables: Variables, names = namesOf(variables)): Dict {
  const found = names.map((name) => [name, variables.get(name)] as const);
  return new Dict(found.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const])));
}

function namesOf(variables: Variables): string[] {
  return variables.keys?.().map(str) ?? [];
}

/** For random values that every file is to see alike. */
export function sharedSeed(run: Run): string {
  // This tells the render that it depends on chance.
  run.randomBytes(1);
  return run.frozen.seed.replace(/\/.*/s, '');
}
