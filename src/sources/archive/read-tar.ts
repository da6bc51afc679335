import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import { limits } from '../../limits.js';
import { mebibytes } from '../tally.js';
import type { Unpacker } from './unpacker.js';

// Headers, long names and padding come on top of the files.
const MOST_INFLATED = limits.templateBytes + limits.files * 4096;

export function readTar(file: string, unpacker: Unpacker, signal?: AbortSignal): Promise<void> {
  return parse(createReadStream(file, { signal }), unpacker, false);
}

/** Inflating here and not in the parser lets every byte be counted, those that belong to no entry too. */
export function readGzippedTar(file: string, unpacker: Unpacker, signal?: AbortSignal): Promise<void> {
  const inflated = createGunzip({ chunkSize: 256 * 1024 });
  // A failure on either side reaches the reader of `inflated`.
  pipeline(createReadStream(file, { signal }), inflated, () => {});
  return parse(inflated, unpacker, true);
}

async function parse(chunks: AsyncIterable<Buffer>, unpacker: Unpacker, checksummed: boolean): Promise<void> {
  let failure: unknown;
  let ended = false;
  const guarded = (step: () => void) => {
    try {
      if (!failure) step();
    } catch (error) {
      failure = error;
    }
  };
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on('error', (error) => {
    failure ??= error;
  });
  parser.on('eof', () => {
    ended = true;
  });
  // The parser drops the keys that describe a file's holes, and would hand over the map of them as content.
  let sparse: string | undefined;
  parser.on('meta', (text: string) => {
    if (/^\d+ GNU\.sparse\./m.test(text)) sparse = /^\d+ GNU\.sparse\.name=(.*)/m.exec(text)?.[1] ?? '';
  });
  parser.on('entry', (entry: ReadEntry) => {
    guarded(() => (sparse === undefined ? take(entry, unpacker) : refuseSparse(sparse || entry.path, unpacker)));
    entry.on('data', (chunk) => guarded(() => unpacker.write(chunk)));
  });
  parser.on('ignoredEntry', (entry: ReadEntry) => guarded(() => passOver(entry, unpacker)));
  let total = 0;
  for await (const chunk of chunks) {
    if (total === 0 && chunk[0] === 0x1f) throw new Error('it is compressed twice');
    total += chunk.length;
    if (total > MOST_INFLATED) throw new Error(`it inflates to more than ${mebibytes(limits.templateBytes)}`);
    if (!ended) parser.write(chunk);
    if (failure) throw failure;
  }
  parser.end();
  if (failure) throw failure;
  if (!ended && !checksummed) throw new Error('it is cut short');
}

function take({ type, path, mode = 0, size, linkpath = '' }: ReadEntry, unpacker: Unpacker): void {
  if (type === 'File' || type === 'OldFile' || type === 'ContiguousFile') unpacker.file(path, mode, size);
  else if (type === 'Directory' || type === 'GNUDumpDir') unpacker.folder(path);
  else if (type === 'SymbolicLink') unpacker.link(path, linkpath);
  else if (type === 'Link') unpacker.hardLink(path, linkpath);
  else unpacker.refuse(path, 'is not a file, a folder or a link');
}

function passOver({ type, path }: ReadEntry, unpacker: Unpacker): void {
  if (type === 'SparseFile') refuseSparse(path, unpacker);
  // A label and an access list stand for no file.
  if (type !== 'TapeVolumeHeader' && type !== 'SolarisACL') unpacker.refuse(path, 'is of an unknown kind');
}

function refuseSparse(path: string, unpacker: Unpacker): never {
  return unpacker.refuse(
    path,
    'is a sparse file',
    "Pack it again without GNU tar's --sparse, or with bsdtar's --no-read-sparse.",
  );
}
