import { patternMatcher } from '../catalog/patterns.js';
import { DRAWN_KEY } from '../catalog/secret.js';
import { changesDisk } from '../plan/plan.js';
import type { Project } from '../project/project.js';
import { codeOf } from '../tasks/code.js';
import type { Loaded } from './load.js';
import { hideExposed } from './reconcile/exposed.js';
import { reconcileFiles } from './reconcile/files.js';
import { freeId, recordsOf } from './reconcile/records.js';
import { planTasks } from './reconcile/tasks.js';
import type { Rendered } from './render.js';
import type { Opening } from './request.js';
import type { Chosen, Plan } from './session.js';
import { withoutTasksConflicts } from './task-edits/settle.js';
import { changesTaken } from './task-edits/taken.js';

type Reconciling = Pick<Opening, 'operation' | 'request' | 'removesLayer'> &
  Pick<Loaded, 'template' | 'recorded' | 'consent' | 'warnings'> & { noTasks?: boolean };

/** Step 4: compares the tree with the base and the disk, and says what happens to each file and which tasks run. */
export function reconcile(
  project: Project,
  chosen: Chosen,
  rendered: Rendered,
  { operation, request, removesLayer, template, recorded, consent, warnings, noTasks }: Reconciling,
): Plan {
  const { rendering, tree } = rendered;
  const layer = recorded?.layer;
  const id = layer?.id ?? freeId(template.catalog.name, project);
  const updating = operation === 'update';
  const changesBlocks = chosen.added.length + chosen.removed.length > 0;
  const exposed = hideExposed(project, recorded, chosen, rendered);
  const secrets = [...chosen.layer.secrets, ...(exposed.veiled ? [DRAWN_KEY] : [])];

  const isExcluded = patternMatcher(chosen.layer.exclude ?? []);
  const {
    files,
    trees,
    edits,
    made,
    withHad,
    warnings: ofFiles,
  } = reconcileFiles(exposed.project, id, rendered, {
    adopting: operation === 'adopt',
    updating,
    changesBlocks,
    skip: chosen.choices.skip,
    restore: request.restore,
    isLetGo: (path) => isExcluded(path) || (updating && recorded?.isDisowned(path) === true),
    hasSecrets: secrets.length > 0 || Boolean(layer?.secrets.length),
  });
  const idle =
    !changesBlocks &&
    !files.some((file) => changesDisk(file) || file.conflict) &&
    !changesTaken(rendering.tasks, trees, project.root);
  const {
    tasks,
    scripts,
    warnings: ofTasks,
  } = planTasks(rendered, chosen, { operation, template, recorded, noTasks, idle });

  const next = () => ({ layer: { ...chosen.layer, secrets }, tree: withHad(tree), edits: made });
  return {
    files: withoutTasksConflicts(files, trees, tasks, project.root),
    tasks,
    scripts,
    warnings: [warnings, chosen.warnings, exposed.warnings, ofFiles, rendering.warnings, ofTasks].flat(),
    needsConsent: tasks.length > 0 && !consent.covers(codeOf({ tasks, scripts })),
    project,
    chosen,
    rendering,
    trees,
    edits,
    records: () =>
      recordsOf(project, chosen.secrets.input.frozen, id, removesLayer ? undefined : next(), rendering.hooked),
  };
}
