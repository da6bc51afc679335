import type { Operation, Task } from '../catalog/task.js';

interface Situation {
  operation: Operation;
  /** The run begins a layer. */
  isNew: boolean;
  /** Whether the run passes a migration's version. */
  isPassed(task: Task): boolean;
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
export function tasksFor({ operation, isNew, isPassed, now, before, added, removed, idle }: Situation): Task[] {
  if (operation === 'adopt') return [];

  const runs = (task: Task): boolean => {
    const { on, block, version } = task;
    if (version !== undefined) return isPassed(task);
    if (isNew) return on.includes('create') || (operation === 'add' && on.includes('add'));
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
