import { hash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { UsageError } from '../errors.js';
import { limits } from '../limits.js';
import { isBinary } from '../tree/text.js';
import { digestOf, type Entry, type FileEntry, isExecutable } from '../tree/tree.js';

/** An entry as JSON. `mode` is octal, `link` or `folder`; `content` is raw deflate in base64. */
export interface StoredEntry {
  mode: string;
  sha256?: string;
  target?: string;
  content?: string;
}

/** A binary file is never merged, so that beyond this size its digest is enough. */
const LARGEST_BINARY = 256 * 1024;

const packed = new WeakMap<FileEntry, string | undefined>();

/** `earlier` lends its deflated content if that is the same, which saves time and keeps the stored text steady. */
export function storeEntry(entry: Entry, earlier?: Entry, { whole = false } = {}): StoredEntry {
  if (entry.kind !== 'file') return entry.kind === 'link' ? { mode: 'link', target: entry.target } : { mode: 'folder' };
  const sha256 = digestOf(entry);
  const mode = isExecutable(entry.mode) ? '755' : '644';
  const twin = [entry, earlier].find((other) => other?.kind === 'file' && packed.has(other) && other.sha256 === sha256);
  if (twin?.kind === 'file') return { mode, sha256, content: packed.get(twin) };
  const { bytes } = entry;
  const omitted = bytes.length > limits.renderedBytes || (bytes.length > LARGEST_BINARY && isBinary(bytes));
  return { mode, sha256, content: omitted && !whole ? undefined : deflate(bytes) };
}

/** Gives `undefined` for anything that `storeEntry` cannot have made. A file is inflated when its bytes are needed. */
export function loadEntry({
  mode,
  sha256,
  target,
  content,
}: Partial<Record<keyof StoredEntry, unknown>>): Entry | undefined {
  if (mode === 'folder') return { kind: 'folder' };
  if (mode === 'link') return typeof target === 'string' ? { kind: 'link', target } : undefined;
  if (typeof mode !== 'string' || !/^[0-7]{3}$/.test(mode)) return undefined;
  if (typeof sha256 !== 'string' || sha256.length !== 64) return undefined;
  if (content !== undefined && typeof content !== 'string') return undefined;
  let bytes: Uint8Array | undefined;
  const file: FileEntry = {
    kind: 'file',
    mode: Number.parseInt(mode, 8),
    sha256,
    get bytes() {
      bytes ??= inflate(content, sha256);
      if (bytes) return bytes;
      packed.set(file, undefined);
      throw new UsageError('A file is needed whose content the base does not hold.', {
        hint: 'Update the layer that gives it, with `formwork update --layer`.',
      });
    },
  };
  packed.set(file, content);
  return file;
}

function deflate(bytes: Uint8Array): string {
  // Most files are small, and zlib spends more on setting up its default tables than on packing them.
  const small = bytes.length < 4096;
  const tables = small ? { windowBits: 12, memLevel: 5, chunkSize: 2048 } : {};
  return deflateRawSync(bytes, tables).toString('base64');
}

function inflate(content: string | undefined, sha256: string): Uint8Array | undefined {
  try {
    const bytes = inflateRawSync(Buffer.from(content ?? '', 'base64'), { maxOutputLength: limits.fileBytes });
    return hash('sha256', bytes) === sha256 ? bytes : undefined;
  } catch {
    return undefined;
  }
}
