import { lstatSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../errors.js';
import { asBuffer } from '../tree/as-buffer.js';
import { isDataMap } from '../tree/data.js';
import { pathProblem } from '../tree/paths.js';
import { digestOf, type Entry, isExecutable } from '../tree/tree.js';
import { flush, statsOf } from './file-steps.js';
import { ATTRIBUTES, BASE, FORMAT, isDecision, OPEN_CONFLICTS, RECIPE, UPGRADE_HINT } from './layout.js';
import { readEntry, reading } from './real-disk.js';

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
  /** Folders that the disk showed under both spellings, and now lists under the second. */
  respelled?: { from: string; to: string }[];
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

export function withoutMode(state: string | undefined): string | undefined {
  return state?.replace(/^([\da-f]{64})\+x$/, '$1');
}

/**
 * Gives a test of whether an entry is in a state that the journal in `folder` names. The folder was made private and its
 * file plain, so if they now look otherwise, the disk keeps no modes or the project has passed over one that keeps none.
 */
export function stateTest(folder: string): (entry: Entry | undefined, state: string | undefined) => boolean {
  const modeOf = (file: string) => reading(file, () => lstatSync(file).mode & 0o777) ?? 0;
  const modesCount = modeOf(folder) === 0o700 && !isExecutable(modeOf(join(folder, NAME)));
  return (entry, state) =>
    modesCount ? fingerprint(entry) === state : withoutMode(fingerprint(entry)) === withoutMode(state);
}

/** Where the file that a step replaced or deleted is kept. */
export function savedFile(folder: string, step: number): string {
  return join(folder, String(step));
}

/** Why a journal may not name this path. One may have come with a clone, so it is trusted no more than a template. */
export function journalProblem(path: string): string | undefined {
  return [RECIPE, BASE, ATTRIBUTES, OPEN_CONFLICTS].includes(path) || isDecision(path) ? undefined : pathProblem(path);
}

export function writeJournal(folder: string, journal: Journal): void {
  const draft = join(folder, `${NAME}.new`);
  // Only the journal says where a moved file belongs, so it must be on the disk before any file moves.
  const moves = journal.steps.some((step) => step.before);
  writeFileSync(draft, JSON.stringify({ format: FORMAT, ...journal }));
  if (moves) flush(draft);
  renameSync(draft, join(folder, NAME));
  if (moves) flush(folder);
}

export function timeOf(folder: string): Date {
  return lstatSync(join(folder, NAME)).mtime;
}

/** Deletes the journal of a change that is not made. It never deletes a file that was moved in from the project. */
export function discardJournal(folder: string): void {
  if (!statsOf(folder)) return;
  if (readdirSync(folder).some((name) => /^\d+$/.test(name))) throw damaged(join(folder, NAME));
  rmSync(folder, { recursive: true });
}

/** Gives `undefined` if the run ended before its journal was complete, and so before it touched anything. */
export function readJournal(folder: string): Journal | undefined {
  const file = join(folder, NAME);
  const entry = readEntry(file);
  if (!entry) return undefined;
  let data: unknown;
  try {
    data = entry.kind === 'file' && JSON.parse(asBuffer(entry.bytes).toString());
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (isDataMap(data) && Number(data.format) > FORMAT) {
    throw new UsageError(`This is in format ${data.format}.`, { where: { file }, hint: UPGRADE_HINT });
  }
  if (isJournal(data)) return data;
  throw damaged(file);
}

function damaged(file: string): UsageError {
  return new UsageError('This record of a change is damaged.', {
    where: { file },
    hint: 'The numbered files beside it are your files from before that change. Save those you need, and delete the folder.',
  });
}

function isJournal(data: unknown): data is Journal {
  if (!isDataMap(data)) return false;
  const { label, steps, madeFolders, removedFolders, respelled = [], undoes = '0' } = data;
  const safe = (path: unknown) => typeof path === 'string' && !journalProblem(path);
  const all = (list: unknown, test: (element: unknown) => boolean) => Array.isArray(list) && list.every(test);
  return (
    typeof label === 'string' &&
    /^\d+$/.test(String(undoes)) &&
    all(steps, (step) => isDataMap(step) && safe(step.path)) &&
    all(madeFolders, safe) &&
    all(respelled, (folder) => isDataMap(folder) && safe(folder.from) && safe(folder.to)) &&
    all(removedFolders, (folder) => isDataMap(folder) && safe(folder.path) && Number.isInteger(folder.mode))
  );
}
