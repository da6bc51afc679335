import { sameEntry, type Tree } from '../../tree/tree.js';
import type { Disk } from '../disk.js';
import type { PlannedFile } from '../plan.js';
import { type FileOptions, reconcileFile } from '../reconcile-file.js';
import { isCode, isModule } from '../references/mentions.js';
import { resolveFile } from '../resolve.js';
import type { Moves } from './moves.js';
import { relocated } from './places.js';

type Reconcile = (base: Tree, tree: Tree, renames: ReadonlyMap<string, string>) => PlannedFile[];

/** Lets `reconcile` work on renderings that are laid out as the owner's project is. */
export function followingMoves(
  base: Tree,
  disk: Disk,
  tree: Tree,
  moves: Moves,
  options: FileOptions,
  reconcile: Reconcile,
): PlannedFile[] {
  const files = moves.places ? atOwnersPlaces(base, tree, moves, reconcile) : reconcile(base, tree, moves.renames);
  if (moves.doubtful.size === 0) return files;
  return files.map((file) => {
    const path = file.movedFrom ?? file.path;
    const from = moves.renames.get(path) ?? path;
    const [to, old, template] = [moves.doubtful.get(from), base.get(from), tree.get(path)];
    const mine = to === undefined ? undefined : disk.at(to);
    if (!to || !mine || !template || file.after || sameEntry(old, template)) return file;
    const verdict = reconcileFile(to, old, mine, { ...template, policy: asGuess(template.policy) }, options);
    const planned = { path: to, movedFrom: from, blocks: file.blocks, before: mine, ...verdict };
    const { after } = resolveFile(planned, { kind: 'template' });
    if (sameEntry(after, mine)) return file;
    const reason = `The template changed ${from}, which is gone, and this file resembles it. If it is that file, take the template's side.`;
    return { ...planned, action: 'conflict', after: mine, conflict: { kind: 'whole', reason, mine, template: after } };
  });
}

/** A move is a guess, which must never cost the user a file of their own. */
const asGuess = <Policy>(policy: Policy) => (policy === 'owned' ? undefined : policy);

function atOwnersPlaces(base: Tree, tree: Tree, { places, renames, single }: Moves, reconcile: Reconcile) {
  if (!places) return [];
  const { placeOf } = places;
  const [before, after] = [relocated(base, tree, places), relocated(tree, base, places)];
  const origins = new Map([...tree.keys(), ...base.keys()].map((path) => [placeOf(path), path]));
  for (const [place, entry] of after) {
    if (origins.get(place) !== place && entry.policy) after.set(place, { ...entry, policy: asGuess(entry.policy) });
  }
  const placed = [...renames].map(([to, from]) => [placeOf(to), placeOf(from)] as const);
  return reconcile(before, after, new Map(placed.filter(([to, from]) => to !== from))).map((file): PlannedFile => {
    const { path, blocks, before: mine } = file;
    const movedFrom = origins.get(path) ?? path;
    if (movedFrom === path || (!mine && file.action === 'keep')) return file;
    if (!mine && isCode(path) && !isModule(path)) {
      return {
        ...file,
        warning: `it follows your move, from ${movedFrom}. Check its package name, and the imports of it.`,
      };
    }
    if (!mine) return { ...file, note: `it follows your move, from ${movedFrom}` };
    if (sameEntry(before.get(path), after.get(path)) && !file.from) return { ...file, movedFrom };
    if (after.has(path) || !single.has(movedFrom))
      return { ...file, movedFrom, note: `you moved it from ${movedFrom}` };
    const warning = `it stays, though the template no longer has ${movedFrom}, which it seems to be.`;
    return { path, movedFrom, action: 'keep', blocks, before: mine, after: mine, warning };
  });
}
