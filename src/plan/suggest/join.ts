import { findHunks } from '../../merge/hunks.js';
import type { Sides } from '../../merge/regions.js';

interface Change {
  start: number;
  end: number;
  text: string;
}

/**
 * The base with the changes of both sides, if no item is changed by both. Unlike in a merge, changes may touch.
 * `split` cuts a text into its items: lines, or words.
 */
export function joinChanges(sides: Sides<string>, split: (text: string) => string[]): string | undefined {
  const base = split(sides.base);
  const changesIn = (text: string): Change[] => {
    const items = split(text);
    return findHunks(base, items).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
      start: oldStart,
      end: oldEnd,
      text: items.slice(newStart, newEnd).join(''),
    }));
  };
  const changes = [...changesIn(sides.mine), ...changesIn(sides.template)];
  let joined = '';
  let last: Change | undefined;
  for (const change of changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (last && last.start === change.start && last.end === change.end) {
      if (last.text === change.text) continue;
      return undefined;
    }
    if (last && (change.start < last.end || (change.start === last.end && interfere(last, change)))) return undefined;
    joined += base.slice(last?.end ?? 0, change.start).join('') + change.text;
    last = change;
  }
  return joined + base.slice(last?.end ?? 0).join('');
}

/** Two changes that touch would run together into one word, or say the same thing twice. */
function interfere({ text: first }: Change, { text: second }: Change): boolean {
  const [left, right] = [first.trim(), second.trim()];
  const repeats = left !== '' && right !== '' && (left.endsWith(right) || right.startsWith(left));
  return repeats || (/[\p{L}\p{N}_]$/u.test(first) && /^[\p{L}\p{N}_]/u.test(second));
}
