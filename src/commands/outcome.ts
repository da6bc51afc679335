import type { Draft } from './draft.js';
import type { Prepared } from './prepare.js';
import type { Run } from './run.js';
import { stops } from './run-tasks.js';
import type { Outcome, Plan, TaskResult } from './session.js';
import { addedTodos } from './todos.js';

export type Mask = (text: string) => string;

export function planOf({ files, tasks, warnings }: Pick<Draft, 'files' | 'tasks' | 'warnings'>): Plan {
  return {
    files,
    tasks,
    warnings: [...warnings, ...files.flatMap(({ path, warning }) => (warning ? `${path}: ${warning}` : []))],
  };
}

export function outcomeOf(
  run: Run,
  { draft, files }: Prepared,
  tasks: TaskResult[],
  written: boolean,
  mask: Mask,
): Outcome {
  const { rendering, added, project } = draft;
  const operation = run.layer || run.operation === 'adopt' ? run.operation : 'create';
  const fresh = (block: string) => operation !== 'adopt' && (block ? added.includes(block) : !run.layer);
  const notes = rendering.notes.filter(({ block, on }) => (on ? written && on.includes(operation) : fresh(block)));
  const failed = tasks.filter(({ status }) => status === 'failed');
  const warnings = failed.flatMap(({ task, problem, again }) =>
    task.optional ? `An optional task failed: ${problem}. To run it again: ${again}` : [],
  );
  return {
    root: project.root,
    files,
    written,
    tasks,
    warnings: [...planOf({ ...draft, files }).warnings, ...warnings].map(mask),
    notes: notes.map(({ text }) => mask(text)).filter((text) => text.trim() !== ''),
    open: rendering.open.flatMap(({ block, path }) =>
      fresh(block) && files.some((file) => file.path === path && file.after) ? path : [],
    ),
    todos: addedTodos(files).map((todo) => ({ ...todo, text: mask(todo.text) })),
    exitCode: failed.some(stops) ? 3 : files.some(({ leftOpen }) => leftOpen) ? 1 : 0,
  };
}
