import { patternMatcher } from '../catalog/patterns.js';
import { DRAWN_KEY } from '../catalog/secret.js';
import { withKeptLeftAlone } from '../plan/kept.js';
import { changesDisk } from '../plan/plan.js';
import type { Project } from '../project/project.js';
import { codeOf } from '../tasks/code.js';
import { tasksFor } from '../tasks/select.js';
import { tidyPath } from './choose/initial-choices.js';
import type { Loaded } from './load.js';
import { hideExposed } from './reconcile/exposed.js';
import { reconcileFiles } from './reconcile/files.js';
import { passesMigration, skippedMigrations } from './reconcile/migrations.js';
import { missingEnsured, withPresence } from './reconcile/presence.js';
import { freeId, recordsOf } from './reconcile/records.js';
import { templateScripts } from './reconcile/scripts.js';
import { strandedFiles } from './reconcile/stranded.js';
import type { Rendered } from './render.js';
import type { Opening } from './request.js';
import type { Chosen, Plan } from './session.js';
import { withoutTasksConflicts } from './task-edits/settle.js';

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
  const { added, removed, secrets, choices } = chosen;
  const layer = recorded?.layer;
  const id = layer?.id ?? freeId(template.catalog.name, project);
  const isExcluded = patternMatcher(chosen.layer.exclude ?? []);
  const isLetGo = (path: string) => isExcluded(path) || (operation === 'update' && recorded?.isDisowned(path) === true);
  const exposed = hideExposed(project, recorded, chosen, rendered);
  const keys = [...chosen.layer.secrets, ...(exposed.veiled ? [DRAWN_KEY] : [])];
  const {
    files: planned,
    trees,
    edits,
    made,
    withHad,
    clashes,
  } = reconcileFiles(withPresence(exposed.project, id, rendered, isLetGo), id, rendered, {
    adopting: operation === 'adopt',
    updating: operation === 'update',
    skip: choices.skip,
    restore: [...(request.restore ?? []), ...(operation === 'update' ? missingEnsured(project, rendered) : [])],
    hasSecrets: keys.length > 0 || Boolean(layer?.secrets.length),
  });
  const files = withKeptLeftAlone(planned, project.recipe?.keep, {
    tree: trees[1],
    disk: project.disk,
    restore: request.restore?.map(tidyPath),
    warns: added.length + removed.length > 0,
  });

  const isPassed = passesMigration(operation === 'update' ? layer : undefined, template);
  const idle = added.length + removed.length === 0 && !files.some((file) => changesDisk(file) || file.conflict);
  const [now, before] = [rendering.tasks, recorded?.held?.rendering.tasks ?? []];
  const tasks = noTasks ? [] : tasksFor({ operation, isNew: !layer, isPassed, now, before, added, removed, idle });
  const scripts = templateScripts(tasks, rendering.hooked?.found.tree ?? tree, template.fetched.folder);

  return {
    files: withoutTasksConflicts(files, trees, tasks, project.root),
    tasks,
    scripts,
    warnings: [
      ...warnings,
      ...chosen.warnings,
      ...exposed.warnings,
      ...strandedFiles(trees, files, project.disk, rendering.renames),
      ...rendering.warnings,
      ...(noTasks ? skippedMigrations(now.filter(isPassed)) : []),
      ...clashes.map((path) => `${path}: two layers differ here, and the later one wins.`),
    ],
    needsConsent: tasks.length > 0 && !consent.covers(codeOf({ tasks, scripts })),
    project,
    chosen,
    rendering,
    trees,
    edits,
    records: () =>
      recordsOf(
        project,
        secrets.input.frozen,
        id,
        removesLayer ? undefined : { layer: { ...chosen.layer, secrets: keys }, tree: withHad(tree), edits: made },
        rendering.hooked,
      ),
  };
}
