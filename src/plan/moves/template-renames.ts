import { posix } from 'node:path';
import { sameButLayout } from '../../merge/layout/merge-tokens.js';
import { foldPath, isWithin } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import { sameContent, type Tree } from '../../tree/tree.js';
import type { Disk } from '../disk.js';
import { isCode } from '../references/mentions.js';
import { referrersOf, thatRefer } from '../references/referrers.js';
import { isRewritten } from './evidence.js';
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
  const lost = {
    paths: unhinted,
    known: [...base.keys()].filter((path) => tree.has(path)),
    at: (path: string) => base.get(path),
  };
  for (const [from, { to }] of pairFiles(lost, { paths: [...fresh], at: (path) => tree.get(path) }, sought)) {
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

/**
 * The renames that would take a module of the owner's from under their code, as old path → why it has to be asked.
 * A module goes along unasked where its whole folder moves.
 */
export function doubtfulRenames(
  renames: ReadonlyMap<string, string>,
  base: Tree,
  disk: Disk,
  tree: Tree,
): Map<string, string> {
  const all = [...renames];
  const movesWithFolder = (from: string, to: string) => {
    const [old, fresh] = [posix.dirname(from), posix.dirname(to)];
    const together = all.filter(([each, was]) => isWithin(was, old) && each === fresh + was.slice(old.length));
    return together.length > 1 && ![...tree.keys()].some((path) => isWithin(path, old));
  };
  const edited = all.flatMap(([to, from]) => {
    const [old, mine] = isCode(from) && foldPath(from) !== foldPath(to) ? [base.get(from), disk.at(from)] : [];
    if (!old || !mine || sameContent(old, mine) || disk.at(to) || movesWithFolder(from, to)) return [];
    const [before = '', after = ''] = [old, mine].map((entry) => textOf(entry)?.text);
    return sameButLayout(from, before, after) ? [] : { from, to, rewritten: isRewritten(before, after) };
  });
  if (edited.length === 0) return new Map();
  const own = { paths: disk.ownFiles().filter((path) => !base.has(path)), at: disk.at };
  const referrers = referrersOf(
    edited.map(({ from }) => from),
    own,
    tree,
  );
  return new Map(
    edited.flatMap(({ from, to, rewritten }) => {
      const users = referrers.get(from);
      if (!users && !rewritten) return [];
      const why = users ? `You edited this file, and ${thatRefer(users, 'refer')} to it` : 'You rewrote this file';
      const choice = `Your side keeps it beside the new file. To take your text along, move it there and run again.`;
      return [[from, `${why}, but the template renames it to ${to}. ${choice}`]];
    }),
  );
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
