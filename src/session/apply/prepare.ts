import type { Question } from '../../catalog/question.js';
import type { Task } from '../../catalog/task.js';
import { TemplateError } from '../../errors.js';
import { changesDisk } from '../../plan/plan.js';
import { transactionFor } from '../../project/write-plan.js';
import { spellingsOf } from '../../secrets/embedded.js';
import { fillDrawn, fillSecrets, leakedPlaceholder, missingSecrets } from '../../secrets/fill.js';
import { secretsOnDisk } from '../../secrets/lines.js';
import { isSameButSecrets } from '../../tasks/code.js';
import { answersNeeded, gapOf } from '../choose/check-choices.js';
import { hasSecrets } from '../mask.js';
import type { Plan } from '../session.js';
import { conflictsStop } from './decide.js';

/** There is nothing to write, record or run. */
export function isEmpty({ project, files, tasks, records }: Plan): boolean {
  if (tasks.length > 0 || files.some((file) => file.conflict)) return false;
  return transactionFor(project, files, records()).changes.length === 0;
}

/** Secrets that the text to be written needs and that are not known. Ask, add them to the answers, and plan again. */
export function neededSecrets({ chosen: { secrets }, rendering, files, tasks }: Plan): Question[] {
  const indexes = tasks.map((task) => rendering.tasks.indexOf(task));
  const keys = missingSecrets({ secrets, rendering, files: files.filter(changesDisk) }, indexes);
  return secrets.interview.questions
    .filter(({ key }) => keys.includes(key))
    .map((question) => ({ ...question, value: '', from: 'missing', generate: undefined, default: undefined }));
}

/** Puts the secrets in a decided plan. All that can refuse a run happens here, before anything is touched. */
export function prepare(plan: Plan) {
  const { project, chosen, rendering, files } = plan;
  const open = files.filter(({ action }) => action === 'conflict');
  if (open.length > 0) throw conflictsStop(open);
  const needed = neededSecrets(plan);
  if (needed.length > 0) throw answersNeeded(needed.map(gapOf));

  const { secrets } = chosen;
  let onDisk: Map<string, string> | undefined;
  const found = () => (onDisk ??= secretsOnDisk([plan.trees[0]], project.disk));
  const answered = fillSecrets({ secrets, rendering, files: files.filter(changesDisk) });
  const filled = fillDrawn(answered, secrets.seed, found);
  const records = plan.records();
  const layers = [...records.recipe.layers, ...(project.recipe?.layers ?? [])];
  const leaked = layers.some((layer) => layer.secrets.length > 0) ? leakedPlaceholder(filled.files) : undefined;
  if (leaked) {
    throw new TemplateError('A secret is needed here, and cannot be put in.', {
      where: { file: leaked },
      hint: 'A secret can stand only in the text of a file. Keep your side of this file, or leave it out with --skip.',
    });
  }
  const written = new Map(filled.files.map(({ path, after }) => [path, after]));
  const real = files.map((file) => (changesDisk(file) ? { ...file, after: written.get(file.path) } : file));
  return {
    transaction: transactionFor(project, real, records),
    realTask: (task: Task) => filled.tasks[rendering.tasks.indexOf(task)] ?? task,
    /** The tasks that the real secrets turn into other commands than those that were shown. */
    unseenTasks: () =>
      plan.tasks.filter((task) => {
        const index = rendering.tasks.indexOf(task);
        return index >= 0 && !isSameButSecrets(task, answered.rendering.tasks[index], secrets.values);
      }),
    secretValues: () => [
      ...[...secrets.values.values()].flatMap((value) => (value ? spellingsOf(value) : [])),
      ...filled.values(),
      ...(hasSecrets(project) ? found().values() : []),
    ],
  };
}
