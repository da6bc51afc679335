import { join } from 'node:path';
import { ConflictError, UsageError } from '../errors.js';
import type { Disk } from '../plan/disk.js';
import type { PlannedFile } from '../plan/plan.js';
import { isWithin } from '../tree/paths.js';
import type { Entry } from '../tree/tree.js';
import type { Change, Transaction } from './change.js';
import { historyOf } from './history.js';
import { type Journal, readJournal, savedFile, stateTest } from './journal.js';
import { BASE, HISTORY, LOCAL, OPEN_CONFLICTS, RECIPE, STORE } from './layout.js';
import { holderOf } from './other-branch.js';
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
  const isIn = stateTest(folder);
  const found = foundAt(journal.steps, disk, isIn);
  refuseIfElsewhere(root, folder, journal, (index, state) => isIn(found[index], state));

  const edited: string[] = [];
  const changes = journal.steps.flatMap(({ path, before, after }, index): Change[] => {
    const now = found[index];
    if ((!before && !after) || isIn(now, before)) return [];
    if (!isIn(now, after) && path !== OPEN_CONFLICTS) edited.push(`  ${path}${now ? '' : ' (deleted)'}`);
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

  const made = new Set(journal.madeFolders.map(disk.spelling));
  const files = changes.flatMap(({ path, before, after }): PlannedFile[] => {
    const action = before && after ? 'modify' : after ? 'create' : 'delete';
    return isWithin(path, STORE) ? [] : [{ path, action, blocks: [], before, after }];
  });
  const listed = new Set(changes.flatMap(({ path, before }) => (before ? disk.spelling(path) : [])));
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
      folderNames: journal.respelled?.map(({ from }) => from),
    },
  };
}

/**
 * What each step finds at its path. A file that was respelled has a step for each name, and may show under both. It
 * belongs to the old name only if it has that very name and its old content again.
 */
function foundAt(steps: Journal['steps'], disk: Disk, isIn: ReturnType<typeof stateTest>): (Entry | undefined)[] {
  const placeOf = (path: string) => disk.spelling(path);
  const arrived = new Set(steps.flatMap(({ path, after }) => (after ? placeOf(path) : [])));
  const isBack = ({ path, before, after }: Journal['steps'][number]) =>
    before && !after && placeOf(path) === path && isIn(disk.at(path), before);
  const back = new Set(steps.filter(isBack).map(({ path }) => path));
  return steps.map(({ path, after }) => {
    const [entry, place] = [disk.at(path), placeOf(path)];
    if (after) return back.has(place) ? undefined : entry;
    return entry?.kind === 'folder' || (arrived.has(place) && !back.has(place)) ? undefined : entry;
  });
}

/**
 * The history stays when git switches branches. A change that is not among these files may be among another branch's,
 * where it is still to be undone. Only one that git knows to be nowhere, as after `git restore`, is passed.
 */
function refuseIfElsewhere(
  root: string,
  folder: string,
  { label, steps }: Journal,
  isAt: (step: number, state?: string) => boolean,
): void {
  const written = steps
    .map((step, index) => ({ ...step, index }))
    .filter(({ path, before, after }) => after && after !== before && !isWithin(path, LOCAL));
  // The records tell best, since the user seldom edits them and git never ignores them.
  const records = written.filter(({ path }) => path === RECIPE || path === BASE);
  const witnesses = records.length > 0 ? records : written;
  const missing = witnesses.find(({ index, after }) => !isAt(index, after));
  if (!missing?.after || witnesses.some(({ index, after }) => isAt(index, after))) return;
  const holder = holderOf(root, missing.path, missing.after);
  if (holder === null || (!holder && !witnesses.every(({ index, before }) => isAt(index, before)))) return;
  const where = holder ? `: git has it in ${holder}` : ", which may be another branch's";
  throw new ConflictError(`The last change, \`formwork ${label}\`, is not in these files${where}.`, {
    hint: `Nothing was changed. Run \`formwork undo\` where that change is. To forget it instead, delete ${folder}.`,
  });
}
