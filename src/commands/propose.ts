import { commandText } from '../catalog/command-text.js';
import { ConflictError } from '../errors.js';
import { hasMarkers } from '../merge/markers.js';
import type { PlannedFile } from '../plan/plan.js';
import { transactionFor } from '../project/write-plan.js';
import { textOf } from '../tree/text.js';
import { carryOut } from './carry-out.js';
import { codeOf, consentNeeded, mayRun, remember } from './consent.js';
import type { Draft } from './draft.js';
import { type Mask, planOf } from './outcome.js';
import { decide, neededSecrets, prepare } from './prepare.js';
import type { Run } from './run.js';
import type { Choices, Proposal } from './session.js';

export function proposalOf(run: Run, choices: Choices, draft: Draft, mask: Mask): Proposal {
  refuseOpenMarkers(draft);
  const needsConsent = draft.tasks.length > 0 && !mayRun(run.context, run.template, codeOf(draft.tasks));
  return {
    ...planOf(draft),
    needsConsent,
    isEmpty: () =>
      draft.tasks.length === 0 &&
      !draft.files.some((file) => file.conflict) &&
      transactionFor(draft.project, draft.files, draft.records()).changes.length === 0,
    neededSecrets: (resolutions = new Map()) => neededSecrets(run, draft, decide(draft, resolutions), draft.tasks),
    decided: (resolutions) => planOf({ ...draft, files: decide(draft, resolutions) }),
    async apply(options = {}) {
      const tasks = options.tasks === 'skip' ? [] : draft.tasks;
      if (needsConsent && options.tasks === undefined)
        throw consentNeeded(
          run.template,
          tasks.map((task) => mask(commandText(task))),
        );
      const prepared = prepare(run, draft, options.resolutions ?? new Map(), tasks);
      if (needsConsent && options.tasks === 'run') await remember(run.context, run.template, codeOf(tasks));
      return carryOut(run, choices, prepared, tasks, { ...options, mask });
    },
  };
}

/** Markers within markers help nobody. */
function refuseOpenMarkers({ files, trees }: Draft): void {
  const marked = (entry: PlannedFile['before']) => hasMarkers(textOf(entry)?.text ?? '');
  const open = files.filter((file) => {
    const merged = file.action === 'merge' || file.action === 'conflict';
    return merged && marked(file.before) && !trees.some((tree) => marked(tree.get(file.path)));
  });
  if (open.length === 0) return;
  throw new ConflictError(
    `These files still hold conflict markers:\n${open.map(({ path }) => `  ${path}`).join('\n')}`,
    {
      hint: 'Nothing was written. Settle them first with `formwork resolve` or an editor, or take that run back with `formwork undo`.',
    },
  );
}
