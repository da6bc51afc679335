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
  const { operation, layer, template, context } = run;
  if (context.noTasks || operation === 'adopt') return [];

  const passed = (version: string) => {
    if (operation !== 'update' || !layer?.version || !template.version) return false;
    return (compareVersions(layer.version, version) ?? 0) < 0 && (compareVersions(version, template.version) ?? 1) <= 0;
  };
  const runs = ({ on, block, version }: Task): boolean => {
    if (version !== undefined) return passed(version);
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
