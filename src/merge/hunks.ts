import { type Changed, shortestEdit } from './shortest-edit.js';

/** The items `oldStart` up to `oldEnd` give way to the items `newStart` up to `newEnd`. */
export interface Hunk {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

const SURROUNDINGS = 100;

/** The differences between two lists. Where a hunk could stand in several places, it stands where git puts it. */
export function findHunks(before: readonly string[], after: readonly string[]): Hunk[] {
  return hunksFrom(before)(after);
}

/** As `findHunks`, for comparing one list with several. */
export function hunksFrom(before: readonly string[]): (after: readonly string[]) => Hunk[] {
  // An item is numbered by its first place in `before`; those that `before` lacks get higher numbers.
  const numbers = new Map<string, number>();
  const numberOf = (item: string, fresh: number) => {
    const known = numbers.get(item);
    if (known === undefined) numbers.set(item, fresh);
    return known ?? fresh;
  };
  const a = new Int32Array(before.length);
  for (let index = 0; index < a.length; index++) a[index] = numberOf(before[index] as string, index);
  let unused = a.length;

  return (after) => {
    const b = new Int32Array(after.length);
    for (let index = 0, next = 0; index < b.length; index++, next++) {
      // Mostly the item is the next one of `before`, and comparing the two is much quicker than a look-up.
      const item = after[index] as string;
      if (next < a.length && item === before[next]) {
        b[index] = a[next] as number;
      } else {
        const number = numberOf(item, unused++);
        b[index] = number;
        if (number < a.length) next = number;
      }
    }
    return hunksBetween(a, b, unused);
  };
}

function hunksBetween(a: Int32Array, b: Int32Array, distinct: number): Hunk[] {
  const changed = compare(a, b, distinct);
  slide(a, changed.a, changed.b);
  slide(b, changed.b, changed.a);

  const hunks: Hunk[] = [];
  for (let x = 0, y = 0; x < a.length || y < b.length; x++, y++) {
    if (!changed.a[x] && !changed.b[y]) continue;
    const hunk = { oldStart: x, oldEnd: runEnd(changed.a, x), newStart: y, newEnd: runEnd(changed.b, y) };
    hunks.push(hunk);
    x = hunk.oldEnd;
    y = hunk.newEnd;
  }
  return hunks;
}

/** For each item of `after`, its index in `before`, or -1 if it is new. */
export function origins(before: readonly string[], after: readonly string[]): Int32Array {
  const found = new Int32Array(after.length).fill(-1);
  let x = 0;
  let y = 0;
  for (const hunk of findHunks(before, after)) {
    while (y < hunk.newStart) found[y++] = x++;
    x = hunk.oldEnd;
    y = hunk.newEnd;
  }
  while (y < after.length) found[y++] = x++;
  return found;
}

function compare(a: Int32Array, b: Int32Array, distinct: number): Changed {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;

  const left = worthMatching(a, head, a.length - tail, b, distinct);
  const right = worthMatching(b, head, b.length - tail, a, distinct);
  const changed = shortestEdit(picked(a, left), picked(b, right));
  const spread = (length: number, places: Int32Array, flags: Uint8Array) => {
    const all = new Uint8Array(length).fill(1, head, length - tail);
    for (let index = 0; index < places.length; index++) all[places[index] as number] = flags[index] as number;
    return all;
  };
  return { a: spread(a.length, left, changed.a), b: spread(b.length, right, changed.b) };
}

function picked(items: Int32Array, places: Int32Array): Int32Array {
  return places.map((place) => items[place] as number);
}

/**
 * The indexes from `start` up to `end` that the search looks at. An item that the other side lacks is changed for
 * certain. A commonplace one, such as a blank line, amid many of those would only match by chance.
 */
function worthMatching(items: Int32Array, start: number, end: number, other: Int32Array, distinct: number): Int32Array {
  const counts = new Int32Array(distinct);
  for (let index = 0; index < other.length; index++) (counts[other[index] as number] as number)++;
  const commonplace = Math.min(1024, 2 ** Math.ceil(Math.log2(items.length + 1) / 2));
  const countAt = (index: number) => counts[items[index] as number] as number;
  // How many lacking items stand before each index.
  const lacking = new Int32Array(end + 1);
  for (let index = start; index < end; index++)
    lacking[index + 1] = (lacking[index] as number) + Number(countAt(index) === 0);

  const places = new Int32Array(end - start);
  let size = 0;
  for (let index = start, above = start - 1, below = start - 1; index < end; index++) {
    const count = countAt(index);
    if (count === 0) continue;
    if (count < commonplace || lacking[end] === 0) {
      above = index;
    } else {
      while (below < end && (below <= index || countAt(below) === 0 || countAt(below) >= commonplace)) below++;
      const [from, to] = [Math.max(above + 1, index - SURROUNDINGS), Math.min(below, index + 1 + SURROUNDINGS)];
      const before = (lacking[index] as number) - (lacking[from] as number);
      const after = (lacking[to] as number) - (lacking[index] as number);
      const others = to - from - before - after + 1;
      if (before > 0 && after > 0 && before + after > 3 * others) continue;
    }
    places[size++] = index;
  }
  return places.subarray(0, size);
}

function runEnd(flags: Uint8Array, start: number): number {
  let end = start;
  while (end < flags.length && flags[end]) end++;
  return end;
}

/**
 * A run of changed items that ends as it begins can move without changing its meaning. Each run joins the
 * neighbours that it can reach, then settles at its lowest place opposite a change of the other side, or
 * failing that at its lowest place. Two sides that make the same change thus make it in the same place.
 */
function slide(items: Int32Array, changed: Uint8Array, otherChanged: Uint8Array): void {
  // A gap is numbered by the unchanged items before it, which are as many on both sides.
  const otherChangesAt = new Uint8Array(otherChanged.length + 1);
  for (let index = 0, gap = 0; index < otherChanged.length; index++) {
    if (otherChanged[index]) otherChangesAt[gap] = 1;
    else gap++;
  }

  let start = 0;
  let end = 0;
  let gap = 0;
  const up = () => {
    changed[--start] = 1;
    changed[--end] = 0;
    gap--;
    while (start > 0 && changed[start - 1]) start--;
  };
  for (; start < items.length; start = end + 1, gap++) {
    end = runEnd(changed, start);
    if (end === start) continue;
    let opposite = -1;
    for (let size = 0; size !== end - start; ) {
      size = end - start;
      while (start > 0 && items[start - 1] === items[end - 1]) up();
      opposite = otherChangesAt[gap] ? end : -1;
      while (end < items.length && items[start] === items[end]) {
        changed[start++] = 0;
        changed[end] = 1;
        end = runEnd(changed, end);
        if (otherChangesAt[++gap]) opposite = end;
      }
    }
    while (opposite >= 0 && end > opposite) up();
  }
}
