import { ConflictError, UsageError } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import { parseBase } from '../project/base-file.js';
import type { Transaction } from '../project/change.js';
import { removeIfEmpty } from '../project/file-steps.js';
import { lastStep } from '../project/history.js';
import { BASE } from '../project/layout.js';
import { changedSince } from '../project/preconditions.js';
import { findRoot } from '../project/project.js';
import { readDisk } from '../project/real-disk.js';
import { readMarks } from '../project/secret-marks.js';
import { transact } from '../project/transaction.js';
import { planUndo } from '../project/undo.js';
import { hold, settleAfterCrash } from '../project/workspace.js';
import { createMasker } from '../secrets/masker.js';
import type { Context } from '../session/context.js';
import { textsOf } from '../session/mask.js';
import { staysInside } from '../sources/directory.js';

export interface Undone {
  /** The command that was taken back. */
  label: string;
  files: PlannedFile[];
  /** How many earlier changes can still be undone. */
  remaining: number;
  mask(text: string): string;
}

/** Takes back the last applied change. It needs neither the template nor a readable recipe. */
export function undo(context: Context, { dryRun = false } = {}): Undone {
  const root = findRoot(context.cwd);
  if (root === undefined)
    throw new UsageError(`There is no formwork project in ${context.cwd} or above it, and nothing to undo.`);
  const { messages, tookBack } = settleAfterCrash(root);
  for (const message of messages) context.notify(message);
  // The user means the change that was interrupted, and an undo cannot itself be undone.
  if (tookBack) {
    throw new ConflictError('That took back the last change, so nothing more was undone.', {
      hint: 'To take back the change before it too, run `formwork undo` again.',
    });
  }
  const { label, files, remaining, madeRoot, transaction } = planUndo(root);
  // Only a dry run shows any text.
  const mask = dryRun ? maskOf(transaction, root) : (text: string) => text;
  if (dryRun) return { label, files, remaining, mask };

  const held = hold(root);
  try {
    for (const message of held.messages) context.notify(message);
    if (String(lastStep(root)) !== transaction.undoes) throw changedSince(['The undo history']);
    transact(root, transaction);
  } finally {
    held.release();
  }
  if (madeRoot) {
    try {
      // The folder that the user's shell stands in is left for it.
      if (!staysInside(root, process.cwd())) removeIfEmpty(root);
    } catch {
      // An empty folder is no harm.
    }
  }
  return { label, files, remaining, mask };
}

/** An undo shows the files of two states, and each has its secrets where its own base says. */
function maskOf({ changes }: Transaction, root: string): Undone['mask'] {
  const disk = readDisk(root);
  const masker = createMasker(readMarks(root));
  const byPath = new Map(changes.map((change) => [change.path, change]));
  for (const side of ['before', 'after'] as const) {
    const stored = byPath.get(BASE)?.[side] ?? disk.at(BASE);
    const parsed = stored?.kind === 'file' ? parseBase(stored.bytes) : undefined;
    if (!parsed || !('base' in parsed)) continue;
    for (const state of ['before', 'after'] as const)
      masker.learnFrom(textsOf(parsed.base), { at: (path) => byPath.get(path)?.[state] }, { placed: false });
  }
  return masker.mask;
}
