import { chmodSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode } from '../errors.js';
import { type Entry, isExecutable, NO_MODE, withExecutable } from './tree.js';

/** At the top of an unpacked source, on a disk that may keep no modes: the list of its executable files. */
export const MODES_NOTE = '.formwork-executables.json';

// The numbers that Linux gives its file systems.
const FAT = [0x4d44, 0x2011bab0];
/** FUSE, NTFS (two drivers), 9P as in WSL, CIFS, SMB2 and VirtualBox's: whether they keep modes is a mount option. */
const BY_OPTION = [0x65735546, 0x5346544e, 0x7366746e, 0x01021997, 0xff534d42, 0xfe534d42, 0x786f4256];

/** Whether the disk of this folder keeps permission bits, as far as its kind tells. It writes nothing. */
export function keepsModes(folder: string): 'yes' | 'no' | 'perhaps' {
  if (process.platform === 'win32') return 'no';
  try {
    const type = statfsSync(folder).type >>> 0;
    return FAT.includes(type) ? 'no' : BY_OPTION.includes(type) ? 'perhaps' : 'yes';
  } catch {
    return 'yes';
  }
}

/** Sets the mode of something that this run has made. A disk that has no modes refuses, which is no failure. */
export function setModeIfKept(file: string, mode: number): void {
  try {
    chmodSync(file, mode & 0o7777);
  } catch (error) {
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** Keeps what a commit or an archive says of its files' modes, where the disk that it is unpacked on may not. */
export function noteModes(root: string, executables: Iterable<string>): void {
  if (keepsModes(root) === 'yes') return;
  // The source may have brought a link of that name.
  rmSync(join(root, MODES_NOTE), { recursive: true, force: true });
  writeFileSync(join(root, MODES_NOTE), JSON.stringify([...executables]), { flag: 'wx' });
}

/**
 * Corrects the modes of files that were read from a disk without any, which shows all as executable or none. A note says
 * what they are, and else they are unknown. Where all show as executable, a script is still taken to be so.
 */
export function mendModes(folder: string, entries: ReadonlyMap<string, Entry>): void {
  const kept = keepsModes(folder);
  if (kept === 'yes') return;
  const files = [...entries].flatMap(([path, file]) => (file.kind === 'file' ? { path, file } : []));
  const noted = notedAbove(resolve(folder));
  if (!noted && kept === 'perhaps' && !files.every(({ file }) => isExecutable(file.mode))) return;
  for (const { path, file } of files) {
    const isScript = isExecutable(file.mode) && file.bytes[0] === 0x23 && file.bytes[1] === 0x21;
    file.mode = noted ? withExecutable(file.mode, noted(path)) : withExecutable(file.mode, isScript) | NO_MODE;
  }
}

function notedAbove(folder: string, way = ''): ((path: string) => boolean) | undefined {
  try {
    const executables = new Set(JSON.parse(readFileSync(join(folder, MODES_NOTE), 'utf8')));
    return (path) => executables.has(way + path);
  } catch {
    return folder === dirname(folder) ? undefined : notedAbove(dirname(folder), `${basename(folder)}/${way}`);
  }
}
