import { MASK, PLACEHOLDER } from '../../catalog/secret.js';
import { ConflictError } from '../../errors.js';
import { clearObstacles } from '../../plan/obstacles.js';
import type { Conflict, PlannedFile } from '../../plan/plan.js';
import { inOrder } from '../../plan/reconcile.js';
import { keptAfter, resolveFile } from '../../plan/resolve.js';
import type { Plan, Resolutions } from '../session.js';

/** The plan as these decisions leave it. */
export function decide(plan: Plan, resolutions: Resolutions = new Map()): Plan {
  if (!plan.files.some((file) => file.conflict)) return plan;
  const decided = plan.files.map((file) => {
    const resolution = file.action === 'conflict' && resolutions.get(file.path);
    return resolution ? resolveFile(file, resolution) : file;
  });
  const records = () => {
    const { recipe, base } = plan.records();
    return { recipe: { ...recipe, keep: keptAfter(recipe.keep, resolutions) }, base };
  };
  return { ...plan, files: inOrder(clearObstacles(decided, plan.project.disk)), records };
}

/** The run's warnings, and then those of its files, which depend on how conflicts are decided. */
export function warningsOf({ warnings, files }: Pick<Plan, 'warnings' | 'files'>): string[] {
  return [...warnings, ...files.flatMap(({ path, warning }) => (warning ? `${path}: ${warning}` : []))];
}

export function conflictsStop(conflicts: PlannedFile[]): ConflictError {
  const list = conflicts.map(({ path, conflict }) => `  ${path}: ${explain(conflict)}`).join('\n');
  return new ConflictError(`Nothing was written, because of conflicts in:\n${list}`, {
    hint: 'Run in a terminal to resolve them, or pass --on-conflict suggested, markers, mine or template.',
  });
}

function explain(conflict: Conflict | undefined): string {
  if (conflict?.kind === 'whole') return conflict.reason;
  if (conflict?.kind !== 'by-hand') return 'Your text and the template differ in the same place.';
  const lines = conflict.byHand.trimEnd().replace(PLACEHOLDER, MASK).replace(/^/gm, '      ');
  return `${conflict.reason} ${conflict.removal ? 'Remove' : 'Place'} this by hand:\n${lines}`;
}
