import { splitLines } from './diff.js';
import { findHunks, origins } from './hunks.js';
import { addMerged, eachSide, type Sides } from './regions.js';
import type { Region } from './types.js';

/** Every difference between the user's text and the template's as a conflict. */
export function differences(texts: Sides<string>): Region[] {
  if (texts.mine === texts.template) return [{ kind: 'merged', text: texts.mine }];
  const { base, mine, template } = eachSide(texts, splitLines);
  const inBase = origins(base, mine);
  const regions: Region[] = [];
  let done = 0;
  let baseDone = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(mine, template)) {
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
