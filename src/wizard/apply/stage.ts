import type { Question } from '../../catalog/question.js';
import type { PlannedFile } from '../../plan/plan.js';
import { decide } from '../../session/apply/decide.js';
import { neededSecrets } from '../../session/apply/prepare.js';
import { decideAll } from '../../session/conflicts/suggested.js';
import { maskFor } from '../../session/mask.js';
import type { Choices, Outcome, Plan, Resolutions } from '../../session/session.js';
import { sameEntry } from '../../tree/tree.js';
import type { WizardOptions } from '../options.js';
import type { Job } from './run-log.js';

/** What has been decided since the review. */
export interface Attempt {
  choices: Choices;
  plan: Plan;
  resolutions?: Resolutions;
  tasks?: 'run' | 'skip';
}

export type Stage =
  | { kind: 'greeting' | 'choose' }
  | { kind: 'resolve'; attempt: Attempt; conflicts: PlannedFile[] }
  | { kind: 'secret'; attempt: Attempt; question: Question }
  | { kind: 'consent' | 'run'; attempt: Attempt }
  | { kind: 'failed'; error: unknown; jobs: Job[] }
  | { kind: 'done'; choices: Choices; outcome: Outcome; jobs: Job[] };

/** The first thing that is still to be decided, or else the run. */
export function nextStage(given: Attempt, onConflict: WizardOptions['onConflict']): Stage {
  const { plan } = given;
  const conflicts = plan.files.filter(({ action }) => action === 'conflict');
  const resolutions = onConflict ? decideAll(conflicts, onConflict, maskFor(plan.project)) : given.resolutions;
  const attempt = { ...given, resolutions };
  if (conflicts.some(({ path }) => !resolutions?.has(path))) return { kind: 'resolve', attempt, conflicts };
  const [question] = neededSecrets(decide(plan, resolutions));
  if (question) return { kind: 'secret', attempt, question };
  return { kind: plan.needsConsent && !attempt.tasks ? 'consent' : 'run', attempt };
}

/** An attempt on a newer plan. A file that changed on disk in the meantime must be resolved again. */
export function plannedAgain(attempt: Attempt, choices: Choices, plan: Plan): Attempt {
  const onDisk = ({ files }: Plan, path: string) => files.find((file) => file.path === path)?.before;
  const kept = [...(attempt.resolutions ?? [])].filter(([path]) =>
    sameEntry(onDisk(attempt.plan, path), onDisk(plan, path)),
  );
  return { ...attempt, choices, plan, resolutions: new Map(kept) };
}
