import { holdsPlaceholder } from '../../catalog/secret.js';
import type { PlannedFile, Resolution } from '../../plan/plan.js';
import type { ConflictReport } from '../../plan/suggest/advice.js';
import { type Advice, CHOICE_NAMES, type Choice, linesOf, reasonOf, suggestedText } from '../../plan/suggest/advice.js';
import { advise, staysAsItIs } from '../../plan/suggest/advise.js';
import { textOf } from '../../tree/text.js';
import type { Resolutions } from '../session.js';
import { digestsOf, recall } from './memory.js';

type Mask = (text: string) => string;

/** The values of `--on-conflict` that decide. */
export type Blanket = 'markers' | 'mine' | 'template' | 'suggested';

/** Gives the advice for a file's conflicts, with what this user has decided before. Its words are masked. */
export function adviserFor(mask: Mask): (file: PlannedFile) => Advice[] {
  let choices: Map<string, Choice> | undefined;
  return (file) => {
    const { conflict } = file;
    if (!conflict) return [];
    // The owner's value is stored nowhere else.
    if (conflict.kind === 'whole' && !conflict.template && holdsPlaceholder(textOf(conflict.base)?.text ?? ''))
      return [{ kind: 'deleted-file', what: mask(conflict.reason) }];
    choices ??= recall();
    const digests = choices.size > 0 ? digestsOf(conflict, mask) : [];
    const advice = advise(file, (clash) => choices?.get(digests[clash] ?? ''));
    return advice.map((each) => ({ ...each, what: mask(each.what) }));
  };
}

/** Decides every conflict among these files the same way. */
export function decideAll(files: readonly PlannedFile[], how: Blanket, mask: Mask): Resolutions {
  const adviceFor = adviserFor(mask);
  const conflicts = files.filter(({ action }) => action === 'conflict');
  return new Map(
    conflicts.map((file) => [file.path, how === 'suggested' ? asSuggested(file, adviceFor(file)) : { kind: how }]),
  );
}

function asSuggested({ conflict }: PlannedFile, advice: Advice[]): Resolution {
  const lines = conflict?.kind === 'text' && !staysAsItIs(advice) ? linesOf(conflict.regions) : [];
  const told = advice.map((each, clash) => {
    const place = each.forFile || !lines[clash] ? '' : `line ${lines[clash]}: `;
    const choice = each.suggestion ? CHOICE_NAMES[each.suggestion] : 'yours, for lack of a suggestion';
    return `${place}${choice}. ${reasonOf(each)}`;
  });
  const decisions = [...new Set(told)];
  if (staysAsItIs(advice)) return { kind: 'as-is', decisions };
  const [first = 'mine', ...others] = new Set(advice.map(({ suggestion = 'mine' }) => suggestion));
  if (others.length === 0 && (first === 'mine' || first === 'template')) return { kind: first, decisions };
  if (conflict?.kind !== 'text') return { kind: 'mine', decisions };
  return { kind: 'text', text: suggestedText(conflict.regions, advice), decisions };
}

export function reportOf(advice: Advice): ConflictReport {
  const { kind, suggestion = null } = advice;
  return { kind, suggestion: suggestion === 'reversed' ? 'both' : suggestion, reason: reasonOf(advice) };
}
