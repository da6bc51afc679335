import { withEditsMade } from '../../plan/edited-layers.js';
import { overlay } from '../../plan/overlay.js';
import type { PlannedFile } from '../../plan/plan.js';
import { inOrder } from '../../plan/reconcile.js';
import { isUntouched } from '../../plan/reconcile-file.js';
import type { Project } from '../../project/project.js';
import { keyFor, readTaskEdits } from '../../project/task-edits.js';
import { modesDiffer, type Tree } from '../../tree/tree.js';

export function wholeBase({ recipe, base }: Project): Tree {
  return overlay((recipe?.layers ?? []).flatMap(({ id }) => base.get(id)?.tree ?? [])).tree;
}

/** What the user has changed in the rendered files, beyond what tasks did, as a plan that leads from the base to the disk. */
export function ownEdits(project: Project): PlannedFile[] {
  const files: PlannedFile[] = [];
  const made = [...project.base.values()].flatMap(({ edits }) => edits);
  const [base] = withEditsMade(made, wholeBase(project));
  const byTasks = readTaskEdits(project.root);
  for (const [path, rendered] of base) {
    const after = project.disk.at(path);
    const { entry: left } = byTasks.get(keyFor(path, rendered)) ?? { entry: rendered };
    if (!left && !after) continue;
    const before = left ?? rendered;
    // Version control does not keep an empty folder, so its absence says nothing.
    if (before.kind === 'folder') continue;
    if (after && [before, rendered].some((each) => !modesDiffer(each, after) && isUntouched(each, after))) continue;
    files.push({ path, action: after ? 'modify' : 'delete', blocks: rendered.blocks, before, after });
  }
  return inOrder(files);
}
