import { relative, resolve } from 'node:path';
import { UsageError } from '../errors.js';
import type { PlannedFile } from '../plan/plan.js';
import { requireProject } from '../project/project.js';
import { tidyPath } from '../session/choose/initial-choices.js';
import type { Context } from '../session/context.js';
import { withBaseRestored } from '../session/load/lost-base.js';
import { maskFor } from '../session/mask.js';
import { ownEdits, wholeBase } from '../session/reconcile/own-edits.js';
import { suggest } from '../tree/nearest.js';
import { isWithin } from '../tree/paths.js';

/** The user's own edits against the base, in the whole project or below `paths`. */
export async function diff(
  context: Context,
  paths: string[],
): Promise<{ files: PlannedFile[]; mask(text: string): string }> {
  const project = await withBaseRestored(context, requireProject(context.cwd, context.notify));
  const wanted = paths.map((path) => tidyPath(relative(project.root, resolve(context.cwd, path))));
  const within = (path: string, each: string) => each === '.' || isWithin(path, each);
  const rendered = [...wholeBase(project).keys()];
  const stray = wanted.find((each) => !rendered.some((path) => within(path, each)));
  if (stray !== undefined)
    throw new UsageError(`The template gave no file or folder ${stray}.`, { hint: suggest(stray, rendered) });
  const files = ownEdits(project).filter(
    ({ path }) => wanted.length === 0 || wanted.some((each) => within(path, each)),
  );
  return { files, mask: maskFor(project) };
}
