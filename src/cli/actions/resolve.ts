import { openResolve } from '../../commands/resolve.js';
import { decideAll } from '../../session/conflicts/suggested.js';
import type { Resolutions } from '../../session/session.js';
import type { Action } from '../action.js';
import { contextFor, interruptible } from '../context.js';
import { counted, print, printJson, warn } from '../output.js';
import { planDocument, printFiles, printPlan } from '../report.js';
import { editor, hasTerminal, screens } from '../screens.js';

export const resolve: Action = async (_words, flags) => {
  const conflicts = openResolve(contextFor(flags));
  const { files, mask } = conflicts;
  const dryRun = flags.dryRun || flags.diff;
  const { onConflict } = flags;
  let resolutions: Resolutions = new Map();
  if (onConflict && onConflict !== 'stop' && onConflict !== 'markers') resolutions = decideAll(files, onConflict, mask);
  else if (files.length > 0 && !onConflict && !dryRun && hasTerminal(flags)) {
    resolutions = await (await screens(flags).resolver()).runResolver(files, { mask, editor });
  }

  const decided = conflicts.decide(resolutions);
  const applied = !dryRun && resolutions.size > 0;
  if (applied) await interruptible(async () => conflicts.write(decided, resolutions));
  const open = decided.filter(({ leftOpen }) => leftOpen).length;
  const result = { plan: { files: decided, tasks: [], warnings: [] }, mask, exitCode: open > 0 ? 1 : 0 };
  if (flags.json) printJson({ ...planDocument(result, flags), applied });
  else if (dryRun) printPlan(result, flags);
  else {
    printFiles(decided);
    if (open === 0)
      print(files.length > 0 ? `Resolved ${counted(files.length, 'file')}.` : 'There are no open conflicts.');
    else
      warn(
        `${counted(open, 'file')} still in conflict. Run this in a terminal, edit them, or pass --on-conflict suggested, mine or template.`,
      );
  }
  return result.exitCode;
};
