import { comparePaths, isWithin, parentsOf } from '../tree/paths.js';
import { sameEntry, type Tree, type TreeEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { droppedFile } from './dropped-file.js';
import { followingMoves } from './moves/follow.js';
import { findMoves, isRestored, type MoveOptions, type Moves } from './moves/moves.js';
import { doubtfulRenames } from './moves/template-renames.js';
import { markObstacles } from './obstacles.js';
import type { PlannedFile } from './plan.js';
import { type FileOptions, reconcileFile } from './reconcile-file.js';
import { withoutAliases } from './spellings.js';

export type ReconcileOptions = FileOptions & MoveOptions;

/** Says what happens to each path, given the last rendering, the files on disk and the new rendering. Pure. */
export function reconcile(
  base: Tree,
  real: Disk,
  tree: Tree,
  options: ReconcileOptions = {},
  moves: Moves = findMoves(base, real, tree, options),
): PlannedFile[] {
  const disk = withoutAliases(real, base, tree);
  const files = followingMoves(base, disk, tree, moves, options, (before, after, renames) =>
    reconcileInPlace(before, disk, after, renames, options),
  );
  return inOrder(markObstacles(files, real));
}

function reconcileInPlace(
  base: Tree,
  disk: Disk,
  tree: Tree,
  renames: ReadonlyMap<string, string>,
  options: ReconcileOptions,
): PlannedFile[] {
  const doubts = doubtfulRenames(renames, base, disk, tree);
  const baseFolders = new Set<string>();
  for (const [path, entry] of base) {
    if (entry.kind !== 'folder') for (const folder of parentsOf(path)) baseFolders.add(folder);
  }
  const settled = new Set<string>();

  function absent(path: string, template: TreeEntry, old: TreeEntry | undefined): PlannedFile {
    const { blocks } = template;
    const deletedFolder = parentsOf(path).findLast((folder) => baseFolders.has(folder) && !disk.at(folder));
    if (isRestored(path, options.restore) || !(old || deletedFolder))
      return { path, action: 'create', blocks, after: template };
    if (old) {
      const missed = sameEntry(old, template) ? '' : ", so it misses the template's change";
      const unwired = missed && options.joining ? blocks.filter((block) => !old.blocks.includes(block)) : [];
      const warning = unwired.length > 0 ? `it is gone, so ${unwired.join(', ')} cannot be wired into it.` : undefined;
      return { path, action: 'keep', blocks, note: `you deleted or moved it${missed}`, warning };
    }
    // Other new text may well refer to this file.
    const warning = `not written, since ${deletedFolder}/ is gone. \`formwork update --restore ${path}\` writes it.`;
    return { path, action: 'keep', blocks, note: `you deleted ${deletedFolder}/`, warning };
  }

  function rendered(path: string, template: TreeEntry): PlannedFile {
    const { blocks } = template;
    const from = renames.get(path);
    const moving = from === undefined ? undefined : disk.at(from);
    if (from !== undefined && moving && moving.kind !== 'folder' && !disk.at(path) && !doubts.has(from)) {
      settled.add(from);
      const verdict = reconcileFile(path, base.get(from), moving, template, options);
      const action = verdict.action === 'conflict' ? 'conflict' : 'rename';
      return { path, blocks, from, before: moving, ...verdict, action, note: undefined };
    }

    if (from !== undefined && !moving) settled.add(from);
    const old = base.get(path) ?? (from === undefined || moving ? undefined : base.get(from));
    const before = disk.at(path);
    if (!before) return absent(path, template, old);
    if (before.kind === 'folder' && template.kind !== 'folder' && (!old || old.kind === 'folder')) {
      return { path, action: 'create', blocks, after: template };
    }
    return { path, blocks, before, ...reconcileFile(path, old, before, template, options) };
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
    return [{ path, blocks, before, ...droppedFile(path, old, before, options, doubts.get(path)) }];
  }

  const files: PlannedFile[] = [];
  for (const [path, template] of tree) files.push(rendered(path, template));
  for (const [path, old] of base) if (!tree.has(path)) files.push(...dropped(path, old));
  return files;
}

export function inOrder(files: PlannedFile[]): PlannedFile[] {
  return files.sort((a, b) => comparePaths(a.path, b.path));
}
