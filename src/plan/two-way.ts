import { diffLines, splitLines } from '../merge/diff.js';
import type { Region } from '../merge/types.js';

/** Compares two texts that have no common base: each difference is a conflict. */
export function compareTwoWays(mine: string, template: string): Region[] {
  const [myLines, theirLines] = [splitLines(mine), splitLines(template)];
  const regions: Region[] = [];
  for (const { kind, oldLine = 0, newLine = 0 } of diffLines(mine, template)) {
    const [my, their] = [myLines[oldLine - 1] ?? '', theirLines[newLine - 1] ?? ''];
    const last = regions.at(-1);
    if (kind === 'same') {
      if (last?.kind === 'merged') last.text += my;
      else regions.push({ kind: 'merged', text: my });
    } else if (last?.kind === 'conflict') {
      last.mine += my;
      last.template += their;
    } else {
      regions.push({ kind: 'conflict', mine: my, base: '', template: their });
    }
  }
  return regions;
}
