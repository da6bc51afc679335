import { undo as takeBack } from '../../commands/undo.js';
import { contextOf } from '../../session/context.js';
import type { Action } from '../action.js';
import { interruptible } from '../context.js';
import { counted, print, printJson, warn } from '../output.js';
import { planDocument, printFiles, printPlan, summaryOf } from '../report.js';
import { workingFolder } from '../working-folder.js';

export const undo: Action = async (_words, flags) => {
  const dryRun = flags.dryRun || flags.diff;
  const context = contextOf({ cwd: workingFolder(flags), notify: warn });
  const { label, files, remaining, mask } = await interruptible(async () => takeBack(context, { dryRun }));
  const result = { plan: { files, tasks: [], warnings: [] }, mask, exitCode: 0 };
  if (flags.json) printJson({ ...planDocument(result, flags), applied: !dryRun });
  else if (dryRun) printPlan(result, flags);
  else {
    printFiles(files, { brief: true });
    print(['bold', `Took back \`formwork ${label}\``], `: ${summaryOf(files)}.`, [
      'dim',
      remaining > 0 ? ` ${counted(remaining, 'more change')} can be undone.` : '',
    ]);
  }
  return 0;
};
