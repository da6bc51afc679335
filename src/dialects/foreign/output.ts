import { posix } from 'node:path';
import type { Catalog, Rendering, Selection } from '../../catalog/catalog.js';
import { checkPaths, parentsOf } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';

/** Neither format has blocks. */
export function withoutBlocks(): Pick<Catalog, 'groups' | 'blocks' | 'presets' | 'renames'> {
  return { groups: [], blocks: [], presets: {}, renames: [] };
}

export function noSelection(): Selection {
  return { active: [], unavailable: new Map(), refused: [], unfilled: [] };
}

/** A rendered name below a folder. It may hold slashes and dots of its own; the top of the project is ''. */
export function joinName(folder: string, name: string): string {
  const path = folder ? `${folder}/${name}` : name;
  if (!name.includes('/') && name !== '.' && name !== '..') return path;
  return posix
    .normalize(path)
    .replace(/(?<=.)\/$/, '')
    .replace(/^\.$/, '');
}

/** Checks the tree, after dropping the entries of folders that turned out to hold something. */
export function finish(tree: Tree, rest: Pick<Rendering, 'tasks' | 'notes' | 'warnings'>): Rendering {
  tree.delete('');
  const filled = new Set<string>();
  for (const path of tree.keys()) {
    if (!filled.has(path.slice(0, path.lastIndexOf('/') + 1).slice(0, -1))) {
      for (const parent of parentsOf(path)) filled.add(parent);
    }
  }
  for (const path of filled) if (tree.get(path)?.kind === 'folder') tree.delete(path);
  return { ...rest, tree, edits: [], open: [], warnings: [...rest.warnings, ...checkPaths(tree, process.platform)] };
}

/** The user's own Python, for hooks and tasks that need one. */
export const PYTHON = process.platform === 'win32' ? 'python' : 'python3';
