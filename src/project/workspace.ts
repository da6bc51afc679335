import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, RunError } from '../errors.js';
import { removeIfEmpty, statsOf } from './file-steps.js';
import { HISTORY, JOURNAL, LOCAL, MARKS, RECIPE, RESCUED, STORE, TRASH } from './layout.js';
import { writeFailure } from './write-failure.js';
import { isLive, type Lock, lock, locksIn } from './writing/lock.js';
import { type Recovery, recover } from './writing/recovery.js';

export interface Hold extends Recovery {
  /** This run made the project's folder, and nothing else had put anything in it when the run took the lock. */
  madeRoot: boolean;
  /**
   * Unlocks. If there is no project after all, it also removes the empty folders that were made for it. With `discard`,
   * a project's folder that this run made goes with all that is in it.
   */
  release(options?: { discard: boolean }): void;
}

/** Readies a project's folder for a change: makes it if need be, locks it, and recovers from a crash. */
export function hold(root: string): Hold {
  const made: string[] = [];
  let locked: Lock | undefined;
  let madeRoot = false;
  const release: Hold['release'] = (options) => {
    try {
      try {
        if (options?.discard && madeRoot) rmSync(root, { recursive: true, force: true });
      } finally {
        locked?.release();
      }
      if (!statsOf(join(root, RECIPE))) removeStore(root);
      for (const folder of made.toReversed()) if (!removeIfEmpty(folder)) break;
    } catch {
      // What is left is a dead lock or an empty folder, which the next command clears.
    }
  };
  refuseLinks(root);
  try {
    makeFolders(root, made);
    mkdirSync(join(root, LOCAL), { recursive: true });
    locked = lock(root);
    madeRoot = made.includes(root) && readdirSync(root).length === 1 && !statsOf(join(root, RECIPE));
    // Recovery comes first, as it works on a full disk.
    const recovery = recover(root, locked.deadRuns);
    const ignoreFile = join(root, LOCAL, '.gitignore');
    if (!statsOf(ignoreFile)?.size) {
      rmSync(ignoreFile, { force: true });
      writeFileSync(ignoreFile, '*\n', { flag: 'wx' });
    }
    locked.clearDead();
    return { ...recovery, madeRoot, release };
  } catch (cause) {
    release();
    throw writeFailure(cause);
  }
}

/** Recovers from a crash if there are signs of one, and otherwise writes nothing. */
export function settleAfterCrash(root: string): Recovery {
  const nothing = { messages: [], tookBack: false };
  let midway = true;
  try {
    if (!statsOf(join(root, STORE))?.isDirectory()) return nothing;
    const local = statsOf(join(root, LOCAL))?.isDirectory();
    const locks = local ? locksIn(root) : [];
    midway = statsOf(join(root, JOURNAL)) !== undefined || statsOf(join(root, TRASH)) !== undefined;
    const hollow = !statsOf(join(root, RECIPE)) && (local || readdirSync(join(root, STORE)).length === 0);
    if (!midway && (locks.some((name) => isLive(root, name)) || (!hollow && locks.length === 0))) return nothing;
    const { release, ...recovery } = hold(root);
    release();
    return recovery;
  } catch (cause) {
    // A dead lock alone does not stop anyone from reading a project that they may not write to.
    if (!midway) return nothing;
    throw writeFailure(cause);
  }
}

/** Notes each folder that this very call makes, outermost first: another run may be making them too. */
function makeFolders(folder: string, made: string[]): void {
  if (existsSync(folder) || folder === dirname(folder)) return;
  makeFolders(dirname(folder), made);
  try {
    mkdirSync(folder);
    made.push(folder);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}

function refuseLinks(root: string): void {
  try {
    for (const path of [STORE, LOCAL, HISTORY, JOURNAL, TRASH, RESCUED]) {
      if (statsOf(join(root, path))?.isDirectory() === false) {
        throw new RunError('This must be a real folder.', { where: { file: join(root, path) }, hint: 'Move it away.' });
      }
    }
  } catch (cause) {
    throw writeFailure(cause);
  }
}

function removeStore(root: string): void {
  const local = join(root, LOCAL);
  if (statsOf(local)) {
    removeIfEmpty(join(root, HISTORY));
    if (!statsOf(join(root, HISTORY))) rmSync(join(root, MARKS), { force: true });
    if (readdirSync(local).some((name) => name !== '.gitignore')) return;
    // Not removed as a tree, which could take along the lock of a run that is just starting.
    rmSync(join(local, '.gitignore'), { force: true });
    removeIfEmpty(local);
  }
  removeIfEmpty(join(root, STORE));
}
