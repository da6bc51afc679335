import { stops, type TaskResult } from '../../tasks/run-tasks.js';
import type { Outcome, Plan } from '../session.js';
import { warningsOf } from './decide.js';
import { addedTodos } from './todos.js';

export function outcomeOf(plan: Plan, tasks: TaskResult[], written: boolean, mask: (text: string) => string): Outcome {
  const { project, chosen, rendering, files } = plan;
  // To the template, a new layer is a `create`.
  const operation = chosen.secrets.input.run?.operation ?? 'create';
  const fresh = (block: string) =>
    operation !== 'adopt' && (block ? chosen.added.includes(block) : operation === 'create');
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
    warnings: [...warningsOf(plan), ...warnings].map(mask),
    notes: notes.map(({ text }) => mask(text)).filter((text) => text.trim() !== ''),
    open: rendering.open.flatMap(({ block, path }) =>
      fresh(block) && files.some((file) => file.path === path && file.after) ? path : [],
    ),
    todos: addedTodos(files).map((todo) => ({ ...todo, text: mask(todo.text) })),
    exitCode: failed.some(stops) ? 3 : files.some(({ leftOpen }) => leftOpen) ? 1 : 0,
  };
}
