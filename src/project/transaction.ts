import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ConflictError, describeError, errorCode, FormworkError, RunError } from '../errors.js';
import type { Disk } from '../plan/disk.js';
import { parentsOf } from '../tree/paths.js';
import type { Entry } from '../tree/tree.js';
import { move, removeIfEmpty, writeNew } from './file-steps.js';
import { commitToHistory, emptyTrash } from './history.js';
import { fingerprint, type Journal, writeJournal } from './journal.js';
import { JOURNAL, LOCAL, STORE, TRASH } from './layout.js';
import { readDisk } from './real-disk.js';
import { rollBack } from './recovery.js';

export interface Change {
  path: string;
  /** What must be there now. */
  before?: Entry;
  after?: Entry;
  /** The mode comes from a file of the user's, and the umask does not apply. */
  exactMode?: boolean;
}

export interface Transaction extends Pick<Journal, 'label' | 'madeRoot' | 'undoes'> {
  changes: Change[];
  /** Whether a folder that the change leaves empty is removed. */
  prunes(folder: string): boolean;
  /** Folders to make although nothing is written in them, and modes for the folders that are made. */
  folderModes?: ReadonlyMap<string, number>;
}

/** One write puts a small file in place whole. A larger one is written aside first, so that no crash leaves half of it. */
const WRITTEN_AT_ONCE = 4096;

/** Makes all of the changes or none. This is the only code that changes a project's files; the caller holds the lock. */
export function transact(root: string, transaction: Transaction): void {
  const { changes, label, madeRoot, undoes } = transaction;
  const folder = join(root, JOURNAL);
  let journal: Journal | undefined;
  let unfinished: string | undefined;
  try {
    const disk = readDisk(root);
    checkUnchanged(changes, disk);
    const files = changes.map(({ before, after, ...change }) => ({
      ...change,
      before: before?.kind === 'folder' ? undefined : before,
      after: after?.kind === 'folder' ? undefined : after,
    }));
    const steps = files.map(({ path, before, after }) => ({
      path,
      before: fingerprint(before),
      after: fingerprint(after),
    }));
    const planned = { label, madeRoot, undoes, steps, ...planFolders(root, transaction, disk) };
    mkdirSync(folder, { mode: 0o700 });
    journal = planned;

    // What can be written aside is written first: a full disk then shows before any file of the user's has moved.
    const staged = new Set<number>();
    files.forEach(({ before, after, exactMode = false }, index) => {
      if (!after || (!before && after.kind === 'file' && !exactMode && after.bytes.length <= WRITTEN_AT_ONCE)) return;
      writeNew(join(folder, `${index}.new`), after, exactMode);
      staged.add(index);
    });
    writeJournal(folder, journal);

    files.forEach(({ path, before }, index) => {
      if (before) move(`${root}/${path}`, join(folder, String(index)));
    });
    for (const { path } of journal.removedFolders) removeIfEmpty(`${root}/${path}`);
    for (const path of journal.madeFolders) mkdirSync(`${root}/${path}`, { mode: transaction.folderModes?.get(path) });
    files.forEach(({ path, after }, index) => {
      if (!after) return;
      const file = `${root}/${path}`;
      if (staged.has(index)) {
        if (lstatSync(file, { throwIfNoEntry: false })) throw changedSince([path]);
        move(join(folder, `${index}.new`), file);
      } else {
        unfinished = file;
        writeNew(file, after, false);
        unfinished = undefined;
      }
    });

    if (undoes) renameSync(folder, join(root, TRASH));
    else commitToHistory(root);
  } catch (cause) {
    throw failure(cause, () => {
      if (unfinished && errorCode(cause) !== 'EEXIST') rmSync(unfinished, { force: true });
      if (journal) rollBack(root, journal);
    });
  }
  try {
    emptyTrash(root);
  } catch {
    // The change stands, and the next command finishes the tidying.
  }
}

function checkUnchanged(changes: Change[], disk: Disk): void {
  const leaving = new Set(changes.flatMap(({ path, before }) => (before ? path.toLowerCase() : [])));
  const changed = changes.filter(({ path, before, after }) => {
    const now = disk.at(path);
    const above = after && parentsOf(path).find((folder) => (disk.at(folder)?.kind ?? 'folder') !== 'folder');
    if (above && !leaving.has(above.toLowerCase())) return true;
    // A folder gives way to a file only by becoming empty, and a file whose name changes in case shows under both.
    if (!before && (now?.kind === 'folder' || leaving.has(path.toLowerCase()))) return false;
    return fingerprint(now) !== fingerprint(before);
  });
  if (changed.length > 0) throw changedSince(changed.map(({ path }) => path));
}

function planFolders(root: string, { changes, prunes, folderModes }: Transaction, disk: Disk) {
  const needed = new Set<string>();
  const emptied = new Set<string>();
  const gone = new Set<string>();
  const replaced = new Set<string>();
  for (const { path, before, after } of changes) {
    const parents = parentsOf(path);
    if (after) for (const folder of after.kind === 'folder' ? [path, ...parents] : parents) needed.add(folder);
    if (after && after.kind !== 'folder' && disk.at(path)?.kind === 'folder') replaced.add(path);
    if (!before || after) continue;
    if (before.kind !== 'folder') gone.add(path);
    for (const folder of before.kind === 'folder' ? [path, ...parents] : parents) emptied.add(folder);
  }
  for (const path of folderModes?.keys() ?? []) needed.add(path);

  const removedFolders: Journal['removedFolders'] = [];
  for (const path of [...new Set([...emptied, ...replaced])].sort().reverse()) {
    if (needed.has(path) || path === STORE || path === LOCAL || disk.at(path)?.kind !== 'folder') continue;
    if (!prunes(path) && ![path, ...parentsOf(path)].some((each) => replaced.has(each))) continue;
    if (!readdirSync(`${root}/${path}`).every((name) => gone.has(`${path}/${name}`))) continue;
    gone.add(path);
    removedFolders.push({ path, mode: lstatSync(`${root}/${path}`).mode & 0o7777 });
  }
  const blocked = [...replaced].filter((path) => !gone.has(path));
  if (blocked.length > 0) throw changedSince(blocked);
  return { madeFolders: [...needed].filter((path) => disk.at(path)?.kind !== 'folder').sort(), removedFolders };
}

function changedSince(paths: string[]): ConflictError {
  const list = paths.slice(0, 5).join(', ') + (paths.length > 5 ? ` and ${paths.length - 5} more` : '');
  return new ConflictError(`${list} changed on disk after the plan was made. Nothing was written.`, {
    hint: 'Run the command again, and it takes those changes into account.',
  });
}

function failure(cause: unknown, takeBack: () => void): FormworkError {
  const message = `Cannot write the project: ${describeError(cause)}`;
  try {
    takeBack();
  } catch {
    return new RunError(message, {
      hint: 'Mend the cause. The next formwork command here puts the files back.',
      cause,
    });
  }
  if (cause instanceof FormworkError) return cause;
  return new RunError(message, { hint: 'Nothing was changed. Mend the cause, and run the command again.', cause });
}
