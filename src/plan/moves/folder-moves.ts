import { posix } from 'node:path';
import { isWithin, parentsOf } from '../../tree/paths.js';

export interface FolderEvidence {
  /** The rendered files, and those of them that are no longer in their place. */
  rendered: string[];
  missing: string[];
  /** All files of the project that are not ignored. */
  present: string[];
  /** Whether the content, or what refers to it, shows that a missing file has become a present one. */
  hasBecome(from: string, to: string): boolean;
}

/**
 * The folders that the owner renamed, as old path → new path, which is '' for the root. Such a folder has no file left,
 * and at least half of those that were rendered in it stand under their names in one other folder.
 */
export function folderMoves({ rendered, missing, present, hasBecome }: FolderEvidence): Map<string, string> {
  const inUse = new Set(present.filter((path) => !/(^|\/)(__pycache__\/|\.DS_Store$)/.test(path)).flatMap(parentsOf));
  const [known, lost] = [new Set(rendered), new Set(missing)];
  const own = present.filter((path) => !known.has(path));
  const moves = new Map<string, string>();
  for (const folder of new Set(missing.flatMap(parentsOf))) {
    const files = inUse.has(folder) ? [] : rendered.filter((path) => isWithin(path, folder));
    if (!files.every((path) => lost.has(path))) continue;
    const places = new Map<string, { named: number; shown: number }>();
    for (const from of files) {
      const rest = from.slice(folder.length + 1);
      for (const to of own.filter((path) => path === rest || path.endsWith(`/${rest}`))) {
        const place = to.slice(0, -rest.length).replace(/\/$/, '');
        const { named = 0, shown = 0 } = places.get(place) ?? {};
        places.set(place, { named: named + 1, shown: shown + Number(hasBecome(from, to)) });
      }
    }
    const [best, next] = [...places]
      .filter(([, { named, shown }]) => named * 2 >= files.length && shown > 0)
      .map(([place, { named, shown }]) => ({ place, score: named + shown }))
      .sort((a, b) => b.score - a.score);
    if (best && best.score !== next?.score) moves.set(folder, best.place);
  }
  return moves;
}

/** Where a path is by the nearest renamed folder, if it lies in one. */
export function placeByFolder(path: string, folders: ReadonlyMap<string, string>): string | undefined {
  const folder = [path, ...parentsOf(path)].find((each) => folders.has(each));
  return folder === undefined ? undefined : posix.join('.', folders.get(folder) as string, path.slice(folder.length));
}
