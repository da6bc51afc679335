import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { RunError, UsageError } from '../../errors.js';
import { MODES_NOTE } from '../../tree/modes.js';
import { cachePath, keyOf, notCached, OFFLINE_HINT, readNote, withScratch, writeNote } from '../cache.js';
import { enterDirectory, isFolder, TEMPLATE_FOLDERS } from '../directory.js';
import type { FetchedSource, FetchOptions, SourceRequest } from '../types.js';
import { checkArchiveSize, unpack } from './unpack.js';

/** Without a `url`, `source` is a file on this machine. */
interface ArchiveAddress {
  source: string;
  url?: string;
}

const DIGEST = /^sha256:[\da-f]{64}$/;

export async function fetchArchive(
  address: ArchiveAddress,
  request: SourceRequest,
  options: FetchOptions,
): Promise<FetchedSource> {
  const { source } = address;
  const { directory } = request;
  if (request.ref) {
    throw new UsageError(`${source} is an archive, so it has no version "${request.ref}".`, {
      hint: 'Leave out --ref, and name the archive of that version with --from.',
    });
  }
  const commit = isCached(request.commit, options) ? request.commit : await obtain(address, request.commit, options);
  const folder = enterDirectory(topOf(placeOf(commit, options), directory), directory, source);
  return { kind: 'archive', folder, source, directory, commit, warnings: [] };
}

function placeOf(digest: string, options: FetchOptions): string {
  return cachePath(options, 'archives', digest.slice(-64));
}

function isCached(digest: string | undefined, options: FetchOptions): digest is string {
  return digest !== undefined && DIGEST.test(digest) && existsSync(placeOf(digest, options));
}

/** Brings the archive into the cache, and gives its digest. */
async function obtain(
  { source, url }: ArchiveAddress,
  wanted: string | undefined,
  options: FetchOptions,
): Promise<string> {
  const store = async (file: string, scratch: string) => {
    const digest = await digestOf(file, source);
    if (wanted && digest !== wanted) {
      throw new RunError(`The archive ${source} has changed since this project was made from it.`, {
        hint: '`formwork update` moves the project to what it holds now.',
      });
    }
    const place = placeOf(digest, options);
    if (!existsSync(place)) await unpack({ file, source, scratch, place, signal: options.signal });
    return digest;
  };
  if (!url) {
    if (statSync(source, { throwIfNoEntry: false })?.isFile())
      return withScratch(options, (scratch) => store(source, scratch));
    throw new UsageError(`There is no archive ${source}.`, {
      hint: 'Check the path, or name its new place with --from.',
    });
  }

  const note = cachePath(options, 'archives', `${keyOf(source)}.json`);
  const last = wanted ? undefined : readNote(note).get('digest');
  if (options.offline) {
    if (isCached(last, options)) return last;
    throw notCached(source);
  }
  options.onProgress?.(`Downloading ${source}`);
  const { download } = await import('./download.js');
  return withScratch(options, async (scratch) => {
    const file = join(scratch, 'download');
    await download(url, source, file, options).catch((error: unknown) => {
      if (!(error instanceof RunError) || !isCached(last, options)) throw error;
      throw new RunError(error.message, { hint: `${error.hint}\n${OFFLINE_HINT}` });
    });
    const digest = await store(file, scratch);
    writeNote(note, [['digest', digest]], scratch);
    return digest;
  });
}

async function digestOf(file: string, source: string): Promise<string> {
  checkArchiveSize(source, statSync(file).size);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return `sha256:${hash.digest('hex')}`;
}

/** Steps into an archive's one top folder, unless that folder is part of the template or of `directory`. */
function topOf(root: string, directory: string | undefined): string {
  const [only, ...others] = readdirSync(root, { withFileTypes: true }).filter(({ name }) => name !== MODES_NOTE);
  if (!only?.isDirectory() || others.length > 0) return root;
  const top = join(root, only.name);
  if (directory) return !isFolder(join(top, directory)) && isFolder(join(root, directory)) ? root : top;
  return TEMPLATE_FOLDERS.includes(only.name) ? root : top;
}
