import { splitLines } from '../diff.js';
import { differences } from '../differences.js';
import { addMerged, eachSide, type Sides } from '../regions.js';
import type { ConflictRegion, Region } from '../types.js';

/**
 * The conflicts between two texts that differ only where they clash. Each has two changed sides, and is no larger than
 * it takes for either side of it to give a text that `isSound` accepts.
 */
export function conflictsBetween(texts: Sides<string>, isSound: (text: string) => boolean): Region[] {
  return twoSided(differences(texts, isSound)).flatMap((region): Region[] | Region =>
    region.kind === 'merged' ? region : byLine(region),
  );
}

const isOneSided = ({ base, mine, template }: ConflictRegion) => base === mine || base === template;

/** A place that only one side changed is there because of another place, so the two are one conflict. */
function twoSided(regions: Region[]): Region[] {
  const spans: { before: string; conflict: ConflictRegion }[] = [];
  let gap = '';
  for (const region of regions) {
    if (region.kind === 'conflict') spans.push({ before: gap, conflict: region });
    gap = region.kind === 'merged' ? region.text : '';
  }
  const joined: typeof spans = [];
  for (const [index, span] of spans.entries()) {
    const [last, next] = [joined.at(-1), spans[index + 1]];
    const leansBack = (conflict: ConflictRegion) =>
      isOneSided(conflict) && (!next || (!isOneSided(next.conflict) && span.before.length <= next.before.length));
    if (!last || !(isOneSided(last.conflict) || leansBack(span.conflict))) joined.push(span);
    else last.conflict = spanning(last.conflict, span.before, span.conflict);
  }
  const [previous, last] = [joined.at(-2), joined.at(-1)];
  if (previous && last && isOneSided(last.conflict)) {
    previous.conflict = spanning(previous.conflict, last.before, last.conflict);
    joined.pop();
  }
  const result: Region[] = [];
  for (const { before, conflict } of joined) {
    addMerged(result, before);
    result.push(conflict);
  }
  addMerged(result, gap);
  return result;
}

function spanning(first: ConflictRegion, gap: string, last: ConflictRegion): ConflictRegion {
  const side = (name: keyof Sides<unknown>) => first[name] + gap + last[name];
  return { kind: 'conflict', base: side('base'), mine: side('mine'), template: side('template') };
}

/** A key with its separator, or all that comes before a version, and whether a comma follows. */
function frameOf(line: string): string | undefined {
  const key = /^[^\n]*?\w[^\n]*?(?:[:=]|(?=[@>\s]v?\d))/.exec(line)?.[0];
  return key && key + line.trimEnd().endsWith(',');
}

/** Clashes of values on neighbouring lines are decided one by one. */
function byLine(conflict: ConflictRegion): ConflictRegion[] {
  const lines = eachSide<string, string[]>(conflict, splitLines);
  const count = lines.mine.length;
  if (lines.base.length !== count || lines.template.length !== count) return [conflict];
  const parts = lines.mine.map(
    (_, at): ConflictRegion => ({ kind: 'conflict', ...eachSide(lines, (all) => all[at] ?? '') }),
  );
  const standsAlone = (part: ConflictRegion) => {
    const { base, mine, template } = eachSide<string, string | undefined>(part, frameOf);
    return base !== undefined && base === mine && base === template && !isOneSided(part) && part.mine !== part.template;
  };
  return parts.every(standsAlone) ? parts : [conflict];
}
