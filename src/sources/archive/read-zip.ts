import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { LONGEST_LINK, type Unpacker } from './unpacker.js';

const FILE_TYPE = 0o170000;
const LINK = 0o120000;
const FOLDER = 0o040000;

export async function readZip(file: string, unpacker: Unpacker, signal?: AbortSignal): Promise<void> {
  const zip = await yauzl.openPromise(file, { decodeStrings: false, autoClose: false });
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
        await readEntry(zip, entry, (chunk) => chunks.push(chunk));
        unpacker.link(name, Buffer.concat(chunks).toString());
      } else {
        unpacker.file(name, mode, entry.uncompressedSize);
        await readEntry(zip, entry, unpacker.write);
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

/** yauzl holds an entry to its declared size, but leaves the checksum to its caller. */
async function readEntry(zip: ZipFile, entry: Entry, take: (chunk: Buffer) => void): Promise<void> {
  let checksum = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) {
    checksum = crc32(chunk, checksum);
    take(chunk);
  }
  if (checksum !== entry.crc32) throw new Error(`the checksum of ${JSON.stringify(nameOf(entry))} is wrong`);
}
