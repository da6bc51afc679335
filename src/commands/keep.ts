import { relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UsageError } from '../errors.js';
import { keptBy } from '../plan/kept.js';
import { withKept } from '../project/branches/write-kept.js';
import { requireProject } from '../project/project.js';
import { transact } from '../project/transaction.js';
import { hold } from '../project/workspace.js';
import { tidyPath } from '../session/choose/initial-choices.js';
import type { Context } from '../session/context.js';
import { suggest } from '../tree/nearest.js';
import { pathProblem } from '../tree/paths.js';

export interface Keeping {
  /** As the recipe has them afterwards. */
  kept: string[];
  added: string[];
  removed: string[];
  warnings: string[];
}

/** Records that files, folders or globs are the owner's for good, or with `remove` that they no longer are. */
export function keep(context: Context, words: string[], { remove = false, dryRun = false } = {}): Keeping {
  const project = requireProject(context.cwd, context.notify);
  const before = project.recipe.keep ?? [];
  const given = [...new Set(words.map((word) => patternOf(word, context.cwd, project.root)))];
  if (remove && given.length === 0)
    throw new UsageError('Name what is no longer to be kept.', { hint: '`formwork keep` lists it.' });
  const stray = remove ? given.find((each) => !before.includes(each)) : undefined;
  if (stray !== undefined) {
    const wider = before.find((each) => keptBy([each])(stray));
    throw new UsageError(`${stray} is not on the list of what you keep.`, {
      hint: wider ? `It is kept as part of ${wider}.` : (suggest(stray, before) ?? '`formwork keep` shows the list.'),
    });
  }
  const added = remove ? [] : given.filter((each) => !before.includes(each));
  const kept = remove ? before.filter((each) => !given.includes(each)) : [...before, ...added];

  const known = [...project.base.values()].flatMap(({ tree, edits }) => [
    ...tree.keys(),
    ...edits.map(({ path }) => path),
  ]);
  const warnings = added
    .filter((each) => !known.some(keptBy([each])) && !project.disk.at(each))
    .map((each) => [`The template has nothing like ${each} so far.`, suggest(each, known)].filter(Boolean).join(' '));
  if (!dryRun && !isDeepStrictEqual(kept, before)) {
    const changes = withKept(project, kept);
    const held = hold(project.root);
    try {
      for (const message of held.messages) context.notify(message);
      transact(project.root, {
        changes,
        prunes: () => true,
        label: ['keep', ...(remove ? ['--remove'] : []), ...given].join(' '),
      });
    } finally {
      held.release();
    }
  }
  return { kept, added, removed: remove ? given : [], warnings };
}

/** From the project's root, wherever it was typed. */
function patternOf(word: string, cwd: string, root: string): string {
  const pattern = tidyPath(relative(root, resolve(cwd, tidyPath(word))));
  if (word === '' || pattern === '.')
    throw new UsageError('That is the whole project.', { hint: 'Name files, folders or globs in it.' });
  if (word.startsWith('!'))
    throw new UsageError(`${word} cannot take files out again.`, { hint: 'Name just what is to be kept.' });
  const problem = pattern.split('/')[0] === '..' ? 'is outside the project' : pathProblem(pattern) && 'cannot be kept';
  if (problem) throw new UsageError(`${word} ${problem}.`, { hint: `Name a file, a folder or a glob in ${root}.` });
  return pattern;
}
