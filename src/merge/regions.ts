import { splitLines } from './diff.js';
import type { Region } from './types.js';

/** One thing of each side of a merge. */
export interface Sides<T> {
  base: T;
  mine: T;
  template: T;
}

export function eachSide<T, U>(sides: Sides<T>, change: (value: T) => U): Sides<U> {
  return { base: change(sides.base), mine: change(sides.mine), template: change(sides.template) };
}

export function isClean(regions: readonly Region[]): boolean {
  return regions.every((region) => region.kind === 'merged');
}

export function addMerged(regions: Region[], text: string): void {
  const last = regions.at(-1);
  if (last?.kind === 'merged') last.text += text;
  else if (text) regions.push({ kind: 'merged', text });
}

/** Adds a conflict, less the lines at its start and end on which both sides agree. What is left may be none. */
export function addConflict(regions: Region[], texts: Sides<string>): void {
  const { base, mine, template } = eachSide(texts, splitLines);
  const shorter = Math.min(mine.length, template.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && mine[head] === template[head]) head++;
  while (head + tail < shorter && mine.at(-1 - tail) === template.at(-1 - tail)) tail++;
  let baseHead = 0;
  let baseTail = 0;
  while (baseHead < head && base[baseHead] === mine[baseHead]) baseHead++;
  while (baseTail < tail && baseHead + baseTail < base.length && base.at(-1 - baseTail) === mine.at(-1 - baseTail)) {
    baseTail++;
  }

  addMerged(regions, mine.slice(0, head).join(''));
  const rest = {
    mine: mine.slice(head, mine.length - tail).join(''),
    base: base.slice(baseHead, base.length - baseTail).join(''),
    template: template.slice(head, template.length - tail).join(''),
  };
  if (rest.mine === rest.base) addMerged(regions, rest.template);
  else if (rest.template === rest.base || rest.template === rest.mine) addMerged(regions, rest.mine);
  else regions.push({ kind: 'conflict', ...rest });
  addMerged(regions, mine.slice(mine.length - tail).join(''));
}
