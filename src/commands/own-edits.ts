import { withEditsMade } from '../plan/edited-layers.js';
import { overlay } from '../plan/overlay.js';
import type { PlannedFile } from '../plan/plan.js';
import { inOrder } from '../plan/reconcile.js';
import { isUntouched } from '../plan/reconcile-file.js';
import type { Base } from '../project/base-file.js';
import type { Project } from '../project/project.js';
import { isExecutable, type Tree } from '../tree/tree.js';
import { createMasker } from './masker.js';
import { editedText } from './secret-lines.js';

export function wholeBase({ recipe, base }: Project): Tree {
  return overlay((recipe?.layers ?? []).flatMap(({ id }) => base.get(id)?.tree ?? [])).tree;
}

/** What the user has changed in the rendered files, as a plan that leads from the base to the disk. */
export function ownEdits(project: Project): PlannedFile[] {
  const files: PlannedFile[] = [];
  const made = [...project.base.values()].flatMap(({ edits }) => edits);
  const [base] = withEditsMade(made, wholeBase(project));
  for (const [path, before] of base) {
    const after = project.disk.at(path);
    // Version control does not keep an empty folder, so its absence says nothing.
    if (before.kind === 'folder') continue;
    const sameMode =
      before.kind !== 'file' || after?.kind !== 'file' || isExecutable(before.mode) === isExecutable(after.mode);
    if (after && (sameMode || process.platform === 'win32') && isUntouched(before, after)) continue;
    files.push({ path, action: after ? 'modify' : 'delete', blocks: before.blocks, before, after });
  }
  return inOrder(files);
}

/** Hides the project's secrets in text that comes from its files. */
export function maskFor(project: Project): (text: string) => string {
  const masker = createMasker();
  if (project.recipe?.layers.some(({ secrets }) => secrets.length > 0))
    masker.learnFrom(textsOf(project.base), project.disk);
  return masker.mask;
}

/** All that a base has put in files. */
export function textsOf(base: Base): Tree[] {
  const layers = [...base.values()];
  return [...layers.map(({ tree }) => tree), editedText(layers.flatMap(({ edits }) => edits))];
}
