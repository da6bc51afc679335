import type { Disk } from '../../plan/disk.js';
import type { RenameHint } from '../../plan/moves/template-renames.js';
import type { PlannedFile } from '../../plan/plan.js';
import { isWithin, parentsOf } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';

/** What tools leave behind, and make again. */
const LITTER = /(^|\/)(node_modules|__pycache__|\.DS_Store|Thumbs\.db)(\/|$)/;
const NAMED = 5;

/** A warning for each folder that the template leaves, and in which the owner has files of their own. */
export function strandedFiles(
  [before, after]: readonly [Tree, Tree],
  files: readonly PlannedFile[],
  disk: Disk,
  hints: readonly RenameHint[] = [],
): string[] {
  const gone = [...before.keys()].filter((path) => !after.has(path));
  if (gone.length === 0) return [];
  const [old, staying] = [foldersOf(before), foldersOf(after)];
  // A hint speaks for a whole folder, also where the template puts something new under the old name.
  const hinted = hints.map(({ from }) => from.replace(/\/$/, ''));
  const isLeft = (folder: string) => old.has(folder) && (!staying.has(folder) || hinted.includes(folder));
  const left = new Set(gone.flatMap((path) => [...outermostFirst(path), path].find(isLeft) ?? []));
  const planned = new Set(files.flatMap(({ path, from }) => [path, from]));

  return [...left].flatMap((folder) => {
    const successor = successorOf(
      folder,
      gone,
      [...after.keys()].filter((path) => !before.has(path)),
    );
    const own = disk.below(folder).filter((path) => {
      // Where letter case does not count, a folder that changes only its case takes everything along.
      const along = successor?.toLowerCase() === folder.toLowerCase() && disk.at(successor + path.slice(folder.length));
      return !planned.has(path) && !along && !LITTER.test(path) && disk.at(path)?.kind !== 'folder';
    });
    if (own.length === 0) return [];
    const names = own.sort().slice(0, NAMED).join(', ') + (own.length > NAMED ? ` and ${own.length - NAMED} more` : '');
    return successor
      ? `${folder}/ is now ${successor}/, but your own files stay behind: ${names}. Move them if they belong there.`
      : `${folder}/ is no longer rendered, and your own files stay in it: ${names}.`;
  });
}

/** The folder in which most of the files that leave `folder` turn up under the same names. */
function successorOf(folder: string, gone: string[], fresh: string[]): string | undefined {
  const tails = new Set(gone.flatMap((path) => (isWithin(path, folder) ? path.slice(folder.length) : [])));
  const votes = new Map<string, number>();
  for (const path of fresh) {
    for (const parent of parentsOf(path)) {
      if (tails.has(path.slice(parent.length))) votes.set(parent, (votes.get(parent) ?? 0) + 1);
    }
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

function foldersOf(tree: Tree): Set<string> {
  return new Set(
    [...tree].flatMap(([path, { kind }]) => (kind === 'folder' ? [path, ...parentsOf(path)] : parentsOf(path))),
  );
}

function outermostFirst(path: string): string[] {
  return parentsOf(path).toSorted((a, b) => a.length - b.length);
}
