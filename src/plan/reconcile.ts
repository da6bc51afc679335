import { comparePaths, isWithin, parentsOf } from '../tree/paths.js';
import { sameEntry, type Tree, type TreeEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { markObstacles } from './obstacles.js';
import type { PlannedFile } from './plan.js';
import { type FileOptions, isUntouched, reconcileFile } from './reconcile-file.js';
import { type RenameHint, templateRenames, userMoves } from './renames.js';
import { withoutAliases } from './spellings.js';

export interface ReconcileOptions extends FileOptions {
  renames?: readonly RenameHint[];
  /** Files and folders that come back although the user deleted them. */
  restore?: readonly string[];
}

/** Says what happens to each path, given the last rendering, the files on disk and the new rendering. Pure. */
export function reconcile(base: Tree, real: Disk, tree: Tree, options: ReconcileOptions = {}): PlannedFile[] {
  const disk = withoutAliases(real, base, tree);
  const renames = templateRenames(base, disk, tree, options.renames ?? []);
  const moves = userMoves(base, disk, tree, renames);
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
    if (old) {
      const missed = sameEntry(old, template) ? '' : ", so it misses the template's change";
      return { path, action: 'keep', blocks, note: `you deleted or moved it${missed}` };
    }
    // Other new text may well refer to this file.
    const warning = `not written, since ${deletedFolder}/ is gone. \`formwork update --restore ${path}\` writes it.`;
    return { path, action: 'keep', blocks, note: `you deleted ${deletedFolder}/`, warning };
  }

  function rendered(path: string, template: TreeEntry): PlannedFile {
    const { blocks } = template;
    const from = renames.get(path);
    const moving = from === undefined ? undefined : disk.at(from);
    if (from !== undefined && moving && moving.kind !== 'folder' && !disk.at(path)) {
      settled.add(from);
      const verdict = reconcileFile(path, base.get(from), moving, template, options);
      const action = verdict.action === 'conflict' ? 'conflict' : 'rename';
      return { path, blocks, from, before: moving, ...verdict, action, note: undefined };
    }

    const movedFrom = from ?? path;
    const movedTo = restored(path) || disk.at(path) ? undefined : moves.get(movedFrom);
    if (from !== undefined && !moving) settled.add(from);
    const place = movedTo ?? path;
    const old = base.get(path) ?? (from === undefined || moving ? undefined : base.get(from));
    const before = disk.at(place);
    if (!before) return absent(path, template, old);
    if (before.kind === 'folder' && template.kind !== 'folder' && (!old || old.kind === 'folder')) {
      return { path, action: 'create', blocks, after: template };
    }
    // A move is a guess, which must never cost the user a file of their own.
    const side = movedTo && template.policy === 'owned' ? { ...template, policy: undefined } : template;
    const planned = { path: place, blocks, before, ...reconcileFile(place, old, before, side, options) };
    return movedTo ? { ...planned, movedFrom, note: `you moved it from ${movedFrom}` } : planned;
  }

  function dropped(path: string, old: TreeEntry): PlannedFile[] {
    const before = disk.at(path);
    const { blocks } = old;
    const movedTo = moves.get(path);
    if (movedTo && !settled.has(path)) {
      const [mine, warning] = [
        disk.at(movedTo),
        `it stays, though the template no longer has ${path}, which it seems to be.`,
      ];
      return [{ path: movedTo, movedFrom: path, action: 'keep', blocks, before: mine, after: mine, warning }];
    }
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
  return inOrder(markObstacles(files, real));
}

export function inOrder(files: PlannedFile[]): PlannedFile[] {
  return files.sort((a, b) => comparePaths(a.path, b.path));
}
