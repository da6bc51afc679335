import type { Work } from './work.js';

/** One conflict of one file. A file that an editor has settled has the one spot 0. */
export interface Spot {
  file: number;
  clash: number;
}

export function spotsOf(works: readonly Work[]): Spot[] {
  return works.flatMap(({ sides }, file) =>
    Array.from({ length: Math.max(1, sides.length) }, (_, clash) => ({ file, clash })),
  );
}

export function indexOfSpot(spots: readonly Spot[], { file, clash }: Spot): number {
  return spots.findIndex((spot) => spot.file === file && spot.clash === clash);
}

export function isUndecided(works: readonly Work[], { file, clash }: Spot): boolean {
  const work = works[file];
  return work !== undefined && clash < work.sides.length && work.sides[clash] === undefined;
}

export function undecidedOf(works: readonly Work[]): Spot[] {
  return spotsOf(works).filter((spot) => isUndecided(works, spot));
}

export function hasSuggestion(works: readonly Work[], { file, clash }: Spot): boolean {
  return works[file]?.advice[clash]?.suggestion !== undefined;
}
