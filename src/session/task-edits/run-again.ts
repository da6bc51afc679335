import type { Task } from '../../catalog/task.js';
import { runTasks, skipped, stops, type TaskResult, type TaskRun } from '../../tasks/run-tasks.js';
import type { Plan } from '../session.js';
import { guardOwner } from './guard.js';
import { lend, takeBack } from './lend.js';
import { watchRepeats } from './repeats.js';
import { takenBy } from './taken.js';

/** Runs the tasks that follow the writing. Those that delete or move rendered files find them, and spare the owner's. */
export async function runLateTasks(plan: Plan, tasks: Task[], run: TaskRun, afterEach: (task: Task) => void) {
  const taken = takenBy(tasks, plan.trees, run.root);
  const loan = lend(plan, taken);
  const results: TaskResult[] = [];
  const warnings: string[] = [];
  try {
    for (const task of tasks) {
      if (results.some(stops)) {
        results.push(skipped(task, run));
        continue;
      }
      const sources = taken.get(task);
      const mend = sources && guardOwner(plan, task, sources, loan);
      const dropRepeats = watchRepeats(task, plan.trees[0], run.root);
      const after = () => {
        dropRepeats();
        warnings.push(...(mend?.() ?? []));
        afterEach(task);
      };
      results.push(...(await runTasks([task], run, after)));
    }
  } finally {
    takeBack(run.root, loan);
  }
  return { results, warnings };
}
