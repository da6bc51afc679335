import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { statsOf } from './file-steps.js';
import { type Journal, readJournal } from './journal.js';
import { HISTORY, JOURNAL, TRASH } from './layout.js';
import { reading } from './real-disk.js';

export const HISTORY_LENGTH = 50;

/** The names of the steps that can be undone, oldest first. */
export function historyOf(root: string): string[] {
  const names = reading(join(root, HISTORY), () => readdirSync(join(root, HISTORY))) ?? [];
  return names.filter((name) => /^\d+$/.test(name)).sort((a, b) => Number(a) - Number(b));
}

/** The number of the newest step, or 0. */
export function lastStep(root: string): number {
  return Number(historyOf(root).at(-1) ?? 0);
}

/** The one rename that makes a change stand. */
export function commit(root: string, { undoes }: Journal): void {
  if (!undoes) mkdirSync(join(root, HISTORY), { recursive: true, mode: 0o700 });
  renameSync(join(root, JOURNAL), join(root, undoes ? TRASH : `${HISTORY}/${lastStep(root) + 1}`));
}

/**
 * Tidies up after a change that stands: an undo's journal is in the trash, and names the step that goes with it.
 * A step leaves the history by a rename, so that a crash never leaves half of one there.
 */
export function emptyTrash(root: string): void {
  const trash = join(root, TRASH);
  const undone = readJournal(trash)?.undoes;
  const steps = historyOf(root);
  for (const name of steps.filter((each, index) => each === undone || index < steps.length - HISTORY_LENGTH)) {
    mkdirSync(trash, { recursive: true });
    try {
      renameSync(join(root, HISTORY, name), join(trash, `step-${name}`));
    } catch (error) {
      // An old step that a run as root left cannot be moved, and is no reason to stop every later command.
      if (name === undone) throw error;
    }
  }
  if (statsOf(trash)) rmSync(trash, { recursive: true, force: true });
}
