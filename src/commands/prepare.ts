import { MASK, PLACEHOLDER } from '../catalog/secret.js';
import type { Task } from '../catalog/task.js';
import { ConflictError, TemplateError } from '../errors.js';
import { clearObstacles } from '../plan/obstacles.js';
import type { Conflict, PlannedFile } from '../plan/plan.js';
import { inOrder } from '../plan/reconcile.js';
import { resolveFile } from '../plan/resolve.js';
import { transactionFor } from '../project/write-plan.js';
import { answersNeeded, gapOf } from './check-choices.js';
import type { Draft } from './draft.js';
import { fillSecrets, leakedPlaceholder, missingSecrets } from './fill-secrets.js';
import type { Run } from './run.js';
import type { Resolutions } from './session.js';

export function conflictsStop(conflicts: PlannedFile[]): ConflictError {
  const list = conflicts.map(({ path, conflict }) => `  ${path}: ${explain(conflict)}`).join('\n');
  return new ConflictError(`Nothing was written, because of conflicts in:\n${list}`, {
    hint: 'Run in a terminal to resolve them, or pass --on-conflict markers, mine or template.',
  });
}

function explain(conflict: Conflict | undefined): string {
  if (conflict?.kind === 'whole') return conflict.reason;
  if (conflict?.kind !== 'by-hand') return 'Your text and the template differ in the same place.';
  const lines = conflict.byHand.trimEnd().replace(PLACEHOLDER, MASK).replace(/^/gm, '      ');
  return `${conflict.reason} ${conflict.removal ? 'Remove' : 'Place'} this by hand:\n${lines}`;
}

export function decide({ files, project }: Draft, resolutions: Resolutions): PlannedFile[] {
  if (!files.some((file) => file.conflict)) return files;
  const decided = files.map((file) => {
    const resolution = file.action === 'conflict' && resolutions.get(file.path);
    return resolution ? resolveFile(file, resolution) : file;
  });
  return inOrder(clearObstacles(decided, project.disk));
}

export function neededSecrets({ template }: Run, { secrets, rendering }: Draft, files: PlannedFile[], tasks: Task[]) {
  const indexes = tasks.map((task) => rendering.tasks.indexOf(task));
  const keys = missingSecrets({ catalog: template.catalog, secrets, rendering, files }, indexes);
  const questions = secrets.interview.questions.filter(({ key }) => keys.includes(key));
  return questions.map((question) => ({
    ...question,
    value: '',
    from: 'missing' as const,
    generate: undefined,
    default: undefined,
  }));
}

export type Prepared = ReturnType<typeof prepare>;

/** All that can refuse a run happens here, before anything is touched. */
export function prepare(run: Run, draft: Draft, resolutions: Resolutions, tasks: Task[]) {
  const files = decide(draft, resolutions);
  const open = files.filter(({ action }) => action === 'conflict');
  if (open.length > 0) throw conflictsStop(open);
  const needed = neededSecrets(run, draft, files, tasks);
  if (needed.length > 0) throw answersNeeded(needed.map(gapOf));
  const { secrets, rendering, project } = draft;
  const filled = fillSecrets({ catalog: run.template.catalog, secrets, rendering, files });
  const records = draft.records();
  const secretive = [...records.recipe.layers, ...(project.recipe?.layers ?? [])].some(
    (layer) => layer.secrets.length > 0,
  );
  const leaked = secretive ? leakedPlaceholder(filled.files) : undefined;
  if (leaked) {
    throw new TemplateError('A secret is needed here, and cannot be put in.', {
      where: { file: leaked },
      hint: 'A secret can stand only in the text of a file. Keep your side of this file, or leave it out with --skip.',
    });
  }
  const real = (task: Task) => filled.rendering.tasks[rendering.tasks.indexOf(task)] ?? task;
  return { draft, files, real, transaction: transactionFor(project, filled.files, records) };
}
