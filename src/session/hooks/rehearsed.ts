import type { Rendering } from '../../catalog/catalog.js';
import { describeError, FormworkError, RunError } from '../../errors.js';
import { veilRendering } from '../../secrets/veil.js';
import type { Changes, Rehearsed } from '../../tasks/rehearsal.js';
import { checkPaths } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import { sameContent } from '../../tree/tree.js';

/** A rendering as its hooks left it in rehearsal, with a placeholder for all text that differs from try to try. */
export function afterTries(
  rendering: Rendering,
  tries: Changes[],
  another: () => Rehearsed,
): Rendering | { stopped: string } {
  const [first = new Map() as Changes, ...others] = tries;
  const varying = [...new Set(tries.flatMap((changes) => [...changes.keys()]))].filter((path) =>
    others.some((other) => other.has(path) !== first.has(path) || !sameContent(other.get(path), first.get(path))),
  );
  // A file that has a random name, or random bytes, is the project's own as a whole.
  const own = new Set(varying.filter((path) => !tries.every((changes) => textOf(changes.get(path)))));

  const after = (changes: Changes): Rendering => {
    const tree = new Map(rendering.tree);
    for (const [path, entry] of changes) {
      if (entry && !own.has(path)) tree.set(path, { ...entry, blocks: [] });
      else if (!entry || !varying.includes(path) || tries.every((each) => each.get(path))) tree.delete(path);
    }
    return { ...rendering, tree };
  };
  const result = after(first);
  try {
    checkPaths(result.tree, process.platform);
  } catch (error) {
    if (!(error instanceof FormworkError)) throw error;
    return { stopped: `they leave what formwork cannot write (${describeError(error)})` };
  }
  if (varying.length === own.size) return result;

  return veilRendering([result, ...others.map(after)], () => {
    const last = another();
    if ('tries' in last) return after(last.tries[0] ?? first);
    throw new RunError(`The hooks gave no random text for this project: ${last.stopped}.`, {
      hint: 'Nothing was written.',
    });
  });
}
