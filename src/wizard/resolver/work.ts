import { hasMarkers, parseMarkers, takeSide, withMarkers } from '../../merge/markers.js';
import type { ConflictRegion, Region } from '../../merge/types.js';
import { syntaxProblem } from '../../merge/validate.js';
import type { Conflict, PlannedFile, Resolution } from '../../plan/plan.js';
import { regionsOf } from '../../plan/resolve.js';
import { textOf } from '../../tree/text.js';

/** `open` leaves a conflict for later. */
export type Side = 'mine' | 'template' | 'both' | 'open';

/** One file in conflict, and what the user has decided about it. */
export interface Work {
  file: PlannedFile;
  conflict: Conflict;
  /** The text, as merged or as it came from the editor. Absent where the file is decided as a whole. */
  regions?: Region[];
  /** One for each clashing region, or one for the whole file. None once an editor has settled them all. */
  sides: (Side | undefined)[];
  edited: boolean;
}

export function startWorks(files: readonly PlannedFile[]): Work[] {
  return files.flatMap((file) => (file.conflict ? [startWork(file, file.conflict)] : []));
}

function startWork(file: PlannedFile, conflict: Conflict): Work {
  const regions = conflict.kind === 'text' ? conflict.regions : undefined;
  return { file, conflict, regions, sides: (regions ? clashesOf(regions) : [0]).map(() => undefined), edited: false };
}

export function clashesOf(regions: Region[]): ConflictRegion[] {
  return regions.filter((region) => region.kind === 'conflict');
}

/** The sides that one of the file's conflicts can be given. */
export function sidesOffered({ regions, sides, conflict }: Work): Side[] {
  if (regions) return sides.length > 0 ? ['mine', 'template', 'both', 'open'] : [];
  return conflict.kind === 'whole' ? ['mine', 'template', 'open'] : ['mine', 'open'];
}

export function decide(work: Work, clash: number, side: Side): Work {
  return { ...work, sides: work.sides.with(clash, side) };
}

/** The sides that the whole file can be given. */
export function sidesOfferedForFile({ file, conflict }: Work): Side[] {
  return sidesOffered(startWork(file, conflict));
}

/** One side for every conflict that the file came with, in place of any edit. */
export function decideFile({ file, conflict }: Work, side: Side): Work {
  const work = startWork(file, conflict);
  return { ...work, sides: work.sides.map(() => side) };
}

export function withEditedText(work: Work, text: string): Work {
  const regions = parseMarkers(text) ?? [{ kind: 'merged', text }];
  return { ...work, regions, sides: clashesOf(regions).map(() => undefined), edited: true };
}

export function isDecided({ sides }: Work): boolean {
  return !sides.includes(undefined);
}

/** The regions, with those that have a side as merged text. */
export function settledRegions(regions: Region[], sides: Work['sides']): Region[] {
  let clash = 0;
  return regions.map((region) => {
    const side = region.kind === 'conflict' ? sides[clash++] : undefined;
    return side === undefined || side === 'open' ? region : { kind: 'merged', text: takeSide([region], side) };
  });
}

/** The file as an editor gets it, with markers around what is undecided. Absent if it is no text. */
export function editableText({ conflict, regions, sides }: Work): string | undefined {
  if (regions) return withMarkers(settledRegions(regions, sides));
  if (conflict.kind === 'whole') {
    const { mine, template } = conflict;
    return textOf(sides[0] === 'template' ? (template ?? mine) : (mine ?? template))?.text;
  }
  // An edit that found no place stands at the end, to be moved to where it belongs.
  return withMarkers(regionsOf(conflict) ?? []);
}

/** What the decisions come to. A conflict that has none stays open. */
export function resolutionOf({ regions, sides, edited }: Work): Resolution {
  const [first] = sides;
  const alike = !edited && sides.every((side) => side === first);
  if (alike && (first === 'mine' || first === 'template')) return { kind: first };
  if (!regions || (alike && first === 'open')) return { kind: 'markers' };
  return { kind: 'text', text: withMarkers(settledRegions(regions, sides)) };
}

export function resolutionsOf(works: readonly Work[]): Map<string, Resolution> {
  return new Map(works.map((work) => [work.file.path, resolutionOf(work)]));
}

const warnings = new WeakMap<Work, string | undefined>();

/** Why the result of a decided file deserves a second look. Each result is parsed once, not for each key. */
export function warningOf(work: Work): string | undefined {
  if (!warnings.has(work)) warnings.set(work, findWarning(work));
  return warnings.get(work);
}

function findWarning(work: Work): string | undefined {
  const { regions, sides, file } = work;
  if (!regions || !isDecided(work) || sides.includes('open')) return undefined;
  const text = withMarkers(settledRegions(regions, sides));
  if (work.edited && hasMarkers(text)) return 'The result still holds a conflict marker, so the file stays open.';
  const problem = syntaxProblem(file.path, text);
  return problem && `The result does not parse${problem.line ? ` at line ${problem.line}` : ''}: ${problem.message}`;
}

/** A few words on how far the file is. */
export function progressOf(work: Work): string {
  const { sides, edited } = work;
  const left = sides.filter((side) => side === undefined).length;
  if (left > 0) return `${left} to decide`;
  if (sides.includes('open')) return 'left open';
  if (edited) return 'edited';
  return sides.every((side) => side === sides[0]) ? SIDE_NAMES[sides[0] ?? 'mine'] : 'mixed';
}

export const SIDE_NAMES: Record<Side, string> = {
  mine: 'yours',
  template: "the template's",
  both: 'both',
  open: 'left open',
};
