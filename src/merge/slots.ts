import { findHunks, origins } from './hunks.js';
import type { Settle } from './merge-lines.js';

/**
 * Settles a clash in which the template only put slot lines in or took them out: they go in and out beside
 * the user's lines. A slot line that the user reworded and the template takes out stays a conflict.
 */
export function settleSlots(slotLines: readonly string[]): Settle {
  const known = new Set(slotLines);
  const isSlotLine = (line = '') => known.has(line.trim());
  const trimmed = (lines: string[]) => lines.map((line) => line.trim());

  return ({ base, mine, template }, before) => {
    const hunks = findHunks(base, template);
    const touched = hunks.flatMap((hunk) => [
      ...base.slice(hunk.oldStart, hunk.oldEnd),
      ...template.slice(hunk.newStart, hunk.newEnd),
    ]);
    if (!touched.some(isSlotLine) || !touched.every((line) => isSlotLine(line) || !line.trim())) return undefined;

    const from = origins(trimmed(base), trimmed(mine));
    const placeOf = new Map([...from].map((origin, place) => [origin, place]));
    const ownLines = mine.filter((_, place) => from[place] === -1);
    const ownText = `\n${trimmed(ownLines).join('\n')}\n`;
    const result = [...mine, ''];
    const inserts = result.map(() => '');
    for (const { oldStart, oldEnd, newStart, newEnd } of hunks) {
      for (let index = oldStart; index < oldEnd; index++) {
        const place = placeOf.get(index);
        if (place !== undefined) result[place] = '';
        else if (ownLines.length > 0 && isSlotLine(base[index])) return undefined;
      }
      const added = template.slice(newStart, newEnd);
      if (added.length === 0 || ownText.includes(`\n${trimmed(added).join('\n')}\n`)) continue;
      const place = placeFor(oldStart, oldEnd);
      if (place === undefined) return undefined;
      inserts[place] += added.join('');
    }
    return result.map((line, place) => inserts[place] + line).join('');

    /** New lines stay next to the slot's other lines; in an empty slot they follow the user's. */
    function placeFor(start: number, end: number): number | undefined {
      if (start < end && placeOf.has(start)) return placeOf.get(start);
      const above = start === 0 ? -1 : placeOf.get(start - 1);
      const below = end === base.length ? mine.length : placeOf.get(end);
      if (above !== undefined && isSlotLine(start === 0 ? before : base[start - 1])) return above + 1;
      if (above !== undefined || below !== undefined) return below ?? (above as number) + 1;
      // With both neighbours changed, the place is known only if the user changed line for line.
      return mine.map(bracketsOpened).join() === base.map(bracketsOpened).join() ? start : undefined;
    }
  };
}

/** How many more brackets a line opens than it closes. */
const bracketsOpened = (line: string) => line.split(/[([{]/).length - line.split(/[)\]}]/).length;
