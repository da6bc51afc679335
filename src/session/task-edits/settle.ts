import type { Task } from '../../catalog/task.js';
import type { PlannedFile } from '../../plan/plan.js';
import { isUntouched, reconcileFile } from '../../plan/reconcile-file.js';
import { keyFor, readTaskEdits } from '../../project/task-edits.js';
import { alignSecrets } from '../../secrets/align.js';
import type { Tree } from '../../tree/tree.js';
import { carryEdit, commandDigest } from './carry.js';

/** Settles the conflicts that are only with what a task did. The template's lines go in if that task is among `tasks`. */
export function withoutTasksConflicts(
  files: PlannedFile[],
  [base, tree]: [Tree, Tree],
  tasks: Task[],
  root: string,
): PlannedFile[] {
  if (!files.some(({ conflict }) => conflict)) return files;
  const edits = readTaskEdits(root);
  const again = tasks.filter(({ stage }) => stage === 'after').map(commandDigest);

  return files.map((file): PlannedFile => {
    const { path, conflict, before: mine, blocks, from, movedFrom } = file;
    const [old, fresh] = [base.get(path), tree.get(path)];
    const edit = edits.get(keyFor(path, old));
    const isPlain = conflict && conflict.kind !== 'by-hand' && !from && !movedFrom;
    if (!isPlain || !mine || !old || !edit?.entry) return file;
    if (!fresh) return isUntouched(edit.entry, mine) ? { path, action: 'delete', blocks, before: mine } : file;
    if (!edit.by.every((digest) => again.includes(digest))) return file;

    const next = carryEdit(path, [old, edit.entry], fresh) ?? fresh;
    const [left, template] = [
      { ...edit.entry, blocks },
      { ...next, blocks, policy: fresh.policy },
    ];
    return { path, blocks, before: mine, ...reconcileFile(path, left, mine, template, { align: alignSecrets }) };
  });
}
