import { createReadStream, createWriteStream, renameSync } from 'node:fs';
import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { describeError, FormworkError, RunError } from '../../errors.js';
import { harmless } from '../../tree/harmless.js';
import { formatOf, headOf } from './format.js';
import { checkArchiveSize } from './unpack.js';

interface Download {
  file: string;
  source: string;
  signal?: AbortSignal;
}

/**
 * Takes a response's `Content-Encoding` off the saved file. Object stores send a file as it was uploaded, whatever the
 * request accepts. Labels are often wrong too, so decoding ends as soon as the file is an archive.
 */
export async function decodeContent({ file, source, signal }: Download, header: string): Promise<void> {
  const encodings = header.toLowerCase().match(/[^\s,]+/g) ?? [];
  for (const encoding of encodings.reverse()) {
    const head = headOf(file, 4096);
    if (isArchive(head)) return;
    if (['identity', 'aws-chunked', 'utf-8'].includes(encoding)) continue;
    const decoder = decoderFor(encoding, head);
    const sent = `Cannot fetch ${source}: the server sent it in the encoding "${harmless(encoding)}"`;
    if (!decoder) {
      const hint = encoding === 'zstd' ? 'Node 22.15 and later read it.' : 'Download it by hand, and name the file.';
      throw new RunError(`${sent}, which cannot be read here.`, { hint });
    }
    const counted = async function* (chunks: AsyncIterable<Buffer>) {
      let size = 0;
      for await (const chunk of chunks) {
        size += chunk.length;
        checkArchiveSize(source, size);
        yield chunk;
      }
    };
    await pipeline(createReadStream(file), decoder, counted, createWriteStream(`${file}.plain`), { signal }).catch(
      (error: unknown) => {
        if (error instanceof FormworkError || (error instanceof Error && 'syscall' in error)) throw error;
        throw new RunError(`${sent}, but it is damaged: ${describeError(error)}.`, { hint: 'Try again.' });
      },
    );
    renameSync(`${file}.plain`, file);
  }
}

/** Many servers call the compression of a .tar.gz its encoding. That one stays, so that the digest is the file's. */
function isArchive(head: Buffer): boolean {
  const format = formatOf(head);
  if (format !== 'gzip') return format !== undefined;
  try {
    return formatOf(zlib.gunzipSync(head, { finishFlush: zlib.constants.Z_SYNC_FLUSH })) === 'tar';
  } catch {
    return false;
  }
}

function decoderFor(encoding: string, head: Buffer): Transform | undefined {
  if (encoding === 'gzip' || encoding === 'x-gzip') return zlib.createGunzip();
  if (encoding === 'br') return zlib.createBrotliDecompress();
  if (encoding === 'zstd') return (zlib as { createZstdDecompress?(): Transform }).createZstdDecompress?.();
  if (encoding !== 'deflate') return undefined;
  // Some servers leave out the wrapper that the standard asks for.
  const isWrapped = head.length > 1 && (head.readUInt8(0) & 15) === 8 && head.readUInt16BE(0) % 31 === 0;
  return isWrapped ? zlib.createInflate() : zlib.createInflateRaw();
}
