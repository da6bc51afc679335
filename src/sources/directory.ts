import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { UsageError } from '../errors.js';
import { nearest } from '../tree/nearest.js';

export const TEMPLATE_FOLDERS = ['files', 'blocks'];
export const TEMPLATE_FILES = /^(formwork\.ya?ml|cookiecutter\.json|copier\.ya?ml)$/;
const MOST_SEARCHED = 5000;
const MOST_LISTED = 40;

/** A template's folder within its source in one spelling, or `undefined` for the top. */
export function cleanDirectory(...parts: (string | undefined)[]): string | undefined {
  const paths = parts.map((part) => posix.normalize((part ?? '').replaceAll('\\', '/')));
  const outside = paths.find((path) => /^(\/|[a-z]:\/|\.\.(\/|$))/i.test(path));
  if (outside) {
    throw new UsageError(`The directory "${outside}" lies outside the source.`, {
      hint: 'Give a path from the top of the source, such as --directory templates/api.',
    });
  }
  const directory = posix.join(...paths).replace(/\/$/, '');
  return directory === '.' ? undefined : directory;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether an existing path is still below `root` once links are followed. */
export function staysInside(root: string, path: string): boolean {
  const way = relative(realpathSync.native(root), realpathSync.native(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The folder that `directory` names below `root`. `label` names the source in errors, and `advice` ends them. */
export function enterDirectory(root: string, directory: string | undefined, label: string, advice = ''): string {
  if (!directory) return root;
  const folder = join(root, directory);
  if (isFolder(folder)) {
    if (staysInside(root, folder)) return folder;
    throw new UsageError(`The directory "${directory}" is a link that leads outside ${label}.`, {
      hint: 'Name the folder that it leads to with --from.',
    });
  }
  const found = templatesBelow(root);
  const guess = found.find((path) => path.endsWith(`/${directory}`)) ?? nearest(directory, found);
  const listed = found.slice(0, MOST_LISTED).map((path) => (path === '.' ? '. (the top)' : path));
  if (found.length > MOST_LISTED) listed.push(`and ${found.length - MOST_LISTED} more`);
  const list = found.length > 0 ? `Its templates: ${listed.join(', ')}` : 'No folder in it holds a template.';
  const hint = [guess && guess !== '.' ? `Did you mean "${guess}"?` : '', list, advice].filter(Boolean).join('\n');
  throw new UsageError(`There is no directory "${directory}" in ${label}.`, { hint });
}

function templatesBelow(root: string): string[] {
  const found: string[] = [];
  const queue = ['.'];
  for (const folder of queue) {
    const children = childrenOf(join(root, folder));
    const isContent = (child: Dirent) => child.isDirectory() && TEMPLATE_FOLDERS.includes(child.name);
    if (children.some((child) => isContent(child) || TEMPLATE_FILES.test(child.name))) {
      found.push(folder);
      if (folder !== '.') continue;
    }
    for (const child of children) {
      const skipped = isContent(child) || /^(\.git|node_modules)$|\{[{%]/.test(child.name);
      if (child.isDirectory() && !skipped && queue.length < MOST_SEARCHED) queue.push(posix.join(folder, child.name));
    }
  }
  return found.sort();
}

function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
