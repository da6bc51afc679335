import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../../errors.js';
import { readAddress } from '../address.js';
import { cachePath, keyOf, withScratch } from '../cache.js';
import type { FetchOptions } from '../types.js';
import { fetchCommit, startRepository } from './remote.js';
import { tryGit } from './run-git.js';

/** Whether `earlier` is in the history of `commit`, or `undefined` if the repository cannot be asked. */
export async function comesAfter(
  source: string,
  commit: string,
  earlier: string,
  options: FetchOptions,
): Promise<boolean | undefined> {
  const address = readAddress(source, options.cwd);
  const url = address.kind === 'git' ? address.url : source;
  // A cache that has seen the earlier commit has seen the refs at that time or later.
  if (options.offline && address.kind === 'git' && !address.local)
    return existsSync(join(cachePath(options, 'git', keyOf(source)), earlier)) || undefined;
  try {
    return await withScratch(options, async (folder) => {
      const workshop = { folder, url, source, options };
      await startRepository(workshop, commit);
      if (!(await fetchCommit(workshop, { commit }, true))) return undefined;
      return (await tryGit(workshop, ['merge-base', '--is-ancestor', earlier, commit])).ok;
    });
  } catch (error) {
    if (error instanceof RunError && !options.signal?.aborted) return undefined;
    throw error;
  }
}
