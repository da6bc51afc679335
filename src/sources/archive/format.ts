import { closeSync, openSync, readSync } from 'node:fs';

export function headOf(file: string, length = 512): Buffer {
  const head = Buffer.alloc(length);
  const descriptor = openSync(file, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** What a file is, by its first 512 bytes. */
export function formatOf(head: Buffer): 'zip' | 'gzip' | 'tar' | undefined {
  const start = head.toString('latin1', 0, 262);
  if (/^PK\p{Cc}/u.test(start)) return 'zip';
  if (start.startsWith('\x1f\x8b')) return 'gzip';
  return start.slice(257) === 'ustar' || hasTarChecksum(head) ? 'tar' : undefined;
}

/** The oldest form of header, and a volume's label, carry no mark but their sum. */
function hasTarChecksum(head: Buffer): boolean {
  const sum = head.subarray(0, 512).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return head.length >= 512 && sum === Number.parseInt(head.toString('latin1', 148, 156), 8);
}
