import { takeSide } from './markers.js';
import { addConflict, addMerged, eachSide, type Sides } from './regions.js';
import type { Region } from './types.js';

/** Whole lines that stand for each other in the three texts, and what they merge to. A conflict has no `merged`. */
export interface Piece extends Sides<string> {
  merged?: string;
}

export function regionsOf(pieces: readonly Piece[]): Region[] {
  const regions: Region[] = [];
  for (const piece of pieces) {
    if (piece.merged === undefined) addConflict(regions, piece);
    else addMerged(regions, piece.merged);
  }
  return regions;
}

/** The pieces as one conflict. */
export function joinPieces(pieces: readonly Piece[]): Piece {
  const sides = { base: 'base', mine: 'mine', template: 'template' } as const;
  return eachSide(sides, (side) => pieces.map((piece) => piece[side]).join(''));
}

/** Whether the text is sound whichever side decides the conflicts. */
export function canBeDecided(regions: Region[], isSound: (text: string) => boolean): boolean {
  return isSound(takeSide(regions, 'mine')) && isSound(takeSide(regions, 'template'));
}

/**
 * For changes that do not touch and yet do not go together: the merge with a conflict around them. It starts
 * as the whole text, and is narrowed from each end while it holds a change of each side and can be decided.
 */
export function withConflictAround(pieces: readonly Piece[], isSound: (text: string) => boolean): Region[] {
  const around = (start: number, end: number) =>
    regionsOf([...pieces.slice(0, start), joinPieces(pieces.slice(start, end)), ...pieces.slice(end)]);
  const holds = (start: number, end: number) => {
    const { base, mine, template } = joinPieces(pieces.slice(start, end));
    return mine !== base && template !== base && mine !== template && canBeDecided(around(start, end), isSound);
  };
  const start = furthest(0, pieces.length, (at) => holds(at, pieces.length));
  const cut = furthest(0, pieces.length - start, (count) => holds(start, pieces.length - count));
  return around(start, pieces.length - cut);
}

/** By halving, a number that `holds` from `good` up to `bad`, where the next one does not. */
function furthest(good: number, bad: number, holds: (at: number) => boolean): number {
  if (bad - good <= 1) return good;
  const middle = (good + bad) >> 1;
  return holds(middle) ? furthest(middle, bad, holds) : furthest(good, middle, holds);
}
