import { splitLines } from './diff.js';
import { type Hunk, hunksFrom } from './hunks.js';
import { type Piece, regionsOf } from './pieces.js';
import { eachSide, type Sides } from './regions.js';
import type { Region } from './types.js';

/** Gives the text for lines that both sides changed, or `undefined` to leave a conflict. `before` is the base's line above. */
export type Settle = (clash: Sides<string[]>, before: string | undefined) => string | undefined;

/** A three-way merge by lines. As in git, changes conflict when they overlap or touch, unless they are the same. */
export function mergeLines(texts: Sides<string>, settle?: Settle): Region[] {
  return regionsOf(linePieces(texts, settle));
}

export function linePieces(texts: Sides<string>, settle?: Settle): Piece[] {
  const lines = eachSide(texts, splitLines);
  const changesIn = hunksFrom(lines.base);
  const mine = walker(changesIn(lines.mine));
  const template = walker(changesIn(lines.template));
  const pieces: Piece[] = [];
  let done = 0;
  for (;;) {
    const start = Math.min(mine.nextChange(), template.nextChange());
    const same = lines.base.slice(done, start).join('');
    if (same) pieces.push({ base: same, mine: same, template: same, merged: same });
    if (start === Infinity) return pieces;

    const mineStart = mine.place(start);
    const templateStart = template.place(start);
    let end = start;
    while (Math.min(mine.nextChange(), template.nextChange()) <= end) {
      end = Math.max(end, (mine.nextChange() <= end ? mine : template).passChange());
    }
    const clash = {
      base: lines.base.slice(start, end),
      mine: lines.mine.slice(mineStart, mine.place(end)),
      template: lines.template.slice(templateStart, template.place(end)),
    };
    const joined = eachSide(clash, (side) => side.join(''));
    pieces.push({ ...joined, merged: oneSided(joined) ?? settle?.(clash, lines.base[start - 1]) });
    done = end;
  }
}

/** The outcome where at most one side changed, or both changed alike. */
export function oneSided<T>({ base, mine, template }: Sides<T>): T | undefined {
  if (template === base || template === mine) return mine;
  return mine === base ? template : undefined;
}

/** Goes through one side's changes, and tells where a line of the base has moved after those passed so far. */
function walker(hunks: Hunk[]) {
  let next = 0;
  let shift = 0;
  return {
    nextChange: () => hunks[next]?.oldStart ?? Infinity,
    place: (baseLine: number) => baseLine + shift,
    passChange() {
      const hunk = hunks[next++] as Hunk;
      shift = hunk.newEnd - hunk.oldEnd;
      return hunk.oldEnd;
    },
  };
}
