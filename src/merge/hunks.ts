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
  const numbers = new Map<string, number>();
  const a = numbered(before, numbers);
  const b = numbered(after, numbers);
  const changed = compare(a, b, numbers.size);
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

function numbered(items: readonly string[], numbers: Map<string, number>): Int32Array {
  const result = new Int32Array(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as string;
    let number = numbers.get(item);
    if (number === undefined) {
      number = numbers.size;
      numbers.set(item, number);
    }
    result[index] = number;
  }
  return result;
}

function compare(a: Int32Array, b: Int32Array, distinct: number): Changed {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;

  const narrow = (items: Int32Array, other: Int32Array) => {
    const places = worthMatching(items, head, items.length - tail, other, distinct);
    const widen = (flags: Uint8Array) => {
      const all = new Uint8Array(items.length).fill(1, head, items.length - tail);
      for (let index = 0; index < places.length; index++) all[places[index] as number] = flags[index] as number;
      return all;
    };
    return { items: new Int32Array(places.map((place) => items[place] as number)), widen };
  };
  const left = narrow(a, b);
  const right = narrow(b, a);
  const changed = shortestEdit(left.items, right.items);
  return { a: left.widen(changed.a), b: right.widen(changed.b) };
}

/**
 * The indexes from `start` up to `end` that the search looks at. An item that the other side lacks is changed for
 * certain. A commonplace one, such as a blank line, amid many of those would only match by chance.
 */
function worthMatching(items: Int32Array, start: number, end: number, other: Int32Array, distinct: number): number[] {
  const counts = new Int32Array(distinct);
  for (let index = 0; index < other.length; index++) (counts[other[index] as number] as number)++;
  const commonplace = Math.min(1024, 2 ** Math.ceil(Math.log2(items.length + 1) / 2));
  const countAt = (index: number) => counts[items[index] as number] as number;
  // How many lacking items stand before each index.
  const lacking = new Int32Array(end + 1);
  for (let index = start; index < end; index++)
    lacking[index + 1] = (lacking[index] as number) + Number(countAt(index) === 0);

  const places: number[] = [];
  for (let index = start, above = start - 1, below = start - 1; index < end; index++) {
    const count = countAt(index);
    if (count === 0) continue;
    if (count < commonplace) {
      above = index;
    } else {
      while (below < end && (below <= index || countAt(below) === 0 || countAt(below) >= commonplace)) below++;
      const [from, to] = [Math.max(above + 1, index - SURROUNDINGS), Math.min(below, index + 1 + SURROUNDINGS)];
      const before = (lacking[index] as number) - (lacking[from] as number);
      const after = (lacking[to] as number) - (lacking[index] as number);
      const others = to - from - before - after + 1;
      if (before > 0 && after > 0 && before + after > 3 * others) continue;
    }
    places.push(index);
  }
  return places;
}

function runEnd(flags: Uint8Array, start: number): number {
  let end = start;
  while (flags[end]) end++;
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
    while (changed[start - 1]) start--;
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
