import { join } from 'node:path';
import { ConflictError, UsageError } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import { isWithin } from '../tree/paths.js';
import type { Change, Transaction } from './change.js';
import { historyOf } from './history.js';
import { fingerprint, readJournal, savedFile } from './journal.js';
import { HISTORY, OPEN_CONFLICTS, STORE } from './layout.js';
import { readDisk, readEntry } from './real-disk.js';

export interface UndoPlan {
  /** The command that is taken back. */
  label: string;
  files: PlannedFile[];
  /** How many earlier changes can still be undone. */
  remaining: number;
  madeRoot: boolean;
  transaction: Transaction;
}

/** The reverse of the last change. It refuses if that would drop an edit which was made since. */
export function planUndo(root: string): UndoPlan {
  const history = historyOf(root);
  const name = history.at(-1);
  const folder = join(root, HISTORY, name ?? '');
  const journal = name === undefined ? undefined : readJournal(folder);
  if (!journal) {
    throw new UsageError('There is nothing to undo.', {
      hint: 'The undo history belongs to this copy of the project, and is not in version control.',
    });
  }

  const disk = readDisk(root);
  const edited: string[] = [];
  const changes = journal.steps.flatMap(({ path, before, after }, index): Change[] => {
    const found = disk.at(path);
    const now = found?.kind === 'folder' && !after ? undefined : found;
    if (!before && !after) return [];
    if (fingerprint(now) === before) return [];
    if (fingerprint(now) !== after && path !== OPEN_CONFLICTS) edited.push(`  ${path}${now ? '' : ' (deleted)'}`);
    const saved = before ? readEntry(savedFile(folder, index)) : undefined;
    if (before && !saved) {
      throw new UsageError(`The undo history has lost its copy of ${path}.`, { where: { file: folder } });
    }
    return [{ path, before: now, after: saved, exactMode: true }];
  });
  if (edited.length > 0) {
    throw new ConflictError(
      `Cannot undo \`formwork ${journal.label}\`, since these were edited after it:\n${edited.join('\n')}`,
      {
        hint: 'Nothing was changed. Take those edits back, or keep them elsewhere, and run `formwork undo` again.',
      },
    );
  }

  const made = new Set(journal.madeFolders);
  const files = changes.flatMap(({ path, before, after }): PlannedFile[] => {
    const action = before && after ? 'modify' : after ? 'create' : 'delete';
    return isWithin(path, STORE) ? [] : [{ path, action, blocks: [], before, after }];
  });
  const listed = new Set(changes.map(({ path }) => path));
  for (const path of made) {
    if (!listed.has(path) && disk.at(path)?.kind === 'folder') changes.push({ path, before: { kind: 'folder' } });
  }
  return {
    label: journal.label,
    files,
    remaining: history.length - 1,
    madeRoot: journal.madeRoot === true,
    transaction: {
      label: 'undo',
      undoes: name,
      changes,
      prunes: (path) => made.has(path),
      folderModes: new Map(journal.removedFolders.map(({ path, mode }) => [path, mode])),
    },
  };
}
