import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, errorCode, RunError } from '../errors.js';
import { namesIn, SHELVES } from './cache.js';
import { claim, claimed, EVERYTHING, isAbandoned, ownMark } from './claims.js';

export interface Cleaning {
  /** Fetched sources. All versions of a repository or package count as one. */
  sources: number;
  /** The size of the files that go. */
  bytes: number;
  /** Sources and unfinished fetches that stay, because a running formwork uses them. */
  inUse: number;
}

// Whatever else is in these folders is someone else's.
const OURS = /^([\da-f]{20}|[\da-f]{64})(\.json)?$/;
const SCRATCH = /^(\d+@.*\+|run-)\w{6}$/;

/** Removes all that was fetched and that no running process has claimed. */
export function cleanCache(cache: string, dryRun = false): Cleaning {
  try {
    return dryRun || !existsSync(cache) ? measured(survey(cache)) : clean(cache);
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new RunError(`Cannot clean the cache in ${cache}: ${describeError(error)}`, {
      hint: 'Check that you may write to it.',
    });
  }
}

function clean(cache: string): Cleaning {
  mkdirSync(join(cache, 'partial'), { recursive: true, mode: 0o700 });
  const release = claim(cache, EVERYTHING);
  let found: Survey;
  let bin: string;
  try {
    found = survey(cache);
    // Each goes at one stroke, so that a clean which is cut short leaves no half of a template in use.
    bin = mkdtempSync(join(cache, 'partial', ownMark()));
    for (const [index, path] of found.paths.entries()) {
      try {
        renameSync(path, join(bin, String(index)));
      } catch (error) {
        if (errorCode(error) !== 'ENOENT') throw error;
      }
    }
  } finally {
    release();
  }
  const cleaning = measured({ ...found, paths: [bin] });
  rmSync(bin, { recursive: true, force: true, maxRetries: 3 });
  return cleaning;
}

interface Survey extends Omit<Cleaning, 'bytes'> {
  paths: string[];
}

function survey(cache: string): Survey {
  const taken = claimed(cache);
  const found: Survey = { paths: [], sources: 0, inUse: 0 };
  const note = (path: string, isFree: boolean, isSource: boolean) => {
    if (isFree) found.paths.push(path);
    if (isFree && isSource) found.sources++;
    if (!isFree && !path.endsWith('.json')) found.inUse++;
  };
  for (const shelf of SHELVES) {
    for (const name of namesIn(join(cache, shelf)).filter((each) => OURS.test(each))) {
      note(join(cache, shelf, name), !taken.has(`${shelf}-${name}`), !name.endsWith('.json'));
    }
  }
  const partial = join(cache, 'partial');
  for (const name of namesIn(partial).filter((each) => SCRATCH.test(each))) {
    note(join(partial, name), isAbandoned(partial, name), false);
  }
  return found;
}

function measured({ paths, sources, inUse }: Survey): Cleaning {
  return { sources, bytes: paths.reduce((sum, path) => sum + sizeOf(path), 0), inUse };
}

function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}
