import { hasMarkers, withMarkers } from '../../merge/markers.js';
import type { Resolution } from '../../plan/plan.js';
import type { Choice } from '../../plan/suggest/advice.js';
import { problemFinder } from '../../plan/suggest/soundness.js';
import { digestsOf, remember } from '../../session/conflicts/memory.js';
import { isDecided, SIDE_NAMES, settledRegions, type Work } from './work.js';

/** What the decisions come to. A conflict that has none stays open. */
export function resolutionOf(work: Work): Resolution {
  const { regions, sides, edited, asIs } = work;
  if (asIs) return { kind: 'as-is', forGood: asIs === 'for-good' };
  const [first] = sides;
  const alike = !edited && sides.every((side) => side === first);
  if (alike && (first === 'mine' || first === 'template')) return { kind: first };
  if (!regions || (alike && first === 'open')) return { kind: 'markers' };
  return { kind: 'text', text: withMarkers(settledRegions(work)) };
}

export function resolutionsOf(works: readonly Work[]): Map<string, Resolution> {
  return new Map(works.map((work) => [work.file.path, resolutionOf(work)]));
}

/** Stores each choice of a side, to be suggested when the same conflict comes again. */
export function rememberWorks(works: readonly Work[], mask: (text: string) => string): void {
  const decisions = works.flatMap(({ conflict, regions, sides, asIs }) => {
    if (asIs === 'for-good' || (regions && conflict.kind !== 'text')) return [];
    const digests = digestsOf(conflict.kind === 'text' && regions ? { ...conflict, regions } : conflict, mask);
    return digests.flatMap((digest, clash): [string, Choice][] => {
      const side = sides[clash];
      return side === undefined || side === 'open' || side === 'lines' ? [] : [[digest, side]];
    });
  });
  remember(decisions);
}

const warnings = new WeakMap<Work, string | undefined>();

/** Why the result of a decided file deserves a second look. Each result is parsed once, not for each key. */
export function warningOf(work: Work): string | undefined {
  if (!warnings.has(work)) warnings.set(work, findWarning(work));
  return warnings.get(work);
}

function findWarning(work: Work): string | undefined {
  const { regions, sides, file, conflict } = work;
  if (!regions || work.asIs || !isDecided(work) || sides.includes('open')) return undefined;
  const text = withMarkers(settledRegions(work));
  if (work.edited && hasMarkers(text)) return 'The result still holds a conflict marker, so the file stays open.';
  const problem = problemFinder(file.path, conflict.kind === 'text' ? conflict.regions : regions)(text);
  if (!problem) return undefined;
  const fault = / would be /.test(problem.message) ? 'has a fault' : 'does not parse';
  return `The result ${fault}${problem.line ? ` at line ${problem.line}` : ''}: ${problem.message}`;
}

/** A few words on how far the file is. */
export function progressOf({ sides, edited, asIs }: Work): string {
  if (asIs) return asIs === 'for-good' ? 'yours for good' : 'as it is';
  const left = sides.filter((side) => side === undefined).length;
  if (left > 0) return `${left} to decide`;
  if (sides.includes('open')) return 'left open';
  if (edited) return 'edited';
  const [first = 'mine'] = sides;
  if (sides.some((side) => side !== first)) return 'mixed';
  return first === 'merged' ? 'joined' : SIDE_NAMES[first === 'reversed' ? 'both' : first];
}
