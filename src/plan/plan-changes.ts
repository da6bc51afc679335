import type { OutsideEdit } from '../tree/edit.js';
import type { Tree } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { hadBefore } from './had-before.js';
import { findMoves } from './moves/moves.js';
import { relocated, relocatedEdit } from './moves/places.js';
import { editId, type MadeEdit, withOutsideEdits } from './outside-edits.js';
import type { PlannedFile } from './plan.js';
import { type ReconcileOptions, reconcile } from './reconcile.js';
import { withLooseEnds } from './references/loose-ends.js';

/**
 * The plan from one rendering, with its edits to the owner's files, to the next; the edits that then stand;
 * and a way to note in a layer's tree what the owner had before it.
 */
export function planChanges(
  base: { tree: Tree; edits: readonly MadeEdit[] },
  disk: Disk,
  next: { tree: Tree; edits: readonly OutsideEdit[] },
  given: ReconcileOptions,
): { files: PlannedFile[]; made: MadeEdit[]; withHad(tree: Tree): Tree } {
  const [were, are] = [blocksOf(base), blocksOf(next)];
  const options = {
    ...given,
    joining: [...are].some((block) => !were.has(block)),
    leaving: [...were].some((block) => !are.has(block)),
  };
  const all = [...base.edits, ...next.edits];
  const [before, after] = [base, next].map(({ edits }) => new Set(edits.map(editId)));
  const edits = all.filter((edit) => before?.has(editId(edit)) !== after?.has(editId(edit)));
  const moves = findMoves(base.tree, disk, next.tree, { ...options, edits });
  const { places } = moves;
  const placed = <Given extends OutsideEdit>(edit: Given) => (places ? relocatedEdit(edit, places) : edit);
  const { files, made } = withOutsideEdits(
    base.edits.map(placed),
    next.edits.map(placed),
    disk,
    (edited) => reconcile(base.tree, edited, next.tree, options, moves),
    options.holdsSecret,
  );

  // The records go by the template's paths, as the base does.
  const originals = new Map(all.map((edit) => [editId(placed(edit)), edit]));
  const [from, to] = places
    ? [relocated(base.tree, next.tree, places), relocated(next.tree, base.tree, places)]
    : [base.tree, next.tree];
  const hadAt = (path: string) => {
    const place = places?.placeOf(path) ?? path;
    const old = from.get(place) ?? base.tree.get(moves.renames.get(path) ?? '');
    return hadBefore(place, old, disk, to.get(place), options);
  };
  return {
    files: withLooseEnds(files, disk, to),
    withHad: (tree) =>
      new Map(
        [...tree].map(([path, entry]) => {
          const had = hadAt(path);
          return [path, had?.join() === entry.had?.join() ? entry : { ...entry, had }];
        }),
      ),
    made: made.map((record) => {
      const { path, edit } = originals.get(editId(record)) ?? record;
      return { ...record, path, edit };
    }),
  };
}

function blocksOf({ tree, edits }: { tree: Tree; edits: readonly OutsideEdit[] }): Set<string> {
  return new Set([...[...tree.values()].flatMap(({ blocks }) => blocks), ...edits.map(({ block }) => block)]);
}
