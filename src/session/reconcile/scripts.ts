import { isAbsolute, relative, sep } from 'node:path';
import type { Task } from '../../catalog/task.js';
import { readDisk } from '../../project/real-disk.js';
import { type Script, scriptsOf } from '../../tasks/code.js';
import { pathProblem } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';

/** The scripts that tasks start, among the rendered files and in the template's own `folder`. */
export function templateScripts(tasks: Task[], tree: Tree, folder: string): Script[] {
  const own = readDisk(folder);
  return scriptsOf(tasks, (path) => {
    if (!isAbsolute(path)) return tree.get(path);
    const way = relative(folder, path).replaceAll(sep, '/');
    return folder === '' || pathProblem(way) ? undefined : own.at(way);
  });
}
