import { posix } from 'node:path';
import type { Catalog, Rendering, Selection } from '../../catalog/catalog.js';
import { checkPaths, parentsOf } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';

/** Neither format has blocks. */
export function withoutBlocks(): Pick<Catalog, 'groups' | 'blocks' | 'presets'> {
  return { groups: [], blocks: [], presets: {} };
}

export function noSelection(): Selection {
  return { active: [], unavailable: new Map(), refused: [], unfilled: [] };
}

/** A rendered name below a folder. It may hold slashes and dots of its own; the top of the project is ''. */
export function joinName(folder: string, rendered: string): string {
  const name = process.platform === 'win32' ? rendered.replaceAll('\\', '/') : rendered;
  const path = folder ? `${folder}/${name}` : name;
  if (!name.includes('/') && name !== '.' && name !== '..') return path;
  return posix
    .normalize(path)
    .replace(/(?<=.)\/$/, '')
    .replace(/^\.$/, '');
}

let checked: { paths: string[]; warnings: string[] } | undefined;

/** Checks the tree, after dropping the entries of folders that turned out to hold something. */
export function finish(tree: Tree, rest: Pick<Rendering, 'tasks' | 'notes' | 'warnings'>): Rendering {
  tree.delete('');
  let previous = '';
  for (const path of [...tree.keys()]) {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    if (folder === previous) continue;
    previous = folder;
    for (const parent of parentsOf(path)) if (tree.get(parent)?.kind === 'folder') tree.delete(parent);
  }
  // Most keys in a wizard change no path, and checking paths costs more than all the rest of such a rendering.
  const paths: string[] = [];
  tree.forEach((entry, path) => {
    paths.push(path, entry.kind === 'link' ? `-> ${entry.target}` : entry.kind);
  });
  if (checked?.paths.length !== paths.length || checked.paths.some((each, index) => each !== paths[index])) {
    checked = { paths, warnings: checkPaths(tree, process.platform) };
  }
  return { ...rest, tree, edits: [], open: [], warnings: [...rest.warnings, ...checked.warnings] };
}

/** The user's own Python, for hooks and tasks that need one. */
export const PYTHON = process.platform === 'win32' ? 'python' : 'python3';
