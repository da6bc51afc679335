import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { RunError } from '../errors.js';
import { claim, isAbandoned, ownMark } from './claims.js';
import type { FetchOptions } from './types.js';

// Nothing in the cache is changed in place and nothing is locked: all of it is built aside and renamed into place.

export const SHELVES = ['git', 'archives', 'npm'] as const;

export const OFFLINE_HINT = 'An earlier copy is in the cache: add --offline to use it.';

/** The place of one source's files or notes. From here on, cleaning the cache leaves it alone. */
export function cachePath({ cwd, cacheFolder }: FetchOptions, shelf: (typeof SHELVES)[number], name: string): string {
  claim(resolve(cwd, cacheFolder), `${shelf}-${name}`);
  return resolve(cwd, cacheFolder, shelf, name);
}

/** A short name for any text, fit for a file. */
export function keyOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 20);
}

/** Gives `work` a private folder on the cache's file system, and removes it afterwards. */
export async function withScratch<T>(options: FetchOptions, work: (scratch: string) => Promise<T>): Promise<T> {
  const parent = resolve(options.cwd, options.cacheFolder, 'partial');
  mkdirSync(parent, { recursive: true, mode: 0o700 });
  for (const name of readdirSync(parent)) if (isAbandoned(parent, name)) discard(join(parent, name));
  const scratch = mkdtempSync(join(parent, ownMark()));
  try {
    return await work(scratch);
  } finally {
    discard(scratch);
  }
}

function discard(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A later run sweeps it up.
  }
}

/** Moves a finished folder into place. If a parallel run got there first, its equal copy stays. */
export function publish(built: string, place: string): void {
  mkdirSync(dirname(place), { recursive: true, mode: 0o700 });
  try {
    renameSync(built, place);
  } catch (error) {
    if (!existsSync(place)) throw error;
  }
}

/** A note holds names and their values, such as what a server last said. A missing or damaged one is empty. */
export function readNote(file: string): Map<string, string> {
  try {
    const pairs = Object.entries(JSON.parse(readFileSync(file, 'utf8')));
    return new Map(pairs.filter((pair): pair is [string, string] => typeof pair[1] === 'string'));
  } catch {
    return new Map();
  }
}

export function writeNote(file: string, note: Iterable<readonly [string, string]>, scratch: string): void {
  const draft = join(scratch, 'note.json');
  writeFileSync(draft, JSON.stringify(Object.fromEntries(note)));
  publish(draft, file);
}

export function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

export function notCached(source: string, ref?: string): RunError {
  return new RunError(`${source}${ref ? ` at ${ref}` : ''} is not in the cache.`, {
    hint: 'Run once without --offline to fetch it.',
  });
}
