import { parseMarkers, withMarkers } from '../../merge/markers.js';
import type { ConflictRegion, Region } from '../../merge/types.js';
import type { Conflict, PlannedFile } from '../../plan/plan.js';
import { regionsOf } from '../../plan/resolve.js';
import { type Advice, CHOICE_NAMES, type Choice, clashesOf, textOfChoice } from '../../plan/suggest/advice.js';
import { staysAsItIs } from '../../plan/suggest/advise.js';
import { textOf } from '../../tree/text.js';

/** `lines`: picked one by one. `open` leaves a conflict for later. */
export type Side = Choice | 'lines' | 'open';

export const SIDE_NAMES: Record<Side, string> = { ...CHOICE_NAMES, lines: 'picked lines', open: 'left open' };

export type Adviser = (file: PlannedFile) => Advice[];

/** One file in conflict, and what the user has decided about it. */
export interface Work {
  file: PlannedFile;
  conflict: Conflict;
  /** The text, as merged or as it came from the editor. Absent where the file is decided as a whole. */
  regions?: Region[];
  /** One for each clashing region, or one for the whole file. None once an editor has settled them all. */
  sides: (Side | undefined)[];
  /** One for each of `sides`. */
  advice: Advice[];
  /** The text of each conflict whose side is `lines`. */
  picked: Record<number, string>;
  edited: boolean;
  /** Not even what merged goes in. */
  asIs?: 'this-time' | 'for-good';
  /** The work before any decision. */
  first?: Work;
}

export function startWorks(files: readonly PlannedFile[], adviser: Adviser): Work[] {
  return files.flatMap((file) => {
    const { conflict } = file;
    if (!conflict) return [];
    const regions = conflict.kind === 'text' ? conflict.regions : undefined;
    const advice = adviser(file);
    const work = { file, conflict, regions, sides: advice.map(() => undefined), advice, picked: {}, edited: false };
    return { ...work, first: work };
  });
}

/** The sides that one of the file's conflicts can be given. */
export function sidesOffered({ regions, sides, conflict, advice }: Work, clash = 0): Side[] {
  if (!regions) return conflict.kind === 'whole' ? ['mine', 'template', 'open'] : ['mine', 'open'];
  if (sides.length === 0) return [];
  const joined: Side[] = advice[clash]?.joined === undefined ? [] : ['merged'];
  return ['mine', 'template', 'both', 'reversed', ...joined, 'lines', 'open'];
}

export function decide(work: Work, clash: number, side: Side, text?: string): Work {
  const picked = text === undefined ? work.picked : { ...work.picked, [clash]: text };
  return { ...work, sides: work.sides.with(clash, side), picked, asIs: undefined };
}

/** One side for every conflict that the file came with, in place of any edit. */
export function decideFile(work: Work, side: Side, asIs?: Work['asIs']): Work {
  const { first = work } = work;
  return { ...first, first, sides: first.sides.map(() => side), asIs };
}

/** Takes the suggestion of each undecided conflict that has one. */
export function withSuggestions(work: Work): Work {
  const sides = work.sides.map((side, clash) => side ?? work.advice[clash]?.suggestion);
  if (sides.every((side, clash) => side === work.sides[clash])) return work;
  const isWhole = !work.edited && staysAsItIs(work.advice) && sides.every((side) => side === 'mine');
  return { ...work, sides, asIs: isWhole ? 'this-time' : undefined };
}

export function withEditedText(work: Work, text: string, adviser: Adviser): Work {
  const regions = parseMarkers(text) ?? [{ kind: 'merged', text }];
  const { file, conflict } = work;
  const advice =
    conflict.kind === 'text'
      ? adviser({ ...file, conflict: { ...conflict, regions } })
      : clashesOf(regions).map((): Advice => ({ kind: 'no-place', what: 'These lines are still between markers.' }));
  return { ...work, regions, sides: advice.map(() => undefined), advice, picked: {}, edited: true, asIs: undefined };
}

export function isDecided({ sides }: Work): boolean {
  return !sides.includes(undefined);
}

/** What a side makes of one conflict. */
export function textOfSide(work: Work, region: ConflictRegion, clash: number, side: Exclude<Side, 'open'>): string {
  return side === 'lines' ? (work.picked[clash] ?? '') : textOfChoice(region, side, work.advice[clash]?.joined);
}

/** The regions, with those that have a side as merged text. */
export function settledRegions(work: Work): Region[] {
  let clash = -1;
  return (work.regions ?? []).map((region) => {
    if (region.kind === 'merged') return region;
    const side = work.sides[++clash];
    if (side === undefined || side === 'open') return region;
    return { kind: 'merged', text: textOfSide(work, region, clash, side) };
  });
}

/** The file as an editor gets it, with markers around what is undecided. Absent if it is no text. */
export function editableText(work: Work): string | undefined {
  const { conflict, regions, sides } = work;
  if (regions) return withMarkers(settledRegions(work));
  if (conflict.kind === 'whole') {
    const { mine, template } = conflict;
    return textOf(sides[0] === 'template' ? (template ?? mine) : (mine ?? template))?.text;
  }
  // An edit that found no place stands at the end, to be moved to where it belongs.
  return withMarkers(regionsOf(conflict) ?? []);
}
