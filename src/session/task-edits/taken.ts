import { posix } from 'node:path';
import type { Task } from '../../catalog/task.js';
import { keyFor, readTaskEdits } from '../../project/task-edits.js';
import { parentsOf } from '../../tree/paths.js';
import { sameEntry, type Tree } from '../../tree/tree.js';
import { commandDigest } from './carry.js';

const REMOVES = /(?<![\w-])(?:rm|mv|del|move|unlink|remove|rename|rmtree)[\s(]/;

const lineOf = ({ run }: Task) =>
  typeof run === 'string'
    ? run
    : run
        .map((word) => `"${word}"`)
        .join(' ')
        .replace(/^"(\w+)"/, '$1');

/** The words of a command, as paths from the project's root. Most of them name no file. */
export function namedBy(task: Task, text = lineOf(task)): string[] {
  const quoted = [...text.matchAll(/"([^"]+)"|'([^']+)'/g)].map((match) => match[1] ?? match[2] ?? '');
  const words = [...quoted, ...text.split(/[\s"'(),;&|<>=]+/)].filter(Boolean);
  return words.map((word) => posix.join(task.cwd, word).replace(/\/$/, ''));
}

/**
 * For each task that has any, the rendered files that it deletes or moves. Another clone has no record of that, and a
 * command changes with the answers, so its words count too.
 */
export function takenBy(tasks: Task[], [base, tree]: [Tree, Tree], root: string): Map<Task, string[]> {
  const again = tasks.filter(({ stage, hook }) => stage === 'after' && !hook);
  if (base.size === 0 || again.length === 0) return new Map();
  const edits = readTaskEdits(root);
  const taken = again.map((task): [Task, string[]] => {
    const parts = task.on.includes('create') ? lineOf(task).split(/[;&|\n]/) : [];
    const named = new Set(parts.flatMap((part) => (REMOVES.test(part) ? namedBy(task, part) : [])));
    const digest = commandDigest(task);
    const isTaken = (path: string) => {
      const edit = edits.size > 0 ? edits.get(keyFor(path, base.get(path))) : undefined;
      if (edit && !edit.entry && edit.by.includes(digest)) return true;
      return named.size > 0 && [path, ...parentsOf(path)].some((each) => named.has(each));
    };
    return [task, [...tree].flatMap(([path, { kind }]) => (kind === 'file' && isTaken(path) ? path : []))];
  });
  return new Map(taken.filter(([, paths]) => paths.length > 0));
}

/** Such a change reaches the project only through the task. */
export function changesTaken(tasks: Task[], [base, tree]: [Tree, Tree], root: string): boolean {
  const paths = [...takenBy(tasks, [base, tree], root).values()].flat();
  return paths.some((path) => !sameEntry(base.get(path), tree.get(path)));
}
