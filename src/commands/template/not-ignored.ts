import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { parentsOf } from '../../tree/paths.js';
import { findProgram } from '../../tree/programs.js';
import { readFolder } from '../../tree/read-folder.js';
import { decodeText } from '../../tree/text.js';
import type { Entry } from '../../tree/tree.js';

const NEVER = /(^|\/)(\.formwork|node_modules|\.DS_Store)$/;

/** A project's files without those that git would ignore. It needs neither git nor a repository. */
export function readNotIgnored(root: string): { entries: Map<string, Entry>; ignored: string[] } {
  let top = root;
  while (!existsSync(join(top, '.git')) && top !== dirname(top)) top = dirname(top);
  if (!existsSync(join(top, '.git'))) top = root;

  const known = new Map<string, Ignore>();
  function rulesIn(folder: string): Ignore {
    const names = folder === top ? ['.git/info/exclude', '.gitignore'] : ['.gitignore'];
    const rules =
      known.get(folder) ??
      ignore({ ignorecase: false }).add(names.map((name) => textIn(join(folder, name))).join('\n'));
    known.set(folder, rules);
    return rules;
  }

  /** The nearest .gitignore that speaks of a path decides. Those above the project count unless they ignore all of it. */
  function isIgnored(path: string): boolean {
    const whole = join(root, path);
    const ending = lstatSync(whole).isDirectory() ? '/' : '';
    const verdict = (folder: string, target: string, end: string) => {
      const way = relative(folder, target).replaceAll('\\', '/');
      return ignore.isPathValid(way) ? rulesIn(folder).test(way + end) : undefined;
    };
    for (let folder = dirname(whole); ; folder = dirname(folder)) {
      const found = verdict(folder, dirname(whole), '/')?.ignored ? undefined : verdict(folder, whole, ending);
      if (found?.ignored || found?.unignored) return found.ignored;
      if (folder === top) return false;
    }
  }

  const tracked = trackedIn(root);
  // An ignored folder is entered for the sake of a tracked file in it, and stays ignored for the others.
  const entered = new Set<string>();
  const ignored: string[] = [];
  const entries = readFolder(root, (path) => {
    const isOut = entered.has(dirname(path)) || isIgnored(path);
    if (NEVER.test(path) || (isOut && !tracked.has(path))) return ignored.push(path) > 0;
    if (isOut) entered.add(path);
    return false;
  });
  return { entries, ignored };
}

/** Git ignores no file that it tracks. Gives those files and their folders, or nothing without git or a repository. */
function trackedIn(root: string): Set<string> {
  const git = findProgram('git');
  if (!git) return new Set();
  const words = [
    '-c',
    'core.fsmonitor=false',
    '-C',
    root,
    'ls-files',
    '-z',
    '--cached',
    '--ignored',
    '--exclude-standard',
  ];
  const { stdout, status } = spawnSync(git, words, { encoding: 'utf8', maxBuffer: Number.POSITIVE_INFINITY });
  const files = status === 0 ? stdout.split('\0').filter(Boolean) : [];
  return new Set(files.flatMap((path) => [path, ...parentsOf(path)]));
}

function textIn(file: string): string {
  return existsSync(file) && lstatSync(file).isFile() ? (decodeText(readFileSync(file))?.text ?? '') : '';
}
