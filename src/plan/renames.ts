import { foldPath, isWithin } from '../tree/paths.js';
import { sameContent, sameEntry, type Tree } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { pairFiles } from './pairing.js';

export interface RenameHint {
  from: string;
  to: string;
}

/** The files that the template renamed, as new path → old path. */
export function templateRenames(base: Tree, disk: Disk, tree: Tree, hints: readonly RenameHint[]): Map<string, string> {
  const gone = [...base.keys()].filter((path) => !tree.has(path) && base.get(path)?.kind !== 'folder');
  if (gone.length === 0) return new Map();
  const fresh = new Set([...tree.keys()].filter((path) => !base.has(path)));
  const renames = new Map<string, string>();
  const unhinted = gone.filter((from) => {
    const to = followHints(from, hints, fresh);
    if (to === undefined) return true;
    renames.set(to, from);
    fresh.delete(to);
    return false;
  });
  // An untouched file ends up the same whether it is renamed or replaced, so it needs no search.
  const touched = (path: string) => !sameContent(base.get(path), disk.at(path));
  // A file that goes with its block is not renamed, however alike those of another block or item are.
  const staying = new Set([...tree.values()].flatMap(({ blocks }) => blocks));
  const sought = (path: string) => {
    const [owner] = base.get(path)?.blocks ?? [];
    return (owner === undefined || staying.has(owner)) && touched(path);
  };
  const lost = { paths: unhinted, at: (path: string) => base.get(path) };
  for (const [from, to] of pairFiles(lost, { paths: [...fresh], at: (path) => tree.get(path) }, sought)) {
    renames.set(to, from);
    fresh.delete(to);
  }
  // Many disks cannot hold both spellings of a name, so those are one file however much its text changes.
  const paired = new Set(renames.values());
  const respelled = new Map(gone.flatMap((from) => (paired.has(from) ? [] : [[foldPath(from), from] as const])));
  for (const to of fresh) {
    const from = respelled.get(foldPath(to));
    if (from !== undefined && tree.get(to)?.kind !== 'folder') renames.set(to, from);
  }
  return renames;
}

/** The files that the user moved and that the template has changed or dropped, as path in the base → path on disk. */
export function userMoves(
  base: Tree,
  disk: Disk,
  tree: Tree,
  renames: ReadonlyMap<string, string>,
): Map<string, string> {
  const missing = [...base.keys()].filter((path) => base.get(path)?.kind === 'file' && !disk.at(path));
  const renamedTo = new Map([...renames].map(([to, from]) => [from, to]));
  const changed = (path: string) => !sameEntry(base.get(path), tree.get(renamedTo.get(path) ?? path));
  if (!missing.some(changed)) return new Map();
  const own = disk.ownFiles().filter((path) => !base.has(path) && !tree.has(path));
  // Unchanged files take part too, so that none of them is taken for a changed file that resembles it.
  const pairs = pairFiles({ paths: missing, at: (path) => base.get(path) }, { paths: own, at: disk.at }, () => true);
  return new Map([...pairs].filter(([path]) => changed(path)));
}

/** Hints chain, since a project may be several versions behind. A hint for a folder holds for all that is in it. */
function followHints(start: string, hints: readonly RenameHint[], wanted: ReadonlySet<string>): string | undefined {
  const unused = new Set(hints);
  for (let path = start; ; ) {
    const hint = [...unused].find(({ from }) => isWithin(path, from.replace(/\/$/, '')));
    if (!hint) return undefined;
    unused.delete(hint);
    path = hint.to.replace(/\/$/, '') + path.slice(hint.from.replace(/\/$/, '').length);
    if (wanted.has(path)) return path;
  }
}
