import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, type FormworkError } from '../errors.js';
import type { Entry } from '../tree/tree.js';
import type { Transaction } from './change.js';
import { move, moveIfFree, removeIfEmpty, setMode } from './file-steps.js';
import { commit, emptyTrash } from './history.js';
import { fingerprint, type Journal, savedFile, writeJournal } from './journal.js';
import { JOURNAL, LOCAL } from './layout.js';
import { changedSince, checkChanges } from './preconditions.js';
import { readDisk, readEntry } from './real-disk.js';
import { notRolledBack, writeFailure, writing } from './write-failure.js';
import { placeChanges } from './writing/place-changes.js';
import { planFolders } from './writing/plan-folders.js';
import { respell } from './writing/respell.js';
import { rollBack } from './writing/roll-back.js';
import { type FileChange, stage } from './writing/staging.js';

/** Makes all of the changes or none. This is the only code that changes a project's files; the caller holds the lock. */
export function transact(root: string, transaction: Transaction): void {
  const { label, madeRoot, undoes, prunes } = transaction;
  const folder = join(root, JOURNAL);
  let begun: Journal | undefined;
  try {
    const disk = readDisk(root);
    const { changes, folderModes, respelled } = placeChanges(transaction, disk);
    checkChanges(changes, disk);
    const files = changes.map(
      ({ path, before, after, exactMode }): FileChange => ({
        path,
        exactMode,
        before: before?.kind === 'folder' ? undefined : before,
        after: after?.kind === 'folder' ? undefined : after,
      }),
    );
    const steps = files.map(({ path, before, after }) => ({
      path,
      before: fingerprint(before),
      after: fingerprint(after),
    }));
    const folders = planFolders(root, { changes, prunes, folderModes }, disk);
    const journal = { label, madeRoot, undoes, steps, ...folders, ...(respelled.length > 0 && { respelled }) };
    writing(LOCAL, () => mkdirSync(folder, { mode: 0o700 }));
    // A first `create` has nothing to lose to a power cut, and waiting for the disk would be much of its time.
    const durable = files.some(({ before }) => before);
    const staged = stage(root, files, journal.madeFolders, durable);
    writing(LOCAL, () => writeJournal(folder, journal));
    begun = journal;
    swap(root, files, journal, staged);
    for (const { to } of respelled) writing(to, () => respell(join(root, to)));
    for (const path of journal.madeFolders.toReversed()) {
      const mode = folderModes.get(path);
      if (mode !== undefined) writing(path, () => setMode(join(root, path), mode));
    }
    writing(LOCAL, () => commit(root, journal));
  } catch (cause) {
    throw takeBack(root, begun, cause);
  }
  try {
    emptyTrash(root);
  } catch {
    // The change stands, and the next command finishes the tidying.
  }
}

/** Moves the old files out and the new ones in, pair by pair, so that a file which stays is absent only for a moment. */
function swap(root: string, files: FileChange[], journal: Journal, staged: ReadonlyMap<string, string>): void {
  const moveOut = (path: string, index: number) => {
    const saved = savedFile(join(root, JOURNAL), index);
    try {
      move(`${root}/${path}`, saved);
    } catch (error) {
      throw errorCode(error) === 'ENOENT' ? changedSince([path]) : error;
    }
    // Only now is the file out of an editor's reach, so only this look is sure to see the last save.
    if (fingerprint(readEntry(saved)) !== journal.steps[index]?.before) throw changedSince([path]);
  };
  const moveIn = (path: string, kind: Entry['kind']) => {
    const place = staged.get(path);
    if (place && !writing(path, () => moveIfFree(place, `${root}/${path}`, kind))) throw changedSince([path]);
  };

  files.forEach(({ path, before, after }, index) => {
    if (before && !after) writing(path, () => moveOut(path, index));
  });
  for (const { path } of journal.removedFolders) writing(path, () => removeIfEmpty(`${root}/${path}`));
  for (const path of journal.madeFolders) moveIn(path, 'folder');
  files.forEach(({ path, before, after }, index) => {
    if (before && after) writing(path, () => moveOut(path, index));
    if (after) moveIn(path, after.kind);
  });
}

function takeBack(root: string, journal: Journal | undefined, cause: unknown): FormworkError {
  const failure = writeFailure(cause);
  try {
    const notes = rollBack(root, journal);
    if (notes.length > 0) failure.message = [failure.message, ...notes].join('\n');
  } catch {
    if (journal) return notRolledBack(cause);
  }
  return failure;
}
