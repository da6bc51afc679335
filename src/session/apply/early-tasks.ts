import { readDisk } from '../../project/real-disk.js';
import { sameEntry } from '../../tree/tree.js';
import { answersNeeded, gapOf } from '../choose/check-choices.js';
import { decideAll } from '../conflicts/suggested.js';
import type { PlanAgain } from '../hooks/real-run.js';
import type { Opening } from '../request.js';
import type { ApplyOptions, Plan } from '../session.js';
import { decide } from './decide.js';
import { migratedChoices } from './migrated-answers.js';

/** A task that runs first may move files about, or edit the answers. A decision holds where both sides are as they were. */
export function afterEarlyTasks(
  given: Plan,
  planAgain: PlanAgain,
  { operation, request, layer, template }: Pick<Opening, 'operation' | 'request' | 'layer' | 'template'>,
  { resolutions = new Map(), onConflict, mask }: ApplyOptions & { mask(text: string): string },
): Plan {
  const { project } = given;
  const disk = readDisk(project.root, [template.fetched.folder]);
  const plan = planAgain({ ...project, disk }, migratedChoices(given, template.catalog, request, layer?.answers));
  const gaps = plan.chosen.secrets.interview.questions.filter(({ problem }) => problem);
  if (gaps.length > 0 && operation === 'update') throw answersNeeded(gaps.map(gapOf));
  const isAsItWas = (path: string) =>
    sameEntry(project.disk.at(path), disk.at(path)) && sameEntry(given.trees[1].get(path), plan.trees[1].get(path));
  const holding = new Map([
    ...(onConflict ? decideAll(plan.files, onConflict, mask) : []),
    ...[...resolutions].filter(([path]) => isAsItWas(path)),
  ]);
  if (operation === 'create') {
    // What a hook has just put in a new project gives way to the template's files, as it does in Cookiecutter.
    for (const { path, action } of plan.files)
      if (action === 'conflict' && !project.disk.at(path)) holding.set(path, { kind: 'template' });
  }
  return { ...decide(plan, holding), tasks: [] };
}
