import { takenBy } from '../../catalog/path-rules.js';
import type { Frozen, Layer } from '../../catalog/recipe.js';
import { DRAWN_KEY } from '../../catalog/secret.js';
import type { LayerBase } from '../../project/base-file.js';
import { mergedBase } from '../../project/branches/merged-base.js';
import { mergeNotice } from '../../project/branches/read-merged.js';
import type { Project } from '../../project/project.js';
import { treeDigest } from '../../project/tree-digest.js';
import { hidingDraws } from '../../secrets/drawn.js';
import type { Context } from '../context.js';
import { beforeHooksOf, storedEffects } from '../hooks/stored.js';
import { activate } from './activate.js';
import { recordedInput } from './recorded.js';
import { loadRecorded } from './template.js';

/** Sorts out a base that git has joined. Where a layer's is lost, renders its recorded version again, if that can still be had. */
export async function withBaseRestored(context: Context, project: Project): Promise<Project> {
  const { recipe, root } = project;
  const again = async (id: string) => {
    const layer = recipe?.layers.find((each) => each.id === id);
    return recipe && layer && renderAgain(context, root, recipe, layer).catch(() => undefined);
  };
  // A rendering lacks what the hooks did, and so cannot judge a base that has it.
  const judge = async (id: string) => (storedEffects(project.base, id) ? undefined : again(id));
  const base = project.merge ? await mergedBase(project, judge) : new Map(project.base);
  for (const id of [...base.keys()].map(beforeHooksOf)) {
    const before = project.base.get(id);
    if (before) base.set(id, before);
  }
  if (project.merge) context.notify(mergeNotice(project.merge));
  for (const layer of recipe?.layers ?? []) {
    if (base.has(layer.id)) continue;
    const problem = project.baseProblem ?? `The base of the layer ${layer.id} is missing`;
    const restored = await again(layer.id);
    if (restored?.isRecorded) base.set(layer.id, restored);
    context.notify(
      restored?.isRecorded
        ? `${problem}, so the recorded version of ${layer.id} was rendered again.`
        : `${problem}, and the recorded version of ${layer.id} cannot be had. \`formwork update\` puts each difference to you.`,
    );
  }
  return { ...project, base };
}

export async function renderAgain(
  context: Context,
  root: string,
  frozen: Frozen,
  layer: Layer,
): Promise<LayerBase & { isRecorded: boolean }> {
  const { catalog, version } = await activate(context, await loadRecorded(context, root, layer));
  const { render } = layer.secrets.includes(DRAWN_KEY) ? hidingDraws(catalog) : catalog;
  const { tree, edits } = takenBy(layer, render(recordedInput(catalog, frozen, layer, root)));
  const same = layer.commit || (layer.version ? layer.version === version : layer.digest === treeDigest(tree));
  return { tree, edits: edits.map((edit) => ({ ...edit, receipt: null })), isRecorded: Boolean(same) };
}
