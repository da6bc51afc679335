import { createReadStream } from 'node:fs';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import type { Unpacker } from './unpacker.js';

/** Reads a tar file, gzipped or not. */
export async function readTar(file: string, unpacker: Unpacker, signal?: AbortSignal): Promise<void> {
  let failure: unknown;
  const guarded = (step: () => void) => {
    try {
      if (!failure) step();
    } catch (error) {
      failure = error;
    }
  };
  // The limits on what is unpacked bound the work, so a file of zeros may shrink as far as it likes.
  const parser = new Parser({ strict: true, brotli: false, zstd: false, maxDecompressionRatio: 1100 });
  parser.on('error', (error) => {
    failure ??= error;
  });
  parser.on('entry', (entry: ReadEntry) => {
    guarded(() => take(entry, unpacker));
    entry.on('data', (chunk) => guarded(() => unpacker.write(chunk)));
  });
  parser.on('ignoredEntry', (entry: ReadEntry) => guarded(() => unpacker.refuse(entry.path, 'is of an unknown kind')));
  // Small pieces keep what one of them inflates to small as well.
  for await (const chunk of createReadStream(file, { signal, highWaterMark: 16 * 1024 })) {
    parser.write(chunk);
    if (failure) throw failure;
  }
  parser.end();
  if (failure) throw failure;
}

function take({ type, path, mode = 0, size, linkpath = '' }: ReadEntry, unpacker: Unpacker): void {
  if (type === 'File' || type === 'OldFile' || type === 'ContiguousFile') unpacker.file(path, mode, size);
  else if (type === 'Directory') unpacker.folder(path);
  else if (type === 'SymbolicLink') unpacker.link(path, linkpath);
  else if (type === 'Link') unpacker.hardLink(path, linkpath);
  else unpacker.refuse(path, 'is not a file, a folder or a link');
}
