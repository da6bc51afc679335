import { join } from 'node:path';
import { statsOf } from '../file-steps.js';
import { emptyTrash, lastStep } from '../history.js';
import { readJournal } from '../journal.js';
import { JOURNAL, TRASH } from '../layout.js';
import { notRolledBack } from '../write-failure.js';
import { rollBack } from './roll-back.js';

export interface Recovery {
  /** What became of an interrupted run. */
  messages: string[];
  /** The history no longer ends where the user last saw it: a change was rolled back, or an `undo` finished. */
  tookBack: boolean;
}

/**
 * Deals with what a run that died left behind. `deadRuns` has the last step of the history as each such run found it.
 * The caller holds the lock.
 */
export function recover(root: string, deadRuns: number[]): Recovery {
  const trash = statsOf(join(root, TRASH));
  const undone = trash && readJournal(join(root, TRASH))?.undoes;
  if (trash) emptyTrash(root);

  const begun = statsOf(join(root, JOURNAL));
  const journal = begun && readJournal(join(root, JOURNAL));
  if (journal) {
    try {
      const message = `Rolled back \`formwork ${journal.label}\`, which was interrupted.`;
      return { messages: [message, ...rollBack(root, journal)], tookBack: journal.undoes === undefined };
    } catch (cause) {
      throw notRolledBack(cause);
    }
  }
  if (begun) rollBack(root, undefined);

  const last = deadRuns.length > 0 ? lastStep(root) : 0;
  if (undone || deadRuns.some((step) => step > last)) {
    return { messages: ['Finished an `undo` that was interrupted.'], tookBack: true };
  }
  if (deadRuns.some((step) => step < last)) {
    const message = 'The last run was interrupted after it had written all its files. Its tasks may not have run.';
    return { messages: [message], tookBack: false };
  }
  if (!begun && deadRuns.length === 0) return { messages: [], tookBack: false };
  return { messages: ['The last run was interrupted, and changed none of your files.'], tookBack: false };
}
