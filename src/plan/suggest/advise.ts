import type { PlannedFile } from '../plan.js';
import { type Advice, type Choice, clashesOf } from './advice.js';
import { adviseOnText, adviseOnWhole } from './for-files.js';
import { adviseOnLines } from './for-lines.js';
import { soundOnly, withNamesKept } from './soundness.js';

/**
 * One advice for each conflict of a file, in order. `recall` gives what the user chose when they last met the conflict
 * with this number, which outranks every rule.
 */
export function advise(file: PlannedFile, recall: (clash: number) => Choice | undefined = () => undefined): Advice[] {
  const { path, conflict } = file;
  if (!conflict) return [];
  const remembered = (advice: Advice, clash: number): Advice => {
    const suggestion = recall(clash);
    if (!suggestion || (suggestion === 'merged' && advice.joined === undefined)) return advice;
    return { ...advice, suggestion, why: 'You chose this for the same conflict before.' };
  };
  if (conflict.kind === 'by-hand') return [{ kind: 'no-place', what: conflict.reason }];
  if (conflict.kind === 'whole') return [remembered(adviseOnWhole(file, conflict), 0)];
  const { regions, twoWay } = conflict;
  const forAll = adviseOnText(path, regions, twoWay);
  const byRules = clashesOf(regions).map((region) => forAll ?? adviseOnLines(path, region));
  return soundOnly(path, regions, withNamesKept(regions, byRules).map(remembered));
}

/** A lock file is not merged at all, since its parts must come from one run of its tool. */
export function staysAsItIs(advice: readonly Advice[]): boolean {
  return advice.length > 0 && advice.every(({ kind, suggestion }) => kind === 'generated' && suggestion === 'mine');
}
