import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readdirSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { describeError, errorCode, FormworkError, RunError } from '../errors.js';
import { limits } from '../limits.js';
import type { Disk } from '../plan/disk.js';
import { keepsModes } from '../tree/modes.js';
import { pathProblem } from '../tree/paths.js';
import { isBinary } from '../tree/text.js';
import { type Entry, type FileEntry, isExecutable, NO_MODE } from '../tree/tree.js';
import { HISTORY, RECIPE } from './layout.js';
import { listOwnFiles } from './own-files.js';
import { nameReader } from './spelling.js';

/** A larger file is read in pieces for its digest, and held in memory only if its bytes are needed. */
const LARGE = 4 * 1024 * 1024;
const FOLDER: Entry = { kind: 'folder' };

const largeFiles = new WeakMap<FileEntry, string>();

/** Where a large file was read, so that it can be copied without being held in memory. */
export function placeOfLarge(entry: FileEntry): string | undefined {
  return largeFiles.get(entry);
}

/** The files below `root`, each read once, when first asked for. */
export function readDisk(root: string, notOwn: readonly string[] = []): Disk {
  const seen = new Map<string, Entry | undefined>();
  const spellings = new Map<string, string>();
  const nameIn = nameReader();
  let own: string[] | undefined;
  let modeless: boolean | undefined;

  function at(path: string): Entry | undefined {
    if (seen.has(path)) return seen.get(path);
    const slash = path.lastIndexOf('/');
    const reachable = slash < 0 || at(path.slice(0, slash))?.kind === 'folder';
    const entry = reachable ? readEntry(`${root}/${path}`) : undefined;
    if (entry?.kind === 'file') {
      modeless ??= lacksModes(root);
      if (modeless) entry.mode |= NO_MODE;
    }
    seen.set(path, entry);
    return entry;
  }

  function spelling(path: string): string {
    const known = spellings.get(path);
    if (known !== undefined) return known;
    const slash = path.lastIndexOf('/');
    const [folder, name] = [slash < 0 ? '' : `${spelling(path.slice(0, slash))}/`, path.slice(slash + 1)];
    const reachable = slash < 0 || at(folder.slice(0, -1))?.kind === 'folder';
    const listed = reachable ? reading(`${root}/${path}`, () => nameIn(`${root}/${folder}`, name)) : undefined;
    spellings.set(path, folder + (listed ?? name));
    return folder + (listed ?? name);
  }

  function below(folder: string): string[] {
    if (at(folder)?.kind !== 'folder') return [];
    const place = `${root}/${folder}`;
    return (reading(place, () => readdirSync(place, { withFileTypes: true })) ?? []).flatMap((child) => {
      const path = `${folder}/${child.name}`;
      const inside = child.isDirectory() ? below(path) : [];
      return inside.length > 0 ? inside : [path];
    });
  }

  return {
    at,
    spelling,
    below,
    ownFiles() {
      own ??= listOwnFiles(root, notOwn);
      return own;
    },
  };
}

/** The recipe is never made executable, and the history is made private. A disk without modes shows them otherwise. */
function lacksModes(root: string): boolean {
  const modeOf = (path: string) => reading(`${root}/${path}`, () => lstatSync(`${root}/${path}`).mode & 0o777);
  const kept = keepsModes(root);
  if (kept === 'no' || isExecutable(modeOf(RECIPE) ?? 0)) return true;
  return kept === 'perhaps' && (modeOf(HISTORY) ?? 0o700) !== 0o700;
}

/** What is at one place, without following a link there. */
export function readEntry(file: string): Entry | undefined {
  return reading(file, (): Entry | undefined => {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isDirectory()) return FOLDER;
    if (stats.isSymbolicLink()) return { kind: 'link', target: readlinkSync(file) };
    if (!stats.isFile()) {
      throw new RunError('This is a device, pipe or socket.', { where: { file }, hint: 'Move it out of the way.' });
    }
    const mode = stats.mode & 0o7777;
    return stats.size > LARGE ? largeFile(file, mode, stats.size) : { kind: 'file', bytes: readFileSync(file), mode };
  });
}

/** Gives `undefined` if the file is not there. Any other failure becomes an error for the user. */
export function reading<T>(file: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (cause) {
    if (errorCode(cause) === 'ENOTDIR' || errorCode(cause) === 'ENOENT') return undefined;
    if (cause instanceof FormworkError) throw cause;
    throw new RunError(`Cannot read it: ${describeError(cause)}`, {
      where: { file },
      hint: 'Mend the cause, and run the command again.',
      cause,
    });
  }
}

function largeFile(file: string, mode: number, size: number): FileEntry {
  const digest = createHash('sha256');
  const piece = Buffer.allocUnsafe(1024 * 1024);
  let opaque = size > limits.renderedBytes;
  const descriptor = openSync(file, 'r');
  try {
    let count = readSync(descriptor, piece);
    // Only a zero byte settles it from the start alone.
    opaque ||= count === piece.length && piece.includes(0) && isBinary(piece);
    for (; count > 0; count = readSync(descriptor, piece)) digest.update(piece.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
  let bytes: Uint8Array | undefined;
  const entry: FileEntry = {
    kind: 'file',
    mode,
    opaque,
    sha256: digest.digest('hex'),
    get bytes() {
      bytes ??= readFileSync(file);
      return bytes;
    },
  };
  largeFiles.set(entry, file);
  return entry;
}

/** A plain file of the project's. No link is followed. */
export function fileIn(root: string, path: string): Uint8Array | undefined {
  const entry = pathProblem(path) ? undefined : readDisk(root).at(path);
  return entry?.kind === 'file' ? entry.bytes : undefined;
}
