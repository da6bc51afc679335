import { existsSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError, FormworkError, RunError } from '../errors.js';
import { removeIfEmpty } from './file-steps.js';
import { HISTORY, JOURNAL, LOCAL, RECIPE, STORE, TRASH } from './layout.js';
import { isLock, isLocked, lock } from './lock.js';
import { recover } from './recovery.js';

export interface Hold {
  /** The project's folder did not exist before. */
  madeRoot: boolean;
  /** What was done about an interrupted run. */
  messages: string[];
  /** Unlocks. If there is no project after all, it also removes the folders that were made for it. */
  release(): void;
}

/** Readies a project's folder for a change: makes it if need be, locks it, and recovers from a crash. */
export function hold(root: string): Hold {
  const made: string[] = [];
  for (let folder = root; !existsSync(folder) && folder !== dirname(folder); folder = dirname(folder))
    made.push(folder);
  let unlock: (() => void) | undefined;
  const release = () => {
    try {
      unlock?.();
      if (!existsSync(join(root, RECIPE))) removeStore(root);
      for (const folder of made) if (!removeIfEmpty(folder)) break;
    } catch {
      // What is left is a dead lock or an empty folder, which the next command clears.
    }
  };
  refuseLinks(root);
  try {
    mkdirSync(join(root, LOCAL), { recursive: true });
    unlock = lock(root);
    const ignoreFile = join(root, LOCAL, '.gitignore');
    if (!statSync(ignoreFile, { throwIfNoEntry: false })?.size) {
      rmSync(ignoreFile, { force: true });
      writeFileSync(ignoreFile, '*\n', { flag: 'wx' });
    }
    return { madeRoot: made.length > 0, messages: recover(root), release };
  } catch (cause) {
    release();
    if (cause instanceof FormworkError) throw cause;
    throw new RunError(`Cannot write the project: ${describeError(cause)}`, {
      hint: 'Mend the cause, and run the command again.',
      cause,
    });
  }
}

/** Recovers from a crash if there are signs of one, and otherwise writes nothing. */
export function settleAfterCrash(root: string): string[] {
  if (!existsSync(join(root, STORE))) return [];
  const names = existsSync(join(root, LOCAL)) ? readdirSync(join(root, LOCAL)) : undefined;
  const midway = existsSync(join(root, JOURNAL)) || existsSync(join(root, TRASH));
  const hollow =
    !existsSync(join(root, RECIPE)) && (names !== undefined || readdirSync(join(root, STORE)).length === 0);
  if (!midway && (names && isLocked(root) ? true : !hollow && !names?.some(isLock))) return [];
  const { messages, release } = hold(root);
  release();
  return messages;
}

function refuseLinks(root: string): void {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const path of [STORE, LOCAL, HISTORY, JOURNAL, TRASH]) {
    if (lstatSync(join(root, path), { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new RunError('This must be a real folder.', { where: { file: join(root, path) }, hint: 'Move it away.' });
    }
  }
}

function removeStore(root: string): void {
  const local = join(root, LOCAL);
  if (existsSync(local)) {
    removeIfEmpty(join(root, HISTORY));
    if (readdirSync(local).every((name) => name === '.gitignore')) rmSync(local, { recursive: true });
  }
  removeIfEmpty(join(root, STORE));
}
