import { relative } from 'node:path';
import { UsageError } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import { removeIfEmpty } from '../project/file-steps.js';
import { findUpwards, LOCAL, RECIPE } from '../project/layout.js';
import { openProject } from '../project/project.js';
import { transact } from '../project/transaction.js';
import { planUndo } from '../project/undo.js';
import { hold, settleAfterCrash } from '../project/workspace.js';
import type { Context } from './context.js';
import { maskFor } from './own-edits.js';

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
  const root = findUpwards(context.cwd, [RECIPE, LOCAL]);
  if (root === undefined)
    throw new UsageError(`There is no formwork project in ${context.cwd} or above it, and nothing to undo.`);
  for (const message of settleAfterCrash(root)) context.notify(message);
  const { label, files, remaining, madeRoot, transaction } = planUndo(root);
  const mask = maskOf(root);
  if (dryRun) return { label, files, remaining, mask };

  const held = hold(root);
  try {
    transact(root, transaction);
  } finally {
    held.release();
  }
  // The folder that the user's shell stands in is left for it.
  if (madeRoot && relative(root, process.cwd()).startsWith('..')) {
    try {
      removeIfEmpty(root);
    } catch {
      // An empty folder is no harm.
    }
  }
  return { label, files, remaining, mask };
}

function maskOf(root: string): Undone['mask'] {
  try {
    return maskFor(openProject(root, () => {}));
  } catch {
    return (text) => text;
  }
}
