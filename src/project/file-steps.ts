import { chmodSync, cpSync, mkdirSync, renameSync, rmdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from '../errors.js';
import type { FileEntry, LinkEntry } from '../tree/tree.js';

/** Writes where nothing is. It fails if anything, a link included, has appeared there. */
export function writeNew(file: string, entry: FileEntry | LinkEntry, exactMode: boolean): void {
  if (entry.kind === 'link') {
    symlinkSync(entry.target, file);
    return;
  }
  // A new file follows the user's umask, as one from git or an editor does.
  const shared = entry.mode & 0o040 ? 0o020 : 0;
  writeFileSync(file, entry.bytes, { flag: 'wx', mode: exactMode ? entry.mode : entry.mode | shared });
  if (exactMode) chmodSync(file, entry.mode);
}

/** A rename, also into a part of the project that is on another file system. */
export function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    const draft = `${to}.formwork-copy`;
    try {
      cpSync(from, draft, { verbatimSymlinks: true, preserveTimestamps: true });
      renameSync(draft, to);
    } finally {
      rmSync(draft, { force: true });
    }
    rmSync(from);
  }
}

export function moveInto(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  move(from, to);
}

/** Whether the folder is gone afterwards. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (['ENOENT', 'ENOTEMPTY', 'EEXIST', 'ENOTDIR', 'EBUSY'].includes(code)) return code === 'ENOENT';
    throw error;
  }
}
