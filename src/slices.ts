// Keys and signals do not get through while the wizard renders. A long rendering is therefore broken off between files
// and begun again. The files that it has made are remembered, so it goes on where it was.

class Unfinished extends Error {}

/** The clock starts at the first new file, so that each slice gets somewhere however long the way there is. */
let slice: { ms: number; end?: number } | undefined;

/** Runs `work` for about `ms`, and gives `undefined` if it needs another turn. Turns grow, so some turn is enough. */
export function forOneSlice<T>(work: () => T, ms: number, turn: number): { value: T } | undefined {
  const outer = slice;
  slice = { ms: ms * 1.05 ** turn };
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof Unfinished) return undefined;
    throw error;
  } finally {
    slice = outer;
  }
}

export function isSliced(): boolean {
  return slice !== undefined;
}

/** Marks a place where all work so far is remembered. */
export function mayBreakOff(): void {
  if (!slice) return;
  slice.end ??= performance.now() + slice.ms;
  if (performance.now() > slice.end) throw new Unfinished();
}
