import { commandText } from '../catalog/command-text.js';
import type { Task } from '../catalog/task.js';
import { compareVersions } from '../sources/versions.js';
import type { Run } from './run.js';

interface Situation {
  /** The tasks of the new rendering. */
  now: Task[];
  /** Those of the rendering before, where it is known. */
  before: Task[];
  added: string[];
  removed: string[];
  /** No file and no block changes. */
  idle: boolean;
}

/** The tasks that a run starts, in order. docs/tasks.md gives these rules in words. */
export function tasksFor(run: Run, { now, before, added, removed, idle }: Situation): Task[] {
  const { operation, layer, context } = run;
  if (context.noTasks || operation === 'adopt') return [];

  const runs = (task: Task): boolean => {
    const { on, block, version } = task;
    if (version !== undefined) return isPassed(run, task);
    if (!layer) return on.includes('create') || (operation === 'add' && on.includes('add'));
    if (idle) return false;
    if (block && added.includes(block) && on.includes('add')) return true;
    // A block's task that is not meant for updates sets that block up, once.
    return on.includes(operation) && (!block || on.includes('update'));
  };
  const leaving = before.filter(({ on, block = '' }) => on.includes('remove') && removed.includes(block));
  const seen = new Set<string>();
  const tasks = [...leaving, ...now.filter(runs)].filter(({ run: words, script, cwd, stage, block }) => {
    // Ten new items that each ask for an install get one.
    const key = JSON.stringify([words, script, cwd, stage]);
    const repeated = block !== undefined && seen.has(key);
    if (block !== undefined) seen.add(key);
    return !repeated;
  });
  return [...tasks.filter(({ stage }) => stage === 'before'), ...tasks.filter(({ stage }) => stage === 'after')];
}

/** No later update passes these versions again, so leaving them out is worth a warning. */
export function skippedMigrations(run: Run, tasks: Task[]): string[] {
  return tasks
    .filter((task) => run.context.noTasks && isPassed(run, task))
    .map((task) => `The migration to ${task.version} is not run, and no later update runs it: ${commandText(task)}`);
}

function isPassed({ operation, layer, template }: Run, { version, catalog = '' }: Task): boolean {
  const pin = template.pinOf?.get(catalog);
  const old = pin
    ? layer?.includes.find((each) => each.source === pin.source && each.directory === pin.directory)
    : layer;
  const [from, to] = [old?.version, (pin ?? template).version];
  if (operation !== 'update' || !version || !from || !to) return false;
  return (compareVersions(from, version) ?? 0) < 0 && (compareVersions(version, to) ?? 1) <= 0;
}
