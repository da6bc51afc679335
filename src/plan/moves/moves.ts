import { posix } from 'node:path';
import type { OutsideEdit } from '../../tree/edit.js';
import { isWithin, parentsOf } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import { sameEntry, type Tree } from '../../tree/tree.js';
import type { Disk } from '../disk.js';
import { redirected, referencesIn } from '../references/references.js';
import { nameOf } from '../references/referrers.js';
import { withoutAliases } from '../spellings.js';
import { folderMoves, placeByFolder } from './folder-moves.js';
import { pairFiles } from './pairing.js';
import type { Places } from './places.js';
import { type RenameHint, templateRenames } from './template-renames.js';

export interface MoveOptions {
  renames?: readonly RenameHint[];
  /** Files and folders that come back although the user deleted them. */
  restore?: readonly string[];
  /** Files and folders that are left alone, so that nothing is taken to have moved there. */
  skip?: readonly string[];
  /** The edits to the user's own files that this run makes or takes back. */
  edits?: readonly OutsideEdit[];
}

/** What either side has moved since the base. */
export interface Moves {
  /** By the template, as new path → old path. */
  renames: Map<string, string>;
  /** Files that the owner moved one by one, and not with their folder. */
  single: Map<string, string>;
  /** Files that the owner may have moved, or may have deleted beside a file like them. */
  doubtful: Map<string, string>;
  /** Absent where the owner moved nothing that matters. */
  places?: Places;
}

export const isRestored = (path: string, restore: readonly string[] = []) =>
  restore.some((each) => each === '.' || isWithin(path, each));

export function findMoves(base: Tree, real: Disk, tree: Tree, options: MoveOptions = {}): Moves {
  const disk = withoutAliases(real, base, tree);
  const renames = templateRenames(base, disk, tree, options.renames ?? []);
  const rendered = [...base.keys()].filter((path) => base.get(path)?.kind === 'file');
  const missing = rendered.filter((path) => !disk.at(path));
  const [single, doubtful] = [new Map<string, string>(), new Map<string, string>()];
  if (!matters(missing, base, tree, options.edits ?? [])) {
    return { renames, single, doubtful };
  }

  const present = disk.ownFiles().filter((path) => !options.skip?.some((each) => isWithin(path, each)));
  const own = present.filter((path) => !base.has(path) && !tree.has(path));
  // Unchanged files take part too, so that none of them is taken for a changed file that resembles it.
  const lost = { paths: missing, known: rendered, at: (path: string) => base.get(path) };
  const pairs = pairFiles(lost, { paths: own, at: disk.at }, () => true);
  const pointsTo = (path: string, entry: ReturnType<Disk['at']>, target: string) =>
    referencesIn(path, textOf(entry)?.text ?? '', (each) => each === target).length > 0;
  const hasBecome = (from: string, to: string) =>
    (pairs.get(from)?.to === to && pairs.get(from)?.certainty === 'sure') ||
    (!/^(index|__init__)\./.test(posix.basename(from)) &&
      rendered.some(
        (path) =>
          textOf(disk.at(path))?.text.includes(nameOf(to)) &&
          pointsTo(path, disk.at(path), to) &&
          pointsTo(path, base.get(path), from),
      ));
  const folders = folderMoves({ rendered, missing, present, hasBecome });
  const withFolder = new Set(missing.map((path) => placeByFolder(path, folders)));
  for (const [from, { to, certainty }] of pairs) {
    const place = placeByFolder(from, folders);
    if (!withFolder.has(to) && !(place && disk.at(place))) (certainty === 'sure' ? single : doubtful).set(from, to);
  }
  if (single.size + folders.size === 0) return { renames, single, doubtful };

  const paths = [...base.keys(), ...tree.keys()];
  const known = new Set([...paths, ...paths.flatMap(parentsOf)]);
  const placeOf = (path: string) => {
    if (isRestored(path, options.restore) || disk.at(path)?.kind === 'file') return path;
    const place = single.get(renames.get(path) ?? path) ?? placeByFolder(path, folders) ?? path;
    return base.has(place) || tree.has(place) ? path : place;
  };
  const redirect = (path: string, text: string) => redirected(path, text, (each) => known.has(each), placeOf);
  return { renames, single, doubtful, places: { placeOf, redirect } };
}

/** Where the owner has the rendered files that are missing, as far as that is sure. */
export function ownersMoves(base: Tree, disk: Disk, missing: string[]): { from: string; to: string }[] {
  const places = missing.length > 0 ? findMoves(base, disk, new Map()).places : undefined;
  const moves = missing.map((from) => ({ from, to: places?.placeOf(from) ?? from }));
  return moves.filter(({ from, to }) => to !== from && disk.at(to));
}

/** The search reads the whole project, so it is made only if the run changes a missing file, adds beside one or names one. */
function matters(missing: string[], base: Tree, tree: Tree, edits: readonly OutsideEdit[]): boolean {
  if (missing.length === 0) return false;
  const changed = [...new Set([...base.keys(), ...tree.keys()])].filter(
    (path) => !sameEntry(base.get(path), tree.get(path)),
  );
  const [lost, folders] = [new Set(missing), new Set(missing.flatMap(parentsOf))];
  const fresh = [...changed.filter((path) => !base.has(path)), ...edits.map(({ path }) => path)];
  if (changed.some((path) => lost.has(path)) || fresh.flatMap(parentsOf).some((each) => folders.has(each))) return true;
  const texts = [JSON.stringify(edits), ...changed.map((path) => textOf(tree.get(path))?.text ?? '')].join('\n');
  return missing.some((path) => texts.includes(nameOf(path)));
}
