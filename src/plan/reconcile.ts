import { comparePaths, isWithin, parentsOf } from '../tree/paths.js';
import type { Tree, TreeEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { markObstacles } from './obstacles.js';
import type { PlannedFile } from './plan.js';
import { type FileOptions, isUntouched, reconcileFile } from './reconcile-file.js';
import { type RenameHint, templateRenames, userMoves } from './renames.js';

export interface ReconcileOptions extends FileOptions {
  renames?: readonly RenameHint[];
  /** Files and folders that come back although the user deleted them. */
  restore?: readonly string[];
}

/** Says what happens to each path, given the last rendering, the files on disk and the new rendering. Pure. */
export function reconcile(base: Tree, disk: Disk, tree: Tree, options: ReconcileOptions = {}): PlannedFile[] {
  const renames = templateRenames(base, disk, tree, options.renames ?? []);
  const moves = userMoves(base, disk, tree);
  const baseFolders = new Set<string>();
  for (const [path, entry] of base) {
    if (entry.kind !== 'folder') for (const folder of parentsOf(path)) baseFolders.add(folder);
  }
  const restored = (path: string) => options.restore?.some((each) => each === '.' || isWithin(path, each));
  const settled = new Set<string>();

  function absent(path: string, template: TreeEntry, old: TreeEntry | undefined): PlannedFile {
    const { blocks } = template;
    const deletedFolder = parentsOf(path).findLast((folder) => baseFolders.has(folder) && !disk.at(folder));
    if (restored(path) || !(old || deletedFolder)) return { path, action: 'create', blocks, after: template };
    return { path, action: 'keep', blocks, note: old ? 'you deleted it' : `you deleted ${deletedFolder}/` };
  }

  function rendered(path: string, template: TreeEntry): PlannedFile {
    const { blocks } = template;
    const from = renames.get(path);
    const moving = from === undefined ? undefined : disk.at(from);
    // Where letter case does not count, the disk shows the old file under the new name too.
    const free = !disk.at(path) || from?.toLowerCase() === path.toLowerCase();
    if (from !== undefined && moving && moving.kind !== 'folder' && free) {
      settled.add(from);
      const verdict = reconcileFile(path, base.get(from), moving, template, options);
      const action = verdict.action === 'conflict' ? 'conflict' : 'rename';
      return { path, blocks, from, before: moving, ...verdict, action, note: undefined };
    }

    const movedTo = restored(path) ? undefined : moves.get(path);
    const place = movedTo ?? path;
    const old = base.get(path) ?? (from === undefined || moving ? undefined : base.get(from));
    const before = disk.at(place);
    if (!before) return absent(path, template, old);
    if (before.kind === 'folder' && template.kind !== 'folder' && (!old || old.kind === 'folder')) {
      return { path, action: 'create', blocks, after: template };
    }
    const planned = { path: place, blocks, before, ...reconcileFile(place, old, before, template, options) };
    return movedTo ? { ...planned, note: `you moved it from ${path}` } : planned;
  }

  function dropped(path: string, old: TreeEntry): PlannedFile[] {
    const before = disk.at(path);
    const { blocks } = old;
    if (!before || settled.has(path)) return [];
    if (before.kind === 'folder' || old.kind === 'folder') {
      const empty = before.kind === old.kind && disk.below(path).length === 0;
      return empty && ![...tree.keys()].some((other) => isWithin(other, path))
        ? [{ path, action: 'delete', blocks, before }]
        : [];
    }
    if (isUntouched(old, before)) return [{ path, action: 'delete', blocks, before }];
    const reason = 'You edited this file, and the template no longer has it.';
    const conflict = { kind: 'whole', reason, base: old, mine: before } as const;
    return [{ path, action: 'conflict', blocks, before, after: before, conflict }];
  }

  const files: PlannedFile[] = [];
  for (const [path, template] of tree) files.push(rendered(path, template));
  for (const [path, old] of base) if (!tree.has(path)) files.push(...dropped(path, old));
  return inOrder(markObstacles(files, disk));
}

export function inOrder(files: PlannedFile[]): PlannedFile[] {
  return files.sort((a, b) => comparePaths(a.path, b.path));
}
