import { lstatSync, readdirSync } from 'node:fs';
import type { Disk } from '../../plan/disk.js';
import { parentsOf } from '../../tree/paths.js';
import type { Transaction } from '../change.js';
import type { Journal } from '../journal.js';
import { LOCAL, STORE } from '../layout.js';
import { changedSince } from '../preconditions.js';

/** The folders that a change has to make, and those that it leaves empty and removes. */
export function planFolders(root: string, { changes, prunes, folderModes }: Omit<Transaction, 'label'>, disk: Disk) {
  const needed = new Set<string>();
  const emptied = new Set<string>();
  const gone = new Set<string>();
  const replaced = new Set<string>();
  for (const { path, before, after } of changes) {
    const parents = parentsOf(path);
    if (after) for (const folder of after.kind === 'folder' ? [path, ...parents] : parents) needed.add(folder);
    if (after && after.kind !== 'folder' && disk.at(path)?.kind === 'folder') replaced.add(disk.spelling(path));
    if (!before || after) continue;
    if (before.kind !== 'folder') gone.add(path);
    for (const folder of before.kind === 'folder' ? [path, ...parents] : parents) emptied.add(folder);
  }
  for (const path of folderModes?.keys() ?? []) needed.add(path);

  const isThere = (path: string) => disk.at(path)?.kind === 'folder';
  // Where letter case does not count, a folder that is left under one spelling may be needed under another.
  const kept = new Set([...needed].filter(isThere).map(disk.spelling));

  const removedFolders: Journal['removedFolders'] = [];
  for (const path of [...new Set([...emptied, ...replaced])].sort().reverse()) {
    if (kept.has(path) || path === STORE || path === LOCAL || !isThere(path)) continue;
    if (!prunes(path) && ![path, ...parentsOf(path)].some((each) => replaced.has(each))) continue;
    if (!readdirSync(`${root}/${path}`).every((name) => gone.has(`${path}/${name}`))) continue;
    gone.add(path);
    removedFolders.push({ path, mode: lstatSync(`${root}/${path}`).mode & 0o7777 });
  }
  const blocked = [...replaced].filter((path) => !gone.has(path));
  if (blocked.length > 0) throw changedSince(blocked);
  return { madeFolders: [...needed].filter((path) => !isThere(path)).sort(), removedFolders };
}
