import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { crc32, inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { LONGEST_LINK, type Unpacker } from './unpacker.js';

const FILE_TYPE = 0o170000;
const LINK = 0o120000;
const FOLDER = 0o040000;
const DEFLATED = 8;
// A stream costs several times the work of a small entry, so only what is large gets one.
const SMALL_ARCHIVE = 32 * 2 ** 20;
const SMALL_ENTRY = 2 ** 18;

export async function readZip(file: string, unpacker: Unpacker, signal?: AbortSignal): Promise<void> {
  const settings = { decodeStrings: false, autoClose: false };
  const bytes = statSync(file).size <= SMALL_ARCHIVE ? readFileSync(file) : undefined;
  const zip = await (bytes ? yauzl.fromBufferPromise(bytes, settings) : yauzl.openPromise(file, settings));
  try {
    for await (const entry of zip.eachEntry()) {
      signal?.throwIfAborted();
      const name = nameOf(entry);
      const mode = entry.externalFileAttributes >>> 16;
      if (entry.isEncrypted()) unpacker.refuse(name, 'needs a password');
      if (name.endsWith('/') || (mode & FILE_TYPE) === FOLDER) {
        unpacker.folder(name);
      } else if ((mode & FILE_TYPE) === LINK) {
        if (entry.uncompressedSize > LONGEST_LINK) unpacker.refuse(name, 'is a link without a valid target');
        const chunks: Buffer[] = [];
        await readEntry(zip, bytes, entry, (chunk) => chunks.push(chunk));
        unpacker.link(name, Buffer.concat(chunks).toString());
      } else {
        unpacker.file(name, mode, entry.uncompressedSize);
        await readEntry(zip, bytes, entry, unpacker.write);
      }
    }
  } finally {
    zip.close();
  }
}

/** macOS and Linux write UTF-8 names without marking them so, and some Windows tools write backslashes. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

async function chunksOf(
  zip: ZipFile,
  bytes: Buffer | undefined,
  entry: Entry,
): Promise<AsyncIterable<Buffer> | Buffer[]> {
  if (!bytes || entry.uncompressedSize > SMALL_ENTRY || ![0, DEFLATED].includes(entry.compressionMethod)) {
    return zip.openReadStreamPromise(entry);
  }
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const data = bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
  return [
    entry.compressionMethod === DEFLATED
      ? inflateRawSync(data, { maxOutputLength: entry.uncompressedSize || 1 })
      : data,
  ];
}

/** yauzl leaves the checksum to its caller. */
async function readEntry(zip: ZipFile, bytes: Buffer | undefined, entry: Entry, take: (chunk: Buffer) => void) {
  let checksum = 0;
  for await (const chunk of await chunksOf(zip, bytes, entry)) {
    checksum = crc32(chunk, checksum);
    take(chunk);
  }
  if (checksum !== entry.crc32) throw new Error(`the checksum of ${JSON.stringify(nameOf(entry))} is wrong`);
}
