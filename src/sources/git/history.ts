import { join } from 'node:path';
import { readAddress } from '../address.js';
import { cachePath, keyOf, readNote, withScratch, writeNote } from '../cache.js';
import type { FetchedSource, FetchOptions } from '../types.js';
import { fetchCommit, startRepository } from './remote.js';
import { git } from './run-git.js';

export interface Commit {
  id: string;
  subject: string;
  /** What it changed, from the template's folder. */
  paths: string[];
}

export interface Log {
  /** The newest first. */
  commits: Commit[];
  /** The lines that the changelog gained. */
  changelog: string;
}

const MOST_COMMITS = 2000;

/**
 * What happened to a template since the commit `earlier`. It is fetched once for all projects, and is `undefined` if
 * that would take the network while offline. `changelog` is a file's name in the template's folder.
 */
export async function fetchLog(
  { source, commit = '', directory }: FetchedSource,
  earlier: string,
  changelog: string | undefined,
  options: FetchOptions,
): Promise<Log | undefined> {
  const address = readAddress(source, options.cwd);
  const url = address.kind === 'git' ? address.url : source;
  const isRemote = address.kind === 'git' && !address.local;
  const shelf = cachePath(options, 'git', keyOf(isRemote ? source : url));
  const file = join(shelf, `history-${keyOf([earlier, commit, directory].join())}.json`);
  const prefix = directory ? `${directory}/` : '';
  if (!readNote(file).has('log')) {
    if (options.offline && isRemote) return undefined;
    await withScratch(options, async (folder) => {
      const workshop = { folder, url, source, options };
      await startRepository(workshop, commit);
      await fetchCommit(workshop, { commit }, true);
      const ask = (words: string[], path: string) =>
        git(workshop, ['--literal-pathspecs', ...words, '--', ...(path ? [path] : [])]);
      const flags = ['--no-merges', '--no-renames', '--name-only', '-z', `--max-count=${MOST_COMMITS}`];
      const log = await ask(['log', ...flags, '--format=%x00%x00%H %s', `${earlier}..${commit}`], prefix);
      const diff = changelog ? await ask(['diff', '--unified=0', earlier, commit], prefix + changelog) : '';
      writeNote(file, Object.entries({ log, diff }), folder);
    });
  }
  const note = readNote(file);
  const commits = (note.get('log') ?? '').split(/\0\0+(?=[\da-f]{40,64} )/).flatMap((entry) => {
    const [, id, subject = '', names = ''] = /^([\da-f]+) ([^\0]*)\0?\n?(.*)$/s.exec(entry) ?? [];
    const paths = names.split('\0').flatMap((path) => (path ? path.slice(prefix.length) : []));
    return id ? { id, subject, paths } : [];
  });
  const hunks = (note.get('diff') ?? '').replace(/^.*?\n@@/s, '').split('\n');
  return { commits, changelog: hunks.flatMap((line) => (line.startsWith('+') ? line.slice(1) : [])).join('\n') };
}
