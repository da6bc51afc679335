import type { Tree } from '../tree/tree.js';
import type { Disk } from './disk.js';

/**
 * The disk as one that tells all spellings apart would show it. Where letter case or the encoding of accents does not
 * count, a file that the template respells shows under its new name too, and would be taken for a second file.
 */
export function withoutAliases(disk: Disk, base: Tree, tree: Tree): Disk {
  const leaving = new Set([...base.keys()].flatMap((path) => (tree.has(path) ? [] : disk.spelling(path))));
  const isAlias = (path: string) =>
    leaving.size > 0 && tree.has(path) && !base.has(path) && leaving.has(disk.spelling(path));
  let own: string[] | undefined;
  return {
    ...disk,
    at: (path) => (isAlias(path) ? undefined : disk.at(path)),
    ownFiles() {
      if (own) return own;
      // A rendered file that the user respelled is still that file, and not one of their own.
      const rendered = new Map([...tree.keys(), ...base.keys()].map((path) => [disk.spelling(path), path]));
      own = disk.ownFiles().map((path) => rendered.get(path) ?? path);
      return own;
    },
  };
}
