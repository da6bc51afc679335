import { TemplateError } from '../errors.js';
import { clearObstacles } from '../plan/obstacles.js';
import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { keptAfter, resolveFile } from '../plan/resolve.js';
import { withKept } from '../project/branches/write-kept.js';
import { openConflicts } from '../project/open-conflicts.js';
import { requireProject } from '../project/project.js';
import { transact } from '../project/transaction.js';
import { hold } from '../project/workspace.js';
import { transactionFor } from '../project/write-plan.js';
import { leakedPlaceholder } from '../secrets/fill.js';
import type { Context } from '../session/context.js';
import { maskFor } from '../session/mask.js';
import type { Resolutions } from '../session/session.js';

export interface OpenConflicts {
  files: PlannedFile[];
  mask(text: string): string;
  /** The files as these decisions leave them. */
  decide(resolutions: Resolutions): PlannedFile[];
  /** Writes them, as a change that `undo` can take back. */
  write(decided: PlannedFile[], resolutions: Resolutions): void;
}

/** The conflicts that earlier runs left open. */
export function openResolve(context: Context): OpenConflicts {
  const project = requireProject(context.cwd, context.notify);
  const files = openConflicts(project.disk, project.base);
  return {
    files,
    mask: maskFor(project),
    decide(resolutions) {
      const decided = files.map((file) => {
        const resolution = resolutions.get(file.path) ?? { kind: 'markers' };
        const resolved = resolveFile(file, resolution);
        // What stays open stays byte for byte as the user has it.
        const untouched = resolution.kind === 'markers' || (resolved.leftOpen && resolution.kind !== 'text');
        return untouched ? { ...file, action: 'keep' as const, leftOpen: true } : resolved;
      });
      return clearObstacles(decided, project.disk);
    },
    write(decided, resolutions) {
      const leaked = leakedPlaceholder(decided.filter(changesDisk));
      if (leaked) {
        const hint =
          'Keep your side, or delete the file and run `formwork update --restore` on it, which asks for the secret.';
        throw new TemplateError("The template's side holds a secret, which is not stored.", {
          where: { file: leaked },
          hint,
        });
      }
      const transaction = transactionFor(project, decided);
      const keep = keptAfter(project.recipe.keep, resolutions);
      if (keep.length > (project.recipe.keep?.length ?? 0)) transaction.changes.push(...withKept(project, keep));
      if (transaction.changes.length === 0) return;
      const held = hold(project.root);
      try {
        for (const message of held.messages) context.notify(message);
        transact(project.root, { ...transaction, label: 'resolve' });
      } finally {
        held.release();
      }
    },
  };
}
