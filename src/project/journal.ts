import { closeSync, fsyncSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, UsageError } from '../errors.js';
import { isDataMap } from '../tree/data.js';
import { pathProblem } from '../tree/paths.js';
import { digestOf, type Entry, isExecutable } from '../tree/tree.js';
import { BASE, FORMAT, OPEN_CONFLICTS, RECIPE, UPGRADE_HINT } from './layout.js';

/**
 * What one change does, written before it begins. The files that it replaces or deletes are moved in beside it, each
 * named by its step's index. When the change is complete, that folder becomes a step of the undo history.
 */
export interface Journal {
  /** The command, for messages. */
  label: string;
  /** `before` and `after` are fingerprints; an absent one means that nothing is there. */
  steps: { path: string; before?: string; after?: string }[];
  /** Outermost first. */
  madeFolders: string[];
  /** Innermost first, with their modes. */
  removedFolders: { path: string; mode: number }[];
  /** The change made the project's own folder. */
  madeRoot?: boolean;
  /** The step of the history that this change takes back. */
  undoes?: string;
}

const NAME = 'steps.json';

/** Tells states of a path apart, as `sameEntry` does. */
export function fingerprint(entry: Entry | undefined): string | undefined {
  if (entry?.kind === 'file')
    return digestOf(entry) + (isExecutable(entry.mode) && process.platform !== 'win32' ? '+x' : '');
  return entry?.kind === 'link' ? `link:${entry.target}` : entry?.kind;
}

export function writeJournal(folder: string, journal: Journal): void {
  const draft = join(folder, `${NAME}.new`);
  const descriptor = openSync(draft, 'w');
  try {
    writeFileSync(descriptor, JSON.stringify({ format: FORMAT, ...journal }));
    // Only the journal says where a moved file belongs, so it must be on the disk before any file moves.
    if (journal.steps.some((step) => step.before)) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(draft, join(folder, NAME));
}

/** Gives `undefined` if the run ended before its journal was complete, and so before it touched anything. */
export function readJournal(folder: string): Journal | undefined {
  const file = join(folder, NAME);
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(file, 'utf8'));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (isDataMap(data) && Number(data.format) > FORMAT) {
    throw new UsageError(`This is in format ${data.format}.`, { where: { file }, hint: UPGRADE_HINT });
  }
  if (isJournal(data)) return data;
  throw new UsageError('This record of a change is damaged.', {
    where: { file },
    hint: 'The numbered files beside it are your files from before that change. Save those you need, and delete the folder.',
  });
}

function isJournal(data: unknown): data is Journal {
  if (!isDataMap(data)) return false;
  const { label, steps, madeFolders, removedFolders, undoes = '0' } = data;
  const safe = (path: unknown) =>
    typeof path === 'string' && ([RECIPE, BASE, OPEN_CONFLICTS].includes(path) || !pathProblem(path));
  const safeAll = (list: unknown) =>
    Array.isArray(list) && list.every((each) => safe(isDataMap(each) ? each.path : each));
  return (
    typeof label === 'string' && /^\d+$/.test(String(undoes)) && [steps, madeFolders, removedFolders].every(safeAll)
  );
}
