import type { Folding } from '../formats/format.js';
import type { Hunk } from '../hunks.js';

/** A text's lines, and where they differ from the base's. */
export interface Changed {
  lines: string[];
  hunks: Hunk[];
}

/** A line whose value names the entry that it is in. */
const NAMING = /^[\s"<-]*(?:\w*id|name|key|kind|repo|uses|label|module|path)\b(?![\w.-])/i;

/**
 * Gives each plain value that just one side changed to the base and to every side, so that its line no longer
 * differs. No parser is needed for that, however many there are. The user's side comes first, then the template's;
 * any further text has to have the value already. All are changed in place.
 */
export function spreadNewValues({ frameOf }: Folding, base: string[], sides: Changed[]): void {
  const isNewValue = (old: string, now: string) => {
    const frame = frameOf(old);
    return frame !== undefined && frame === frameOf(now) && !NAMING.test(old);
  };
  const linesOf = ({ oldStart, oldEnd, newStart, newEnd }: Hunk) =>
    oldEnd - oldStart === newEnd - newStart
      ? Array.from({ length: oldEnd - oldStart }, (_, step) => [oldStart + step, newStart + step] as const)
      : undefined;

  const changed = new Set<number>();
  // Where each line of the base stands on a side, with its value or another.
  const places = sides.map(({ lines, hunks }) => {
    const place = new Int32Array(base.length).fill(-1);
    let [from, to] = [0, 0];
    for (const hunk of hunks) {
      while (from < hunk.oldStart) place[from++] = to++;
      const pairs = linesOf(hunk) ?? [];
      if (pairs.every(([old, now]) => isNewValue(base[old] as string, lines[now] as string))) {
        for (const [old, now] of pairs) {
          place[old] = now;
          changed.add(old);
        }
      }
      [from, to] = [hunk.oldEnd, hunk.newEnd];
    }
    while (from < base.length) place[from++] = to++;
    return place;
  });

  for (const at of changed) {
    const [mine, template, ...others] = sides.map(({ lines }, side) => lines[places[side]?.[at] as number]);
    const line = mine === base[at] ? template : mine;
    if (mine === undefined || line === undefined || (template !== line && template !== base[at])) continue;
    if (others.some((other) => other !== line)) continue;
    base[at] = line;
    for (const [side, { lines }] of sides.entries()) lines[places[side]?.[at] as number] = line;
  }
  for (const side of sides) {
    side.hunks = side.hunks.filter((hunk) => !linesOf(hunk)?.every(([old, now]) => base[old] === side.lines[now]));
  }
}
