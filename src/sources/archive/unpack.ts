import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, FormworkError, RunError } from '../../errors.js';
import { limits } from '../../limits.js';
import { harmless } from '../../tree/harmless.js';
import { publish } from '../cache.js';
import { mebibytes, pastLimit } from '../tally.js';
import { formatOf, headOf } from './format.js';
import { unpackerFor } from './unpacker.js';

interface Unpacking {
  file: string;
  source: string;
  scratch: string;
  /** Where in the cache it ends up. */
  place: string;
  signal?: AbortSignal;
}

export function checkArchiveSize(source: string, size: number): void {
  if (size > limits.archiveBytes) throw pastLimit(source, `is larger than ${mebibytes(limits.archiveBytes)}`);
}

/** Unpacks a zip or tar file into the cache, whole or not at all. Its first bytes tell the format, whatever its name. */
export async function unpack({ file, source, scratch, place, signal }: Unpacking): Promise<void> {
  checkArchiveSize(source, statSync(file).size);
  const read = await readerFor(file, source);
  const built = join(scratch, 'built');
  const unpacker = unpackerFor(built, source);
  try {
    await read(file, unpacker, signal);
    unpacker.finish();
  } catch (error) {
    if (error instanceof FormworkError || (error instanceof Error && 'syscall' in error)) throw error;
    throw new RunError(`The archive ${source} is damaged: ${harmless(describeError(error))}`, {
      hint: 'Download or pack it again.',
    });
  } finally {
    unpacker.close();
  }
  publish(built, place);
}

async function readerFor(file: string, source: string) {
  const head = headOf(file);
  const format = formatOf(head);
  if (format === 'zip') return (await import('./read-zip.js')).readZip;
  if (format === 'gzip') return (await import('./read-tar.js')).readGzippedTar;
  if (format === 'tar') return (await import('./read-tar.js')).readTar;
  const hint = /^\W*<(!doctype|html)/i.test(head.toString('latin1'))
    ? 'It is a web page, perhaps one to sign in. Use the address of the download itself, with its credentials.'
    : 'A source is a folder, a git repository or one of these archives. For a manifest, name the folder that holds it.';
  throw new RunError(`${source} is not a .zip, .tar.gz or .tar archive.`, { hint });
}
