import { spawnSync } from 'node:child_process';
import { findProgram, programEnv, withoutRepository } from '../tree/programs.js';
import { fingerprint, withoutMode } from './journal.js';

/** No more commits are searched than this, newest first. */
const MOST_COMMITS = 100;

/**
 * Asks git which branch, tag or stash has a file in this state, in a commit that the current branch lacks. Gives `null`
 * if none has, and `undefined` if git cannot say.
 */
export function holderOf(root: string, path: string, state: string): string | null | undefined {
  const git = (...words: string[]) => {
    const program = findProgram('git');
    const options = { cwd: root, env: programEnv(withoutRepository()), maxBuffer: Number.POSITIVE_INFINITY };
    const done = program ? spawnSync(program, ['--literal-pathspecs', ...words], options) : undefined;
    return done?.status === 0 ? done.stdout : undefined;
  };
  const log = ['log', '--no-show-signature', '--full-history', `-${MOST_COMMITS}`, '--format=%H %S'];
  const commits = git(...log, '--all', '--not', 'HEAD', '--', path);
  if (!commits) return undefined;
  // A stash keeps the files that git does not track in its third parent.
  const stashes = git('stash', 'list', '--format=%H %gd%n%H^3 %gd') ?? '';
  for (const [, commit, name = ''] of `${stashes}${commits}`.matchAll(/^(\S+) (.+)$/gm)) {
    const bytes = git('cat-file', 'blob', `${commit}:./${path}`);
    if (bytes && fingerprint({ kind: 'file', bytes, mode: 0 }) === withoutMode(state))
      return name.replace(/^refs\/(heads|tags|remotes)\//, '');
  }
  return null;
}
