import { posix } from 'node:path';
import { textOf } from '../../tree/text.js';
import { contentOf, type Entry, type Tree } from '../../tree/tree.js';
import { aliasesIn } from './aliases.js';
import { referencesIn } from './references.js';

/** Source is smaller than this, and data refers to nothing. */
const LARGEST = 512 * 1024;

export interface Files {
  paths: Iterable<string>;
  at(path: string): Entry | undefined;
}

/**
 * For each of the `leaving` files, the `files` that refer to it. A reference that `tree` has too is the template's
 * business, and one that a staying file answers, as `a.ts` does for `a.js`, still holds.
 */
export function referrersOf(leaving: readonly string[], files: Files, tree: Tree): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const gone = new Set(leaving);
  if (gone.size === 0) return found;
  const names = [...new Set(leaving.map(nameOf))];
  const paths = new Set(files.paths);
  const aliases = aliasesIn(paths, files.at);
  const stays = (path: string) => !gone.has(path) && files.at(path)?.kind === 'file';
  const targetsOf = (path: string, entry?: Entry) => {
    const text =
      entry?.kind === 'file' && !entry.opaque && (contentOf(entry)?.length ?? 0) <= LARGEST && textOf(entry)?.text;
    if (!text || !names.some((name) => text.includes(name))) return [];
    const broken = referencesIn(path, text, (each) => gone.has(each), aliases);
    const sound = new Set(broken.length > 0 ? referencesIn(path, text, stays, aliases).map(({ start }) => start) : []);
    return broken.flatMap(({ start, target }) => (sound.has(start) ? [] : target));
  };
  for (const path of paths) {
    const targets = gone.has(path) ? [] : targetsOf(path, files.at(path));
    const rendered = targets.length > 0 ? targetsOf(path, tree.get(path)) : [];
    for (const target of new Set(targets)) {
      if (!rendered.includes(target)) found.set(target, [...(found.get(target) ?? []), path]);
    }
  }
  return found;
}

/** What every reference to a file has to spell. */
export function nameOf(path: string): string {
  const { name, dir } = posix.parse(path);
  return dir && /^(index|__init__)$/.test(name) ? posix.basename(dir) : name;
}

/** Some paths for a message, as the subject of `refer`. */
export function thatRefer(paths: string[], refer: string): string {
  const more = paths.length > 10 ? ` and ${paths.length - 10} more` : '';
  return `${paths.slice(0, 10).join(', ')}${more} ${refer}${paths.length === 1 ? 's' : ''}`;
}
