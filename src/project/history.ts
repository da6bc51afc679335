import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../errors.js';
import { readJournal } from './journal.js';
import { HISTORY, JOURNAL, TRASH } from './layout.js';

export const HISTORY_LENGTH = 50;

/** The names of the steps that can be undone, oldest first. */
export function historyOf(root: string): string[] {
  try {
    const names = readdirSync(join(root, HISTORY)).filter((name) => /^\d+$/.test(name));
    return names.sort((a, b) => Number(a) - Number(b));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** The one rename that makes a change stand. */
export function commitToHistory(root: string): void {
  mkdirSync(join(root, HISTORY), { recursive: true, mode: 0o700 });
  renameSync(join(root, JOURNAL), join(root, HISTORY, String(Number(historyOf(root).at(-1) ?? 0) + 1)));
}

/**
 * Tidies up after a change that stands: an undo's journal is in the trash, and names the step that goes with it.
 * A step leaves the history by a rename, so that a crash never leaves half of one there.
 */
export function emptyTrash(root: string): void {
  const trash = join(root, TRASH);
  const undone = existsSync(trash) ? readJournal(trash)?.undoes : undefined;
  const steps = historyOf(root);
  for (const name of steps.filter((each, index) => each === undone || index < steps.length - HISTORY_LENGTH)) {
    mkdirSync(trash, { recursive: true });
    renameSync(join(root, HISTORY, name), join(trash, `step-${name}`));
  }
  if (existsSync(trash)) rmSync(trash, { recursive: true, force: true });
}
