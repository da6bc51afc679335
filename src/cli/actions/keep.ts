import { keep as record } from '../../commands/keep.js';
import { contextOf } from '../../session/context.js';
import type { Action } from '../action.js';
import { interruptible } from '../context.js';
import { print, printJson, warn } from '../output.js';
import { workingFolder } from '../working-folder.js';

export const keep: Action = async (words, flags) => {
  const { remove, dryRun } = flags;
  const context = contextOf({ cwd: workingFolder(flags), notify: warn });
  const keeping = await interruptible(async () => record(context, words, { remove, dryRun }));
  const { kept, added, removed, warnings } = keeping;
  if (flags.json) {
    printJson({ applied: !dryRun, ...keeping });
    return 0;
  }
  for (const warning of warnings) warn(warning);
  const verb = dryRun ? 'would' : 'will';
  if (added.length > 0) print(`Updates ${verb} leave ${added.join(', ')} alone.`);
  else if (removed.length > 0) print(`Updates ${verb} merge the template's next changes into ${removed.join(', ')}.`);
  else if (words.length > 0) print('That is kept already.');
  else if (kept.length === 0) print('Nothing is kept. `formwork keep PATH` makes a file yours for good.');
  else for (const pattern of kept) print(pattern);
  return 0;
};
