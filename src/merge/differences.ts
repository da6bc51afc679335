import { splitLines } from './diff.js';
import { findHunks, type Hunk, origins } from './hunks.js';
import { addMerged, eachSide, type Sides } from './regions.js';
import type { Region } from './types.js';

/** How many characters are parsed at most to learn which conflicts can be decided alone. */
const CHECKED = 2_000_000;

/**
 * Every difference between the user's text and the template's as a conflict.
 * Differences are joined until the template's side of each gives a text that `isSound` accepts.
 */
export function differences(texts: Sides<string>, isSound?: (text: string) => boolean): Region[] {
  if (texts.mine === texts.template) return [{ kind: 'merged', text: texts.mine }];
  const { base, mine, template } = eachSide(texts, splitLines);
  const found = findHunks(mine, template);
  const checks = isSound && found.length * texts.mine.length <= CHECKED;
  const standsAlone = ({ oldStart, oldEnd, newStart, newEnd }: Hunk) =>
    !checks ||
    isSound([...mine.slice(0, oldStart), ...template.slice(newStart, newEnd), ...mine.slice(oldEnd)].join(''));

  const hunks: Hunk[] = [];
  let open: Hunk | undefined;
  for (const hunk of found) {
    open = open ? joined(open, hunk) : hunk;
    if (found.length > 1 && !standsAlone(open)) continue;
    hunks.push(open);
    open = undefined;
  }
  while (open) {
    const previous = hunks.pop();
    open = previous ? joined(previous, open) : open;
    if (previous && !standsAlone(open)) continue;
    hunks.push(open);
    open = undefined;
  }

  const inBase = origins(base, mine);
  const regions: Region[] = [];
  let done = 0;
  let baseDone = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of hunks) {
    addMerged(regions, mine.slice(done, oldStart).join(''));
    for (; done < oldStart; done++) baseDone = Math.max(baseDone, (inBase[done] as number) + 1);
    let below = oldEnd;
    while (baseDone < base.length && inBase[below] === -1) below++;
    const baseEnd = Math.max(baseDone, inBase[below] ?? base.length);
    regions.push({
      kind: 'conflict',
      mine: mine.slice(oldStart, oldEnd).join(''),
      base: base.slice(baseDone, baseEnd).join(''),
      template: template.slice(newStart, newEnd).join(''),
    });
    done = oldEnd;
    baseDone = baseEnd;
  }
  addMerged(regions, mine.slice(done).join(''));
  return regions;
}

function joined(first: Hunk, last: Hunk): Hunk {
  return { ...first, oldEnd: last.oldEnd, newEnd: last.newEnd };
}
