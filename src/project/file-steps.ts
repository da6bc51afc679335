import { hash } from 'node:crypto';
import {
  closeSync,
  copyFileSync,
  fsyncSync,
  lchownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../errors.js';
import { setModeIfKept } from '../tree/modes.js';
import { foldPath } from '../tree/paths.js';
import type { FileEntry, LinkEntry } from '../tree/tree.js';
import { placeOfLarge } from './real-disk.js';

/** Unlike `existsSync`, it follows no link there, and does not take a failure for an absence. */
export function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Writes where nothing is. */
export function writeNew(file: string, entry: FileEntry | LinkEntry, exactMode: boolean): void {
  if (entry.kind === 'link') {
    symlinkSync(entry.target, file);
    return;
  }
  // A new file follows the user's umask, as one from git or an editor does.
  const mode = entry.mode & 0o7777;
  const shared = mode & 0o040 ? 0o020 : 0;
  const original = exactMode ? placeOfLarge(entry) : undefined;
  if (original) copyFileSync(original, file);
  else writeFileSync(file, entry.bytes, { flag: 'wx', mode: exactMode ? mode : mode | shared });
  if (exactMode) setModeIfKept(file, mode);
}

/** Gives a new file the owner of the one that it replaces, so that a run as root leaves the user's files theirs. */
export function keepOwner(file: string, replaced: string): void {
  const [made, old] = [statsOf(file), statsOf(replaced)];
  if (!made || !old || (made.uid === old.uid && made.gid === old.gid)) return;
  if (!setOwner(file, old.uid, old.gid)) setOwner(file, made.uid, old.gid);
}

/** Only root may give a file away, and a user only to a group that they are in. */
export function setOwner(file: string, uid: number, gid: number): boolean {
  try {
    lchownSync(file, uid, gid);
    return true;
  } catch {
    return false;
  }
}

export function setMode(folder: string, mode: number): void {
  const stats = statsOf(folder);
  if (stats?.isDirectory() && (stats.mode & 0o7777) !== mode) setModeIfKept(folder, mode);
}

/** Waits until a file, or a folder's list of names, would outlast a power cut. */
export function flush(file: string): void {
  try {
    const descriptor = openSync(file, process.platform === 'win32' ? 'r+' : 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    // Some systems cannot flush a folder or a read-only file. Only a sign of lost data counts.
    if (['EIO', 'ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** A rename, also into a part of the project that is on another file system. */
export function move(from: string, to: string): void {
  try {
    rename(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    const draft = draftOf(to);
    remove(draft);
    copy(from, draft);
    if (statsOf(draft)?.isFile()) flush(draft);
    rename(draft, to);
    remove(from);
  }
}

/** Where a move between file systems makes its copy. A rollback clears it. */
export function draftOf(file: string): string {
  return join(dirname(file), `.formwork-${hash('sha256', basename(file)).slice(0, 12)}`);
}

/** Moves something to a free place. Gives `false`, and moves nothing, if the place is taken. */
export function moveIfFree(from: string, to: string, kind: 'file' | 'link' | 'folder'): boolean {
  if (tryToMove(from, to, kind)) return true;
  // For a second, Linux may go on showing what has left a FUSE mount under another spelling of its name.
  const name = foldPath(basename(to));
  if (readdirSync(dirname(to)).some((other) => foldPath(other) === name)) return false;
  pause(1100);
  return tryToMove(from, to, kind);
}

function tryToMove(from: string, to: string, kind: 'file' | 'link' | 'folder'): boolean {
  // Making a link checks and takes the name in one step, where a rename would replace a file that was saved just then.
  if (kind !== 'folder' && linked(from, to, kind)) {
    unlinkSync(from);
    return true;
  }
  if (statsOf(to)) return false;
  try {
    move(from, to);
    return true;
  } catch (error) {
    if (['ENOTEMPTY', 'EEXIST', 'ENOTDIR', 'EISDIR'].includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}

export function moveInto(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  move(from, to);
}

/** Removes whatever is there, and never what a link leads to. */
export function remove(file: string): void {
  const stats = statsOf(file);
  if (stats?.isDirectory()) rmSync(file, { recursive: true });
  else if (stats) unlinkSync(file);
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

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** From Node 22 on, `cpSync` fails on a link that leads nowhere, and a relative link in the journal does. */
function copy(from: string, to: string): void {
  const stats = lstatSync(from);
  if (stats.isSymbolicLink()) {
    symlinkSync(readlinkSync(from), to);
    return;
  }
  if (stats.isDirectory()) {
    mkdirSync(to);
    for (const name of readdirSync(from)) copy(join(from, name), join(to, name));
    setModeIfKept(to, stats.mode);
  } else copyFileSync(from, to);
  utimesSync(to, stats.atime, stats.mtime);
}

function linked(from: string, to: string, kind: 'file' | 'link'): boolean {
  try {
    if (kind === 'file') linkSync(from, to);
    else symlinkSync(readlinkSync(from), to);
    return true;
  } catch {
    return false;
  }
}

/** On Windows, a virus scanner that is reading a new file holds up its rename for a moment. */
function rename(from: string, to: string): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const held = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (!held || wait > 2000) throw error;
      pause(wait);
    }
  }
}
