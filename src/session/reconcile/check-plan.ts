import { ConflictError, UsageError } from '../../errors.js';
import { hasMarkers } from '../../merge/markers.js';
import { suggest } from '../../tree/nearest.js';
import { isWithin } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import type { Entry } from '../../tree/tree.js';
import { tidyPath } from '../choose/initial-choices.js';
import type { Request } from '../request.js';
import type { Plan } from '../session.js';

/** Refuses a plan that must not be applied, though it may be previewed. */
export function checkPlan(plan: Plan, request: Request): void {
  checkPathFlags(request, plan);
  refuseOpenMarkers(plan);
}

function checkPathFlags({ restore = [], skip = [] }: Request, { files, trees }: Plan): void {
  if (restore.length + skip.length === 0) return;
  const paths = [...files.map(({ path }) => path), ...trees[1].keys()];
  const stray = [
    ...restore.map(tidyPath).filter((each) => each !== '.' && !/[*?]/.test(each)),
    ...skip.map(tidyPath),
  ].find((each) => !paths.some((path) => isWithin(path, each)));
  if (stray !== undefined)
    throw new UsageError(`The template gives no file or folder ${stray}.`, { hint: suggest(stray, new Set(paths)) });
}

/** Markers within markers help nobody. */
function refuseOpenMarkers({ files, trees }: Plan): void {
  const marked = (entry?: Entry) => hasMarkers(textOf(entry)?.text ?? '');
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
