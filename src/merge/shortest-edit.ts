/** One flag an item of each sequence: 1 where the item is not part of what the two have in common. */
export interface Changed {
  a: Uint8Array;
  b: Uint8Array;
}

/** Ranges of both sequences that are still to be compared. */
interface Box {
  aStart: number;
  aEnd: number;
  bStart: number;
  bEnd: number;
}

/**
 * Edits to try from each end of a box before it is cut at the best point so far. This bounds the time
 * for texts that share little but repeated lines; their diff stays correct, if not the shortest.
 */
const PATIENCE = 256;
const FAR = 0x3fffffff;

/**
 * The point (x, y) lies on diagonal `x - y + origin`. `ahead` and `behind` hold the x that the searches
 * from a box's start and from its end have reached on each diagonal.
 */
interface Search {
  a: Int32Array;
  b: Int32Array;
  origin: number;
  ahead: Int32Array;
  behind: Int32Array;
}

/** Myers' O(ND) difference algorithm in linear space. */
export function shortestEdit(a: Int32Array, b: Int32Array): Changed {
  const changed = { a: new Uint8Array(a.length), b: new Uint8Array(b.length) };
  const size = a.length + b.length + 5;
  const search = { a, b, origin: b.length + 2, ahead: new Int32Array(size), behind: new Int32Array(size) };
  const boxes: Box[] = [{ aStart: 0, aEnd: a.length, bStart: 0, bEnd: b.length }];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    let { aStart, aEnd, bStart, bEnd } = box;
    for (; aStart < aEnd && bStart < bEnd && a[aStart] === b[bStart]; aStart++) bStart++;
    for (; aStart < aEnd && bStart < bEnd && a[aEnd - 1] === b[bEnd - 1]; aEnd--) bEnd--;
    if (aStart === aEnd || bStart === bEnd) {
      changed.a.fill(1, aStart, aEnd);
      changed.b.fill(1, bStart, bEnd);
    } else {
      const { x, y } = midpoint(search, { aStart, aEnd, bStart, bEnd });
      boxes.push({ aStart, aEnd: x, bStart, bEnd: y }, { aStart: x, aEnd, bStart: y, bEnd });
    }
  }
  return changed;
}

/** Where the searches from both ends of the box meet. */
function midpoint(search: Search, box: Box): { x: number; y: number } {
  const { origin, ahead, behind } = search;
  const lowest = box.aStart - box.bEnd + origin;
  const highest = box.aEnd - box.bStart + origin;
  const first = box.aStart - box.bStart + origin;
  const last = box.aEnd - box.bEnd + origin;
  const meetsGoingAhead = ((first - last) & 1) === 1;
  ahead[first] = box.aStart;
  behind[last] = box.aEnd;

  // Each search covers every other diagonal from its `low` to its `high`.
  let low = first;
  let high = first;
  let lowBack = last;
  let highBack = last;
  for (let edits = 1; edits <= PATIENCE; edits++) {
    ahead[low - 2] = ahead[high + 2] = -1;
    low += low > lowest ? -1 : 1;
    high += high < highest ? 1 : -1;
    advance(search, box, low, high);
    let met = meetsGoingAhead ? meeting(search, Math.max(low, lowBack), Math.min(high, highBack)) : -1;
    let reached = ahead;
    if (met === -1) {
      behind[lowBack - 2] = behind[highBack + 2] = FAR;
      lowBack += lowBack > lowest ? -1 : 1;
      highBack += highBack < highest ? 1 : -1;
      retreat(search, box, lowBack, highBack);
      met = meetsGoingAhead ? -1 : meeting(search, Math.max(low, lowBack), Math.min(high, highBack));
      reached = behind;
    }
    if (met !== -1) return { x: reached[met] as number, y: (reached[met] as number) - met + origin };
  }
  return furthest(search, box, low, high);
}

function advance({ a, b, origin, ahead }: Search, { aEnd, bEnd }: Box, low: number, high: number): void {
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    let x = Math.max((ahead[diagonal - 1] as number) + 1, ahead[diagonal + 1] as number);
    for (let y = x - diagonal + origin; x < aEnd && y < bEnd && a[x] === b[y]; y++) x++;
    ahead[diagonal] = x;
  }
}

function retreat({ a, b, origin, behind }: Search, { aStart, bStart }: Box, low: number, high: number): void {
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    let x = Math.min(behind[diagonal - 1] as number, (behind[diagonal + 1] as number) - 1);
    for (let y = x - diagonal + origin; x > aStart && y > bStart && a[x - 1] === b[y - 1]; y--) x--;
    behind[diagonal] = x;
  }
}

/** The highest diagonal on which the two searches have passed each other, or -1. */
function meeting({ ahead, behind }: Search, low: number, high: number): number {
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    if ((behind[diagonal] as number) <= (ahead[diagonal] as number)) return diagonal;
  }
  return -1;
}

function furthest({ origin, ahead }: Search, box: Box, low: number, high: number): { x: number; y: number } {
  let best = { x: box.aStart + 1, y: box.bStart };
  for (let diagonal = high; diagonal >= low; diagonal -= 2) {
    const x = ahead[diagonal] as number;
    const y = x - diagonal + origin;
    const inside = x <= box.aEnd && y <= box.bEnd && x + y < box.aEnd + box.bEnd;
    if (inside && x + y > best.x + best.y) best = { x, y };
  }
  return best;
}
