import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { commandText, shellWord } from '../catalog/command-text.js';
import type { Task } from '../catalog/task.js';
import type { TaskOptions } from './run-task.js';

export interface TaskResult {
  task: Task;
  status: 'done' | 'failed' | 'cancelled' | 'skipped';
  /** For a failure: what went wrong. */
  problem?: string;
  /** How to run it by hand. */
  again: string;
}

export type TaskEvent =
  { kind: 'task'; task: Task } | { kind: 'output'; text: string } | { kind: 'task-done'; result: TaskResult };

export interface TaskRun {
  root: string;
  cwd: string;
  /** Where the script of a failed hook is kept. */
  scripts: string;
  onEvent?(event: TaskEvent): void;
  signal?: AbortSignal;
  lendTerminal?: TaskOptions['lendTerminal'];
  /** The task with its secrets in. */
  real(task: Task): Task;
  mask(text: string): string;
}

/** Runs tasks in order. After one that must succeed and does not, the rest are skipped. */
export async function runTasks(tasks: Task[], run: TaskRun, afterEach?: (task: Task) => void): Promise<TaskResult[]> {
  if (tasks.length === 0) return [];
  const { runTask } = await import('./run-task.js');
  const { root, onEvent, signal } = run;
  const results: TaskResult[] = [];
  for (const task of tasks) {
    if (signal?.aborted || results.some(stops)) {
      results.push(skipped(task, run));
      continue;
    }
    onEvent?.({ kind: 'task', task });
    // Output is passed on in whole lines, so that a secret is never split past the mask.
    let pending = '';
    const flush = (upTo: number) => {
      if (upTo > 0) onEvent?.({ kind: 'output', text: run.mask(pending.slice(0, upTo)) });
      pending = pending.slice(upTo);
    };
    const onOutput = (text: string) => {
      pending += text;
      flush(
        pending.length > 65_536 ? pending.length : Math.max(pending.lastIndexOf('\n'), pending.lastIndexOf('\r')) + 1,
      );
    };
    const problem = await runTask(run.real(task), root, { onOutput, signal, lendTerminal: run.lendTerminal });
    afterEach?.(task);
    if (pending) onOutput('\n');
    const status = problem === undefined ? 'done' : signal?.aborted ? 'cancelled' : 'failed';
    if (problem !== undefined && task.stage === 'after') keepScript(run.real(task), run.scripts);
    const result: TaskResult = { task, status, problem, again: again(task, run, problem !== undefined) };
    results.push(result);
    onEvent?.({ kind: 'task-done', result });
  }
  return results;
}

export function skipped(task: Task, run: TaskRun): TaskResult {
  return { task, status: 'skipped', again: again(task, run, false) };
}

export function stops({ status, task }: TaskResult): boolean {
  return status === 'cancelled' || (status === 'failed' && !task.optional);
}

/** A hook exists only as rendered text, so it is kept for the user to run by hand. */
function keepScript({ script }: Task, scripts: string): void {
  if (!script) return;
  try {
    mkdirSync(scripts, { recursive: true });
    writeFileSync(join(scripts, basename(script.name)), script.text, { mode: 0o700 });
  } catch {
    // The task's own failure is the one to report.
  }
}

function again(task: Task, { root, cwd, scripts, mask }: TaskRun, kept: boolean): string {
  const folder = join(root, task.cwd);
  const name = kept && task.script && `./${relative(folder, join(scripts, basename(task.script.name)))}`;
  const command = commandText(name ? { ...task, script: { name, text: '' } } : task);
  const variables = Object.entries(task.env ?? {}).map(([key, value]) => `${key}=${shellWord(value)} `);
  const way = relative(cwd, folder);
  return mask(`${way ? `cd ${shellWord(way)} && ` : ''}${variables.join('')}${command}`);
}
