// The wizard listens for signals and reads Ctrl-C as a key, so neither gets through while it renders. A long rendering
// is therefore broken off between files and begun again. What it has made so far is remembered, so nothing is done twice.

const FIRST_SLICE_MS = 400;

class Unfinished extends Error {}

let endOfSlice: number | undefined;

/** Runs `work` for a while, and gives `undefined` if it needs another turn. Turns grow, so some turn is enough. */
export function forOneSlice<T>(work: () => T, turn: number): { value: T } | undefined {
  const outer = endOfSlice;
  endOfSlice = performance.now() + FIRST_SLICE_MS * 1.1 ** turn;
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof Unfinished) return undefined;
    throw error;
  } finally {
    endOfSlice = outer;
  }
}

export function isSliced(): boolean {
  return endOfSlice !== undefined;
}

/** Marks a place where all work so far is remembered. */
export function mayBreakOff(): void {
  if (endOfSlice !== undefined && performance.now() > endOfSlice) throw new Unfinished();
}
