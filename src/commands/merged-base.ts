import { editId } from '../plan/outside-edits.js';
import { isUntouched } from '../plan/reconcile-file.js';
import { type Base, type LayerBase, parseBase } from '../project/base-file.js';
import type { Project } from '../project/project.js';
import { textOf } from '../tree/text.js';

const GIT_CONFLICT = /^<{7}.*\n((?:.*\n)*?)(?:\|{7}.*\n(?:.*\n)*?)?={7}\n((?:.*\n)*?)>{7}.*\n?/gm;

/**
 * The base out of one that git left in conflict: all that either branch rendered. A new rendering would not do, since
 * it holds what only both branches' blocks give together, and the lack of that on disk would count as an edit.
 */
export function baseFromBranches({ stored, disk }: Project): Base | undefined {
  const text = textOf(stored.base)?.text ?? '';
  if (!/^>{7}/m.test(text)) return undefined;
  const [ours, theirs] = ['$1', '$2'].map((side) => parseBase(Buffer.from(text.replace(GIT_CONFLICT, side))));
  if (!ours || !theirs || !('base' in ours && 'base' in theirs)) return undefined;

  for (const [id, other] of theirs.base) {
    const layer: LayerBase = ours.base.get(id) ?? { tree: new Map(), edits: [] };
    for (const [path, entry] of other.tree) {
      const mine = disk.at(path);
      if (!layer.tree.has(path) || (mine && isUntouched(entry, mine))) layer.tree.set(path, entry);
    }
    const made = new Set(layer.edits.map(editId));
    layer.edits.push(...other.edits.filter((edit) => !made.has(editId(edit))));
    ours.base.set(id, layer);
  }
  return ours.base;
}
