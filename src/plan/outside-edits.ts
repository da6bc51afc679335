import type { OutsideEdit } from '../tree/edit.js';
import { type Entry, sameEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { type HoldsSecret, type MadeEdit, makeEdits, takeBackEdits } from './edit-file.js';
import { markObstacles } from './obstacles.js';
import type { PlannedFile } from './plan.js';
import { inOrder } from './reconcile.js';

export type { MadeEdit };

export function editId({ path, block, edit }: OutsideEdit): string {
  return JSON.stringify([path, block, edit]);
}

/**
 * Takes back the edits that are no longer wanted, lets `reconcile` work on the result, and makes the new edits.
 * An edit is made once: if the user changes or removes its text afterwards, that stands.
 */
export function withOutsideEdits(
  recorded: readonly MadeEdit[],
  wanted: readonly OutsideEdit[],
  disk: Disk,
  reconcile: (disk: Disk) => PlannedFile[],
  holdsSecret?: HoldsSecret,
): { files: PlannedFile[]; made: MadeEdit[] } {
  const made = inWantedSpelling(recorded, wanted, disk);
  if (made.length === 0 && wanted.length === 0) return { files: reconcile(disk), made: [] };
  const [wantedIds, madeIds] = [new Set(wanted.map(editId)), new Set(made.map(editId))];
  const targets = new Map(
    [...new Set([...made, ...wanted].map(({ path }) => path))].map((path) => {
      const old = made.filter((edit) => edit.path === path);
      const kept = old.filter((edit) => wantedIds.has(editId(edit)));
      const stale = old.filter((edit) => !kept.includes(edit));
      return [path, { old, kept, ...takeBackEdits(disk.at(path), stale, kept, holdsSecret) }];
    }),
  );

  const at = (path: string) => (targets.has(path) ? targets.get(path)?.after : disk.at(path));
  const files = new Map(reconcile({ ...disk, at }).map((file) => [file.path, file]));
  const records: MadeEdit[] = [];
  for (const [path, { old, kept, inherited, failures }] of targets) {
    records.push(...kept, ...inherited);
    const planned = files.get(path);
    const edits = wanted.filter((edit) => edit.path === path);
    const fresh = edits.filter((edit) => !madeIds.has(editId(edit)));
    const before = planned?.from ? planned.before : disk.at(path);
    if (planned?.action === 'conflict') {
      const warning = fresh.length > 0 ? 'its edits wait for the next `formwork update`.' : planned.warning;
      files.set(path, { ...planned, before, warning });
      continue;
    }
    const start = planned ? planned.after : at(path);
    const blocks = [...new Set([...(planned?.blocks ?? []), ...edits.flatMap(({ block }) => block || [])])];
    const common = { ...planned, path, blocks, before };
    if (!start && !before && (planned || old.length > 0)) {
      records.push(...fresh.map((edit) => ({ ...edit, receipt: null })));
      if (edits.length > 0) files.set(path, { ...common, action: 'keep', note: 'you deleted or moved it' });
      continue;
    }
    const created = !start || old.some((edit) => edit.created);
    const { after, conflict, warning = planned?.warning, made: now } = makeEdits(start, fresh, failures);
    records.push(...now.map((edit) => ({ ...edit, created })));
    if (conflict) files.set(path, { ...common, action: 'conflict', after: before, conflict });
    else if (before || after) files.set(path, { ...common, after, action: actionOf(planned, before, after), warning });
  }
  return { files: inOrder(markObstacles([...files.values()], disk)), made: records };
}

/** Where the disk takes the old and the new name of an edit's file for one, the edit is made there already. */
function inWantedSpelling(made: readonly MadeEdit[], wanted: readonly OutsideEdit[], disk: Disk): MadeEdit[] {
  const paths = new Map(wanted.map(({ path }) => [disk.spelling(path), path]));
  return made.map((edit) => ({ ...edit, path: paths.get(disk.spelling(edit.path)) ?? edit.path }));
}

function actionOf(planned: PlannedFile | undefined, before?: Entry, after?: Entry): PlannedFile['action'] {
  if (planned?.from) return 'rename';
  if (sameEntry(before, after)) return planned?.action === 'keep' ? 'keep' : 'unchanged';
  if (!before || !after) return after ? 'create' : 'delete';
  return planned?.action === 'modify' ? 'modify' : 'merge';
}
