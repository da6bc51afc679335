/** One flag an item of each sequence: 1 where the item is not part of what the two have in common. */
export interface Changed {
  a: Uint8Array;
  b: Uint8Array;
}

/** Ranges of both sequences that are still to be compared. */
type Box = [aStart: number, aEnd: number, bStart: number, bEnd: number];

/**
 * Edits to try from each end of a box before it is cut at the best point so far. This bounds the time
 * for texts that share little but repeated lines; their diff stays correct, if not the shortest.
 */
const PATIENCE = 256;
const FAR = 0x7fffffff;

/** Myers' O(ND) difference algorithm in linear space. */
export function shortestEdit(a: Int32Array, b: Int32Array): Changed {
  const changed = { a: new Uint8Array(a.length), b: new Uint8Array(b.length) };
  const ahead = new Int32Array(a.length + b.length + 3);
  const behind = new Int32Array(ahead.length);
  const boxes: Box[] = [[0, a.length, 0, b.length]];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    let [aStart, aEnd, bStart, bEnd] = box;
    for (; aStart < aEnd && bStart < bEnd && a[aStart] === b[bStart]; aStart++) bStart++;
    for (; aStart < aEnd && bStart < bEnd && a[aEnd - 1] === b[bEnd - 1]; aEnd--) bEnd--;
    if (aStart === aEnd || bStart === bEnd) {
      changed.a.fill(1, aStart, aEnd);
      changed.b.fill(1, bStart, bEnd);
    } else {
      const [x, y] = midpoint(a, b, [aStart, aEnd, bStart, bEnd], ahead, behind);
      boxes.push([aStart, x, bStart, y], [x, aEnd, y, bEnd]);
    }
  }
  return changed;
}

/**
 * Where the searches from both ends of the box meet. The point (x, y) lies on diagonal `x - y + origin`;
 * `ahead` and `behind` hold the x that each search has reached on each diagonal.
 */
function midpoint(a: Int32Array, b: Int32Array, box: Box, ahead: Int32Array, behind: Int32Array): [number, number] {
  const [aStart, aEnd, bStart, bEnd] = box;
  const origin = b.length + 1;
  const lowest = aStart - bEnd + origin;
  const highest = aEnd - bStart + origin;
  const first = aStart - bStart + origin;
  const last = aEnd - bEnd + origin;
  const meetsGoingAhead = (first - last) % 2 !== 0;
  const lowEdge = (centre: number, edits: number) => Math.max(centre - edits, lowest + ((centre - edits - lowest) & 1));
  const highEdge = (centre: number, edits: number) =>
    Math.min(centre + edits, highest - ((centre + edits - highest) & 1));
  ahead[first] = aStart;
  behind[last] = aEnd;

  for (let edits = 1; edits <= PATIENCE; edits++) {
    const low = lowEdge(first, edits);
    const high = highEdge(first, edits);
    const lowBefore = lowEdge(last, edits - 1);
    const highBefore = highEdge(last, edits - 1);
    if (low < lowEdge(first, edits - 1)) ahead[low - 1] = -1;
    if (high > highEdge(first, edits - 1)) ahead[high + 1] = -1;
    for (let diagonal = high; diagonal >= low; diagonal -= 2) {
      let x = Math.max((ahead[diagonal - 1] as number) + 1, ahead[diagonal + 1] as number);
      let y = x - diagonal + origin;
      for (; x < aEnd && y < bEnd && a[x] === b[y]; x++) y++;
      ahead[diagonal] = x;
      const shared = meetsGoingAhead && diagonal >= lowBefore && diagonal <= highBefore;
      if (shared && (behind[diagonal] as number) <= x) return [x, y];
    }

    const lowBack = lowEdge(last, edits);
    const highBack = highEdge(last, edits);
    if (lowBack < lowBefore) behind[lowBack - 1] = FAR;
    if (highBack > highBefore) behind[highBack + 1] = FAR;
    for (let diagonal = highBack; diagonal >= lowBack; diagonal -= 2) {
      let x = Math.min(behind[diagonal - 1] as number, (behind[diagonal + 1] as number) - 1);
      let y = x - diagonal + origin;
      for (; x > aStart && y > bStart && a[x - 1] === b[y - 1]; x--) y--;
      behind[diagonal] = x;
      const shared = !meetsGoingAhead && diagonal >= low && diagonal <= high;
      if (shared && x <= (ahead[diagonal] as number)) return [x, y];
    }
  }

  let best: [number, number] = [aStart + 1, bStart];
  for (let diagonal = highEdge(first, PATIENCE); diagonal >= lowEdge(first, PATIENCE); diagonal -= 2) {
    const x = ahead[diagonal] as number;
    const y = x - diagonal + origin;
    const inside = x <= aEnd && y <= bEnd && x + y < aEnd + bEnd;
    if (inside && x + y > best[0] + best[1]) best = [x, y];
  }
  return best;
}
