import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { holdsPlaceholder } from '../../catalog/secret.js';
import type { Task } from '../../catalog/task.js';
import { FormworkError } from '../../errors.js';
import type { Disk } from '../../plan/disk.js';
import { removeIfEmpty } from '../../project/file-steps.js';
import { readDisk } from '../../project/real-disk.js';
import { parentsOf } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import type { Entry, FileEntry } from '../../tree/tree.js';
import { prepare } from '../apply/prepare.js';
import type { Plan } from '../session.js';

export interface Loan {
  paths: Set<string>;
  /** The folders that were made for them. */
  folders: Set<string>;
}

/** Nothing is ever written through a link. */
export function isReachable(disk: Disk, path: string): boolean {
  return parentsOf(path).every((folder) => (disk.at(folder)?.kind ?? 'folder') === 'folder');
}

export function put(root: string, path: string, { bytes, mode }: FileEntry): void {
  const place = join(root, path);
  mkdirSync(dirname(place), { recursive: true });
  rmSync(place, { force: true });
  writeFileSync(place, bytes, { mode: mode & 0o777, flag: 'wx' });
}

/** Writes the files that tasks took away last time, since they expect to find them again. */
export function lend(plan: Plan, taken: Map<Task, string[]>): Loan {
  const { root } = plan.project;
  const disk = readDisk(root);
  const missing = [...new Set([...taken.values()].flat())].filter((path) => !disk.at(path) && isReachable(disk, path));
  const loan: Loan = { paths: new Set(), folders: new Set() };
  for (const path of missing) {
    const entry = withSecrets(plan, path);
    if (entry?.kind !== 'file') continue;
    for (const folder of parentsOf(path)) if (!disk.at(folder)) loan.folders.add(folder);
    put(root, path, entry);
    loan.paths.add(path);
  }
  return loan;
}

/** Removes what the tasks have left of a loan. */
export function takeBack(root: string, { paths, folders }: Loan): void {
  const disk = readDisk(root);
  for (const path of paths) if (disk.at(path)?.kind === 'file') rmSync(join(root, path));
  for (const folder of [...folders].sort().reverse()) {
    if (disk.at(folder)?.kind === 'folder') removeIfEmpty(join(root, folder));
  }
}

/** A file whose secret is not known in this run is not lent. */
function withSecrets(plan: Plan, path: string): Entry | undefined {
  const after = plan.trees[1].get(path);
  if (!holdsPlaceholder(textOf(after)?.text ?? '')) return after;
  try {
    const { transaction } = prepare({ ...plan, tasks: [], files: [{ path, action: 'create', blocks: [], after }] });
    return transaction.changes.find((change) => change.path === path)?.after;
  } catch (error) {
    if (error instanceof FormworkError) return undefined;
    throw error;
  }
}
