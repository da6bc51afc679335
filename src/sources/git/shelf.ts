import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { keyOf, namesIn, publish, readNote, writeNote } from '../cache.js';
import { FULL_HASH, type Refs } from './refs.js';
import type { Workshop } from './run-git.js';
import { needOf } from './submodule-need.js';

/** One repository's place in the cache: `refs.json`, and a folder for each commit with its `files` and notes. */
export interface Shelf {
  folder: string;
  refs: Refs;
  /** The template that is asked for. */
  directory?: string;
}

/**
 * Where a commit's files are, or would go. Its templates share one copy, but for one that needs a submodule which that
 * copy was made without.
 */
export function checkOutOf({ folder, directory }: Shelf, commit: string): string {
  const shared = join(folder, commit);
  const lacks = [...readNote(join(shared, 'omitted.json'))].some(
    ([path, then]) => ![then, 'none'].includes(needOf(path, join(shared, 'files'), directory)),
  );
  return lacks ? join(shared, `for-${keyOf(directory ?? '')}`) : shared;
}

export function cachedCommit(shelf: Shelf, hash: string): string | undefined {
  const [only, ...others] = namesIn(shelf.folder).filter((name) => name.startsWith(hash) && FULL_HASH.test(name));
  return only && others.length === 0 && existsSync(checkOutOf(shelf, only)) ? only : undefined;
}

export async function shelve(workshop: Workshop, commit: string, shelf: Shelf): Promise<void> {
  const { checkOut } = await import('./check-out.js');
  const built = join(workshop.folder, 'built');
  const { gaps, omitted } = await checkOut(workshop, commit, join(built, 'files'), shelf.directory);
  writeNote(join(built, 'gaps.json'), gaps, workshop.folder);
  writeNote(join(built, 'omitted.json'), omitted, workshop.folder);
  publish(built, checkOutOf(shelf, commit));
  // A parallel run for another template may have made the shared copy just now.
  if (existsSync(built)) publish(built, checkOutOf(shelf, commit));
}

/** A branch that has moved past its cached commit keeps that commit here, so that `--offline` still finds it. */
export function rememberRefs(shelf: Shelf, refs: Refs, scratch: string): void {
  const file = join(shelf.folder, 'refs.json');
  const earlier = readNote(file);
  const cached = new Set<string | undefined>(namesIn(shelf.folder));
  const usable = [...refs].map(([name, commit]) => {
    return [name, [commit, earlier.get(name)].find((each) => cached.has(each)) ?? commit] as const;
  });
  writeNote(file, usable, scratch);
}
