import { posix } from 'node:path';
import type { Task } from '../../catalog/task.js';
import { keyFor, readTaskEdits, type TaskEdits } from '../../project/task-edits.js';
import { parentsOf } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import { sameEntry, type Tree } from '../../tree/tree.js';
import { commandDigest } from './carry.js';

const REMOVES = /(?<![\w-])(?:rm|mv|del|move|unlink|remove|rename|rmtree)[\s(]/;
const SCRIPT = /\.(?:py|sh|bash|[cm]?js|rb)$/;
const ITSELF = /__file__|\$0\b/;

function lineOf({ run }: Task): string {
  return typeof run === 'string' ? run : run.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' ');
}

/** The words of a command, as paths from the project's root. Most of them name no file. */
export function namedBy(task: Task, text = lineOf(task)): string[] {
  const quoted = [...text.matchAll(/"([^"]+)"|'([^']+)'/g)].map((match) => match[1] ?? match[2] ?? '');
  const words = [...quoted, ...text.split(/[\s"'(),;&|<>=]+/)].filter(Boolean);
  return words.map((word) => posix.join(task.cwd, word).replace(/\/$/, ''));
}

/** What stands beside `rm` and its like, in the command and in the rendered scripts that it names. */
function removalsOf(task: Task, tree: Tree): string[] {
  const namedIn = (text: string, script: string[]) =>
    text
      .split(/[;&|\n]/)
      .flatMap((part) => (REMOVES.test(part) ? [...namedBy(task, part), ...(ITSELF.test(part) ? script : [])] : []));
  const scripts = namedBy(task).filter((path) => SCRIPT.test(path));
  const inScripts = scripts.flatMap((path) => namedIn(textOf(tree.get(path))?.text ?? '', [path]));
  return [...namedIn(lineOf(task), []), ...inScripts];
}

function matcherOf(words: string[]): (path: string) => boolean {
  const patterns = words.map((word) => word.replace(/[^\w/*]/g, '\\$&').replace(/\*+/g, '[^/]*'));
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`);
  return (path) => words.length > 0 && [path, ...parentsOf(path)].some((each) => pattern.test(each));
}

/** Whether the record says that this very command deleted or moved the file. */
export function tookBefore(task: Task, edits: TaskEdits, base: Tree): (path: string) => boolean {
  const digest = commandDigest(task);
  return (path) => {
    const edit = edits.size > 0 ? edits.get(keyFor(path, base.get(path))) : undefined;
    return edit !== undefined && !edit.entry && edit.by.includes(digest);
  };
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
    const isNamed = matcherOf(task.on.includes('create') ? removalsOf(task, tree) : []);
    const wasTaken = tookBefore(task, edits, base);
    const files = [...tree].filter(([path, { kind }]) => kind === 'file' && (wasTaken(path) || isNamed(path)));
    return [task, files.map(([path]) => path)];
  });
  return new Map(taken.filter(([, paths]) => paths.length > 0));
}

/** Such a change reaches the project only through the task. */
export function changesTaken(tasks: Task[], [base, tree]: [Tree, Tree], root: string): boolean {
  const paths = [...takenBy(tasks, [base, tree], root).values()].flat();
  return paths.some((path) => !sameEntry(base.get(path), tree.get(path)));
}
