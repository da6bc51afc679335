import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { holdsPlaceholder } from '../../catalog/secret.js';
import type { Task } from '../../catalog/task.js';
import { describeError } from '../../errors.js';
import type { ConflictRegion } from '../../merge/types.js';
import type { Change } from '../../project/change.js';
import { readDisk } from '../../project/real-disk.js';
import { keyFor, readTaskEdits, type TaskEdit, type TaskEdits, writeTaskEdits } from '../../project/task-edits.js';
import { type Entry, sameEntry, type Tree } from '../../tree/tree.js';
import type { Plan } from '../session.js';
import { carryEdit, commandDigest, othersLines } from './carry.js';

/** Notes which rendered files each task changes, and records them as they would be without the owner's edits. */
export function watchTasks({ project: { root }, files, trees }: Plan, changes: Change[], tasks: Task[]) {
  const written = new Map((tasks.length > 0 ? [...files, ...changes] : []).map(({ path, after }) => [path, after]));
  const stampOf = (path: string) => {
    try {
      const { ino, size, mode, mtimeNs, ctimeNs } = lstatSync(join(root, path), { bigint: true });
      return `${ino} ${size} ${mode} ${mtimeNs} ${ctimeNs}`;
    } catch {
      return '';
    }
  };
  const paths = tasks.length > 0 ? [...trees[1].keys()].filter((path) => written.get(path)?.kind === 'file') : [];
  const stamps = new Map(paths.map((path) => [path, stampOf(path)]));
  const changed = new Map<string, TaskEdit>();

  function noteChanges(task: Task): void {
    const disk = readDisk(root);
    for (const [path, stamp] of stamps) {
      if (stamps.set(path, stampOf(path)).get(path) === stamp) continue;
      const [entry, { entry: last, by } = { entry: written.get(path), by: [] }] = [disk.at(path), changed.get(path)];
      if (!sameEntry(entry, last)) changed.set(path, { entry, by: [...by, commandDigest(task)] });
    }
  }

  /** The earlier edits of tasks are still in the file, as far as the template's change left them there. */
  function editOf(path: string, [old, rendered]: [Entry | undefined, Entry], earlier?: TaskEdit): TaskEdit {
    const carried = earlier ? earlier.entry && (carryEdit(path, [old, earlier.entry], rendered) ?? rendered) : rendered;
    const now = changed.get(path);
    if (!now) return { entry: carried, by: earlier?.by ?? [] };
    const by = [...new Set([...(earlier?.by ?? []), ...now.by])];
    const found = written.get(path);
    if (!now.entry || sameEntry(found, carried)) return { entry: now.entry, by };
    // The base already has what a hook did in rehearsal, and the real run knows better, but for its random text.
    const ofHooks = (clash: ConflictRegion) => (holdsPlaceholder(clash.template) ? clash.template : clash.mine);
    const decide = tasks.some(({ hook }) => hook) ? ofHooks : othersLines;
    return { entry: carryEdit(path, [found, now.entry], carried, decide) ?? carried, by };
  }

  /** Takes the old and the new base. */
  function record([old, base]: [Tree, Tree], notify: (message: string) => void): void {
    const known = readTaskEdits(root);
    if (known.size + changed.size === 0) return;
    const edits: TaskEdits = new Map();
    for (const [path, entry] of old) {
      const edit = known.get(keyFor(path, entry));
      if (edit) edits.set(keyFor(path, entry), edit);
    }
    for (const [path, rendered] of base) {
      const earlier = known.get(keyFor(path, old.get(path)));
      if (!earlier && !changed.has(path)) continue;
      const edit = editOf(path, [old.get(path), rendered], earlier);
      if (sameEntry(edit.entry, rendered)) edits.delete(keyFor(path, rendered));
      else edits.set(keyFor(path, rendered), edit);
    }
    try {
      if (known.size + edits.size > 0) writeTaskEdits(root, edits);
    } catch (error) {
      notify(`What the tasks changed counts as your own edits, since it cannot be recorded: ${describeError(error)}`);
    }
  }

  return { noteChanges, record };
}
