import { chmodSync, statfsSync } from 'node:fs';
import { errorCode } from '../errors.js';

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
