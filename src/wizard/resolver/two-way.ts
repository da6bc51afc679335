import type { Region } from '../../merge/types.js';
import { markedLines, type PanelLine, plainLines } from './panel-lines.js';

/** How far the diff reaches on each side of the conflict in view. */
const REACH = 150;

/** The two texts as one diff. The lines of the region `index` are the conflict, and the other differences its context. */
export function twoWayLines(regions: Region[], index: number, mask: (text: string) => string): PanelLine[] {
  const linesOf = (at: number): PanelLine[] => {
    const region = regions[at];
    if (region?.kind !== 'conflict') return plainLines(mask(region?.text ?? ''), 'context');
    const [mine, template] = [mask(region.mine), mask(region.template)];
    const signed = (side: PanelLine['side'], text: string, other: string) =>
      (at === index ? markedLines(text, other ? [other] : []) : plainLines(text, 'context')).map((line) => ({
        ...line,
        side,
      }));
    return [...signed('mine', mine, template), ...signed('template', template, mine)];
  };
  let before: PanelLine[] = [];
  let after: PanelLine[] = [];
  for (let at = index - 1; at >= 0 && before.length < REACH; at--) before = linesOf(at).concat(before);
  for (let at = index + 1; at < regions.length && after.length < REACH; at++) after = after.concat(linesOf(at));
  return [...before.slice(-REACH), ...linesOf(index), ...after.slice(0, REACH)];
}
