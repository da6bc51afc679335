import type { Frozen, Layer } from '../../catalog/recipe.js';
import { withoutSkipped } from '../../catalog/skip.js';
import type { LayerBase } from '../../project/base-file.js';
import { BASE } from '../../project/layout.js';
import type { Project } from '../../project/project.js';
import { treeDigest } from '../../project/tree-digest.js';
import type { Context } from '../context.js';
import { activate } from './activate.js';
import { baseFromBranches } from './merged-base.js';
import { recordedInput } from './recorded.js';
import { loadRecorded } from './template.js';

/** Where a layer's base is lost, takes it from the sides of a git conflict, or renders its recorded version again, if that version can still be had. */
export async function withBaseRestored(context: Context, project: Project): Promise<Project> {
  const { recipe, root } = project;
  const again = async (id: string) => {
    const layer = recipe?.layers.find((each) => each.id === id);
    return recipe && layer && renderAgain(context, root, recipe, layer).catch(() => undefined);
  };
  const merged = project.baseProblem === undefined ? undefined : await baseFromBranches(project, again);
  if (merged)
    context.notify(
      `${BASE} holds a git conflict, so both of its sides are read. The next \`formwork update\` mends it.`,
    );
  const base = new Map(merged ?? project.base);
  for (const layer of recipe?.layers ?? []) {
    if (base.has(layer.id)) continue;
    const problem = project.baseProblem ?? `The base of the layer ${layer.id} is missing`;
    const restored = await again(layer.id);
    if (restored) base.set(layer.id, restored);
    context.notify(
      restored
        ? `${problem}, so the recorded version of ${layer.id} was rendered again.`
        : `${problem}, and the recorded version of ${layer.id} cannot be had. \`formwork update\` puts each difference to you.`,
    );
  }
  return { ...project, base };
}

async function renderAgain(
  context: Context,
  root: string,
  frozen: Frozen,
  layer: Layer,
): Promise<LayerBase | undefined> {
  const { catalog, version } = await activate(context, await loadRecorded(context, root, layer));
  const { tree, edits } = withoutSkipped(catalog.render(recordedInput(catalog, frozen, layer, root)), layer.skip);
  const same = layer.commit || (layer.version ? layer.version === version : layer.digest === treeDigest(tree));
  return same ? { tree, edits: edits.map((edit) => ({ ...edit, receipt: null })) } : undefined;
}
