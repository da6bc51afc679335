import { isAbsolute, relative, sep } from 'node:path';
import { commandText } from '../../catalog/command-text.js';
import type { Layer } from '../../catalog/recipe.js';
import type { Operation, Task } from '../../catalog/task.js';
import { readDisk } from '../../project/real-disk.js';
import { compareVersions } from '../../sources/versions.js';
import { type Script, scriptsOf } from '../../tasks/code.js';
import { tasksFor } from '../../tasks/select.js';
import { pathProblem } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';
import type { Recorded } from '../load/recorded.js';
import type { Template } from '../load/template.js';
import type { Rendered } from '../render.js';
import type { Chosen, Plan } from '../session.js';

interface Situation {
  operation: Operation;
  template: Template;
  recorded?: Recorded;
  noTasks?: boolean;
  /** No file and no block changes. */
  idle: boolean;
}

/** The tasks that a run starts, and the template's scripts that those start in turn. */
export function planTasks(
  { rendering, tree }: Rendered,
  { added, removed }: Chosen,
  { operation, template, recorded, noTasks, idle }: Situation,
): Pick<Plan, 'tasks' | 'scripts' | 'warnings'> {
  const isPassed = passesMigration(operation === 'update' ? recorded?.layer : undefined, template);
  const [now, before] = [rendering.tasks, recorded?.held?.rendering.tasks ?? []];
  if (noTasks) return { tasks: [], scripts: [], warnings: skippedMigrations(now.filter(isPassed)) };
  const tasks = tasksFor({ operation, isNew: !recorded, isPassed, now, before, added, removed, idle });
  const scripts = templateScripts(tasks, rendering.hooked?.found.tree ?? tree, template.fetched.folder);
  return { tasks, scripts, warnings: [] };
}

/** Tells the migrations whose version lies between the layer's and the template's. */
function passesMigration(layer: Layer | undefined, template: Template): (task: Task) => boolean {
  return ({ version, catalog = '' }) => {
    const pin = template.pinOf?.get(catalog);
    const old = pin
      ? layer?.includes.find((each) => each.source === pin.source && each.directory === pin.directory)
      : layer;
    const [from, to] = [old?.version, (pin ?? template).version];
    if (!version || !from || !to) return false;
    return (compareVersions(from, version) ?? 0) < 0 && (compareVersions(version, to) ?? 1) <= 0;
  };
}

/** No later update passes these versions again, so leaving them out is worth a warning. */
function skippedMigrations(tasks: Task[]): string[] {
  return tasks.map(
    (task) => `The migration to ${task.version} is not run, and no later update runs it: ${commandText(task)}`,
  );
}

/** The scripts that tasks start, among the rendered files and in the template's own `folder`. */
function templateScripts(tasks: Task[], tree: Tree, folder: string): Script[] {
  const own = readDisk(folder);
  return scriptsOf(tasks, (path) => {
    if (!isAbsolute(path)) return tree.get(path);
    const way = relative(folder, path).replaceAll(sep, '/');
    return folder === '' || pathProblem(way) ? undefined : own.at(way);
  });
}
