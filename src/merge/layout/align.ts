import { findHunks, type Hunk } from '../hunks.js';
import { gapAt, type Source } from '../tokens/source.js';

/** How many tokens in a row make an anchor. */
const RUN = 6;

/** The differences between the tokens of two texts. */
export function tokenHunks(before: Source, after: Source): Hunk[] {
  const hunks: Hunk[] = [];
  let [x, y] = [0, 0];
  const ends: [number, number] = [before.keys.length, after.keys.length];
  for (const [toX, toY] of [...anchors(before.keys, after.keys), ends]) {
    if (toX > x || toY > y) {
      for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(
        before.keys.slice(x, toX),
        after.keys.slice(y, toY),
      )) {
        hunks.push({ oldStart: x + oldStart, oldEnd: x + oldEnd, newStart: y + newStart, newEnd: y + newEnd });
      }
    }
    [x, y] = [toX + 1, toY + 1];
  }
  hunks.forEach((hunk, index) => {
    slideToLines(hunk, before, after, hunks[index - 1]?.oldEnd ?? -1, hunks[index + 1]?.oldStart ?? ends[0] + 1);
  });
  return hunks;
}

/**
 * Tokens that surely stand for each other: each is amid a run that both texts have once. Code has so many commas and
 * brackets that the shortest difference alone would pair unrelated passages.
 */
function anchors(a: string[], b: string[]): [number, number][] {
  const [inA, inB] = [uniqueRuns(a), uniqueRuns(b)];
  const pairs: [number, number][] = [];
  for (const [run, x] of inA) {
    const y = inB.get(run) ?? -1;
    if (x !== -1 && y !== -1) pairs.push([x + RUN / 2, y + RUN / 2]);
  }

  // The longest chain of pairs that rises on both sides.
  const tails: number[] = [];
  const previous = pairs.map(([, y], index) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((pairs[tails[middle] as number] as [number, number])[1] < y) low = middle + 1;
      else high = middle;
    }
    tails[low] = index;
    return tails[low - 1];
  });
  const chain: [number, number][] = [];
  for (let at = tails.at(-1); at !== undefined; at = previous[at]) chain.push(pairs[at] as [number, number]);
  return chain.reverse();
}

/** Where each run of keys starts, or -1 if in several places. */
function uniqueRuns(keys: string[]): Map<string, number> {
  const runs = new Map<string, number>();
  for (let index = 0; index + RUN <= keys.length; index++) {
    const run = keys.slice(index, index + RUN).join('\0');
    runs.set(run, runs.has(run) ? -1 : index);
  }
  return runs;
}

/** Moves a mere insertion or deletion, where that changes nothing, so that it takes whole lines. */
function slideToLines(hunk: Hunk, before: Source, after: Source, above: number, below: number): void {
  const inserts = hunk.oldStart === hunk.oldEnd;
  if (!inserts && hunk.newStart !== hunk.newEnd) return;
  const [source, start, end] = inserts ? [after, hunk.newStart, hunk.newEnd] : [before, hunk.oldStart, hunk.oldEnd];
  const { keys } = source;
  let [up, down] = [0, 0];
  while (hunk.oldStart - up - 1 > above && keys[start - up - 1] === keys[end - up - 1]) up++;
  while (hunk.oldEnd + down + 1 < below && keys[start + down] === keys[end + down]) down++;

  const breaks = (index: number) => (index === 0 ? 2 : Math.min(2, gapAt(source, index).split('\n').length - 1));
  const score = (by: number) => Math.sqrt(breaks(start + by)) + Math.sqrt(breaks(end + by));
  let best = down;
  for (let by = down - 1; by >= -up; by--) if (score(by) > score(best)) best = by;
  for (const edge of ['oldStart', 'oldEnd', 'newStart', 'newEnd'] as const) hunk[edge] += best;
}
