import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../errors.js';
import { RECIPE } from '../../project/layout.js';
import { openProject, type Project } from '../../project/project.js';
import { reading } from '../../project/real-disk.js';
import { windowsProblem } from '../../tree/paths.js';

/** The folder that a new project goes in, which may hold files already. `directory` is `root` as typed. */
export function openFolder(directory: string, root: string, notify: (message: string) => void): Project {
  const project = !existsSync(root) || isFolder(root) ? openProject(root, notify) : undefined;
  const problem = folderProblem(directory, root);
  if (problem || !project) throw new UsageError(`Cannot create a project in ${directory}. ${problem}`);
  return project;
}

export function folderProblem(directory: string, root: string): string | undefined {
  if (directory.trim() === '') return 'A name is needed.';
  if (/\p{Cc}/u.test(directory)) return 'A name cannot hold a control character.';
  if (Buffer.byteLength(basename(root)) > 255) return 'This name is too long.';
  const unfit = process.platform === 'win32' && windowsProblem(basename(root));
  if (unfit) return `${unfit}.`;
  let existing = root;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (!isFolder(existing)) return `${basename(existing)} is a file. Choose another name.`;
  return existsSync(join(root, RECIPE))
    ? 'It is a formwork project already: run `formwork add` or `formwork update` in it.'
    : undefined;
}

function isFolder(path: string): boolean {
  return reading(path, () => statSync(path).isDirectory()) === true;
}
