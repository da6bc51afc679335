import { stripVTControlCharacters } from 'node:util';
import { commandText } from '../../catalog/command-text.js';
import type { Task } from '../../catalog/task.js';
import type { ApplyEvent, TaskResult } from '../../session/session.js';
import type { Span } from '../kit/line.js';
import { counted } from '../kit/words.js';

/** One piece of a run: the writing of the files, or a task with the end of its output. */
export interface Job {
  title: string;
  task?: Task;
  status: 'running' | TaskResult['status'];
  output: string;
}

const KEPT_OUTPUT = 20_000;

export function record(jobs: Job[], event: ApplyEvent): Job[] {
  const last = jobs.at(-1);
  const amend = (patch: Partial<Job>) => (last ? [...jobs.slice(0, -1), { ...last, ...patch }] : jobs);
  switch (event.kind) {
    case 'writing':
      return [...jobs, { title: 'Writing the files', status: 'running', output: '' }];
    case 'written':
      return amend({ title: `Wrote ${counted(event.count, 'file')}`, status: 'done' });
    case 'task':
      return [...jobs, { title: commandText(event.task), task: event.task, status: 'running', output: '' }];
    case 'output':
      return amend({ output: ((last?.output ?? '') + event.text).slice(-KEPT_OUTPUT) });
    case 'task-done': {
      const { task, status } = event.result;
      return last?.status === 'running'
        ? amend({ status })
        : [...jobs, { title: commandText(task), task, status, output: '' }];
    }
  }
}

/** Output as a terminal would leave it: without escape codes, and with only the last state of a progress line. */
export function outputLines(output: string): string[] {
  const text = stripVTControlCharacters(output).trimEnd();
  return text === '' ? [] : text.split(/\r*\n/).map((line) => line.slice(line.lastIndexOf('\r') + 1));
}

export const STATUS_SIGNS: Record<TaskResult['status'], Span> = {
  done: { text: '✓ ', tone: 'good' },
  failed: { text: '✗ ', tone: 'bad' },
  cancelled: { text: '✗ ', tone: 'warning' },
  skipped: { text: '- ', tone: 'muted' },
};
