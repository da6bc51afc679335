import type { Operation, Task } from '../../catalog/task.js';
import { textOf } from './handlebars/helpers.js';
import type { KeyPath } from './model.js';
import { folderAt } from './places.js';
import { dataAt, repeats, type Scope, textAt } from './scope.js';

export function tasksOf(scope: Scope): Task[] {
  return (scope.part.keys.tasks ?? []).flatMap((task, index) => {
    const at = ['tasks', index];
    const usually: Operation[] = task.version ? ['update'] : scope.ref ? ['create', 'add'] : ['create'];
    return repeats(scope, task, at).map((inner) => ({
      run: task.run.flatMap((word) => wordsOf(inner, word, [...at, 'run'])),
      block: scope.ref || undefined,
      on: task.on ?? usually,
      cwd: folderAt(inner, task.cwd ?? '.', [...at, 'cwd']) || '.',
      stage: task.stage ?? 'after',
      optional: task.optional ?? false,
      version: task.version ?? undefined,
      ...(task.version && { catalog: scope.part.catalog }),
    }));
  });
}

/** Migrations change places so that the oldest version comes first, since each builds on the one before. */
export function inRunningOrder(tasks: Task[]): Task[] {
  const keyOf = ({ version = '' }: Task) => version.replace(/^v/, '').replace(/^[\d.]+$/, '$&-z');
  const migrations = tasks.filter(({ version }) => version);
  migrations.sort((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true }));
  return tasks.map((task) => (task.version && migrations.shift()) || task);
}

/** A list gives a word for each element. An empty answer stays a word, but a `{{#if}}` that gives nothing does not. */
function wordsOf(scope: Scope, word: string, at: KeyPath): string[] {
  const value = dataAt(scope, word, at);
  if (Array.isArray(value)) return value.map(textOf);
  return value === '' && word.startsWith('{{#') ? [] : [typeof value === 'string' ? value : textAt(scope, word, at)];
}
