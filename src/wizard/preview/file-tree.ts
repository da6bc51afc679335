import { comparePaths, isWithin } from '../../tree/paths.js';
import { type FileChange, isChange, type Mark } from './changes.js';

export interface TreeRow {
  path: string;
  /** A folder that holds only a folder shares its row: `.github/workflows`. */
  name: string;
  depth: number;
  file?: FileChange;
  folder?: { folded: boolean; files: number; mark: Mark };
}

export interface Folder {
  path: string;
  folders: Map<string, Folder>;
  files: FileChange[];
  /** At any depth. */
  count: number;
  changes: number;
  /** The marks of its files. */
  marks: Set<Mark>;
}

export function buildTree(changes: FileChange[]): Folder {
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder => {
    let folder = folders.get(path);
    if (!folder) {
      folder = { path, folders: new Map(), files: [], count: 0, changes: 0, marks: new Set() };
      folders.set(path, folder);
      if (path) folderAt(parentOf(path)).folders.set(path, folder);
    }
    return folder;
  };
  for (const change of changes) folderAt(parentOf(change.path)).files.push(change);
  const total = (folder: Folder): Folder => {
    folder.count = folder.files.length;
    folder.changes = folder.files.filter(isChange).length;
    for (const { mark } of folder.files) folder.marks.add(mark);
    folder.files.sort((a, b) => comparePaths(a.path, b.path));
    for (const child of folder.folders.values()) {
      folder.count += total(child).count;
      folder.changes += child.changes;
      for (const mark of child.marks) folder.marks.add(mark);
    }
    return folder;
  };
  return total(folderAt(''));
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The tree's rows, folders first. */
export function flatten(root: Folder, isFolded: (folder: Folder) => boolean): TreeRow[] {
  const rows: TreeRow[] = [];
  const walk = (parent: Folder, depth: number) => {
    const nameOf = (path: string) => path.slice(parent.path ? parent.path.length + 1 : 0);
    for (let folder of [...parent.folders.values()].sort((a, b) => comparePaths(a.path, b.path))) {
      while (folder.files.length === 0 && folder.folders.size === 1)
        [folder] = [...folder.folders.values()] as [Folder];
      const { path, count: files } = folder;
      const folded = isFolded(folder);
      rows.push({ path, name: nameOf(path), depth, folder: { folded, files, mark: markOf(folder) } });
      if (!folded) walk(folder, depth + 1);
    }
    for (const file of parent.files) rows.push({ path: file.path, name: nameOf(file.path), depth, file });
  };
  walk(root, 0);
  return rows;
}

function markOf({ marks, changes }: Folder): Mark {
  const [only = 'same'] = marks;
  if (marks.size === 1) return only;
  return marks.has('conflict') ? 'conflict' : changes > 0 ? 'changed' : 'same';
}

export interface TreeView {
  height: number;
  /** The file that the preview picked. It is never hidden unless the user hides it. */
  picked?: string;
  /** Folders that the user folded or opened. */
  folds: ReadonlyMap<string, boolean>;
  search?: string;
  /** Nobody is browsing, so unchanged files may give way to changed ones. */
  glance: boolean;
}

/**
 * A tree too long for its pane folds the folders where nothing changes; at a glance, it then shows changes only,
 * and folds those from the deepest folders up.
 */
export function treeRows(changes: FileChange[], root: Folder, view: TreeView): { rows: TreeRow[]; partial: boolean } {
  const { height, picked = '', folds, search, glance } = view;
  const only = (files: FileChange[]) => ({ rows: flatten(buildTree(files), () => false), partial: true });
  const words = search?.toLowerCase().split(' ').filter(Boolean) ?? [];
  if (words.length > 0)
    return only(changes.filter(({ path }) => words.every((word) => path.toLowerCase().includes(word))));

  let rows = root.count > height ? undefined : flatten(root, ({ path }) => folds.get(path) ?? false);
  if (!rows || rows.length > height) {
    rows = flatten(root, ({ path, changes: inside }) => folds.get(path) ?? (inside === 0 && !isWithin(picked, path)));
  }
  if (!glance || rows.length <= height || root.changes === 0) return { rows, partial: false };

  const partial = root.changes < root.count;
  const changed = partial ? buildTree(changes.filter((change) => isChange(change) || change.path === picked)) : root;
  for (const deepest of [Infinity, 2, 1, 0]) {
    rows = flatten(changed, ({ path }) => path.split('/').length > deepest && !isWithin(picked, path));
    if (rows.length <= height) break;
  }
  return { rows, partial };
}
