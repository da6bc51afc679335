import type { Rendering } from '../catalog/catalog.js';
import { editId, type MadeEdit } from '../plan/outside-edits.js';
import type { OutsideEdit } from '../tree/edit.js';
import { recordedInput, withoutSkipped } from './recorded.js';
import { keepsVersion, type Run } from './run.js';

const earlierRenderings = new WeakMap<Run, Rendering | undefined>();

/** What the recorded choices give with the template as it is now, where that may differ from the recorded version. */
export function renderingBefore(run: Run): Rendering | undefined {
  const { template, project, layer } = run;
  if (!keepsVersion(run) || !layer || !project?.recipe) return undefined;
  if (!earlierRenderings.has(run)) {
    const input = recordedInput(template.catalog, project.recipe, layer, project.root);
    let rendering: Rendering | undefined;
    try {
      const lookUp = (lookup: Parameters<Run['lookUp']>[0]) => run.lookUp(lookup, project.root);
      rendering = withoutSkipped(template.catalog.render({ ...input, lookUp }), layer.skip);
    } catch {
      // The recorded choices may be what no longer renders, and this run the way out.
    }
    earlierRenderings.set(run, rendering);
  }
  return earlierRenderings.get(run);
}

export function carriedEdits(stored: MadeEdit[], then: OutsideEdit[], now: OutsideEdit[]): OutsideEdit[] {
  const [made, before, after] = [stored, then, now].map((edits) => new Set(edits.map(editId)));
  const blocks = new Set(now.map(({ block }) => block));
  const outdated = stored.filter(
    (edit) => !before?.has(editId(edit)) && !after?.has(editId(edit)) && blocks.has(edit.block),
  );
  const current = now.filter((edit) => made?.has(editId(edit)) || !before?.has(editId(edit)));
  return [...outdated.map(({ path, block, edit }) => ({ path, block, edit })), ...current];
}
