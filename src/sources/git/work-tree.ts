import { cpSync, lstatSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { onExit } from 'signal-exit';
import { RunError } from '../../errors.js';
import { withScratch } from '../cache.js';
import { runProgram } from '../run-program.js';
import type { FetchOptions } from '../types.js';
import { userEnvironment } from './run-git.js';

export interface WorkTree {
  head: string;
  /** The paths that are new, changed or deleted since `head`. Ignored files do not count. */
  drafts: string[];
}

/**
 * The state of a git checkout; nothing if it has no commit, or there is no git. It is read through a clone, since the
 * checkout's own settings can name programs that `git status` would start.
 */
export function readWorkTree(root: string, options: FetchOptions): Promise<WorkTree | undefined> {
  return withScratch(options, async (scratch) => {
    const git = async (cwd: string, ...words: string[]) => {
      const outcome = await runProgram('git', words, { cwd, env: userEnvironment(), signal: options.signal });
      if (!outcome.ok) throw new RunError(outcome.stderr);
      return outcome.stdout;
    };
    const inClone = (...words: string[]) =>
      git(root, '-c', 'core.fsmonitor=false', `--git-dir=${join(scratch, '.git')}`, '--work-tree=.', ...words);
    try {
      await git(scratch, 'clone', '--quiet', '--shared', '--no-checkout', '--template=', '--', root, '.');
      await inClone('read-tree', 'HEAD');
      const listed = await inClone('ls-files', '-z', '--modified', '--others', '--exclude-standard');
      return { head: (await inClone('rev-parse', 'HEAD')).trim(), drafts: listed.split('\0').filter(Boolean) };
    } catch (error) {
      if (error instanceof RunError) return undefined;
      throw error;
    }
  });
}

/** A copy of a commit's files with the checkout's drafts laid over them. It lasts as long as this process. */
export function withDrafts(committed: string, root: string, drafts: readonly string[]): string {
  const place = mkdtempSync(join(tmpdir(), 'formwork-draft-'));
  onExit(() => rmSync(place, { recursive: true, force: true }));
  const copy = (from: string, to: string) =>
    cpSync(from, to, { recursive: true, verbatimSymlinks: true, filter: (path) => basename(path) !== '.git' });
  const folder = join(place, basename(root));
  copy(committed, folder);
  // All goes before anything comes, so that nothing is written through a link that a folder has replaced.
  for (const path of drafts) if (isThere(folder, path)) rmSync(join(folder, path), { recursive: true });
  for (const path of drafts) if (isThere(root, path)) copy(join(root, path), join(folder, path));
  return folder;
}

/** Without a link on the way to it. */
function isThere(root: string, path: string): boolean {
  const segments = path.split('/').filter(Boolean);
  return segments.every((_, index) => {
    const stats = lstatSync(join(root, ...segments.slice(0, index + 1)), { throwIfNoEntry: false });
    return index === segments.length - 1 ? stats : stats?.isDirectory();
  });
}
