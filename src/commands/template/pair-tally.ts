import type { Move, State } from './selections.js';

/** After this many moves that were to give a pair and did not, its two choices are taken not to go together. */
const ATTEMPTS = 3;

/** Counts which pairs of choices have been seen together. A choice pairs with itself too, so that a lone one counts. */
export function pairTally() {
  const numbers = new Map<string, Map<string, number>>();
  const numbered = new WeakMap<State, number[]>();
  /** For each choice: the others that it has been seen with, and how often each was missed. */
  const met: boolean[][] = [];
  const misses: number[][] = [];

  function numberOf(factor: string, value: string): number {
    const values = numbers.get(factor) ?? new Map<string, number>();
    const known = values.get(value);
    if (known !== undefined) return known;
    numbers.set(factor, values.set(value, met.length));
    misses.push([]);
    return met.push([]) - 1;
  }

  function choicesIn(state: State): number[] {
    const all = numbered.get(state) ?? [...state.facts].map(([factor, value]) => numberOf(factor, value));
    numbered.set(state, all);
    return all;
  }

  /** The choices that a move would newly pair with, if it changed nothing else. */
  function partnersOf(state: State, factor: string, value: string): number[] {
    const [moved, held] = [numberOf(factor, value), numberOf(factor, state.facts.get(factor) ?? '')];
    const others = [moved, ...choicesIn(state).filter((other) => other !== held)];
    return others.filter((other) => !met[moved]?.[other] && (misses[moved]?.[other] ?? 0) < ATTEMPTS);
  }

  return {
    gainOf: (state: State, factor: string, value: string) => partnersOf(state, factor, value).length,
    freshIn(state: State): number {
      const all = choicesIn(state);
      let count = 0;
      for (const a of all) for (const b of all) if (a <= b && !met[a]?.[b]) count++;
      return count;
    },
    cover(state: State): void {
      const all = choicesIn(state);
      for (const a of all) for (const b of all) (met[a] as boolean[])[b] = true;
    },
    noteMisses(state: State, { factor, value }: Move, outcome: State | undefined): void {
      const moved = numberOf(factor, value);
      const got = new Set(outcome?.facts.get(factor) === value ? choicesIn(outcome) : []);
      const row = misses[moved] as number[];
      for (const other of partnersOf(state, factor, value)) if (!got.has(other)) row[other] = (row[other] ?? 0) + 1;
    },
    count: () => met.reduce((sum, row, a) => sum + row.filter((_, b) => b > a).length, 0),
  };
}
