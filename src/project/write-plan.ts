import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { sameContent } from '../tree/tree.js';
import { type Records, recordChanges } from './branches/write-records.js';
import type { Change, Transaction } from './change.js';
import { withKnownModes } from './known-modes.js';
import { OPEN_CONFLICTS } from './layout.js';
import { recordOpenConflicts } from './open-conflicts.js';
import type { Project } from './project.js';
import { readDisk } from './real-disk.js';

export type { Records };

/** What it takes to carry out a plan and to record it. No changes means that there is nothing to write. */
export function transactionFor(project: Project, files: PlannedFile[], records?: Records): Omit<Transaction, 'label'> {
  const changes = new Map<string, Change>();
  const add = (change: Change) => changes.set(change.path, { ...changes.get(change.path), ...change });
  for (const { path, from, before, after } of files.filter(changesDisk)) {
    const exactMode = before?.kind === 'file';
    if (from !== undefined) add({ path: from, before });
    add(from === undefined && before ? { path, before, after, exactMode } : { path, after, exactMode });
  }

  const disk = readDisk(project.root);
  const [before, after] = [disk.at(OPEN_CONFLICTS), recordOpenConflicts(disk, files)];
  if (!sameContent(before, after)) add({ path: OPEN_CONFLICTS, before, after });

  const known = records && { ...records, base: withKnownModes(records.base, project.base, files) };
  for (const change of known ? recordChanges(project, known, changes.size > 0) : []) add(change);

  const wanted = new Set(
    files.flatMap(({ path, after: entry }) => (entry?.kind === 'folder' ? disk.spelling(path) : [])),
  );
  return { changes: [...changes.values()], prunes: (folder) => !wanted.has(folder) };
}
