import { hash } from 'node:crypto';
import type { Catalog, Input, Rendering } from '../catalog/catalog.js';
import { parseRef } from '../catalog/picks.js';
import type { Frozen, Layer } from '../catalog/recipe.js';
import { placeholderFor } from '../catalog/secret.js';
import type { LayerBase } from '../project/base-file.js';
import { fingerprint } from '../project/journal.js';
import { BASE } from '../project/layout.js';
import type { Project } from '../project/project.js';
import { isWithin } from '../tree/paths.js';
import type { Tree } from '../tree/tree.js';
import { activate } from './consent.js';
import type { Context } from './context.js';
import { loadRecorded } from './load-template.js';
import { fileIn } from './lookups.js';
import { baseFromBranches } from './merged-base.js';

/** What a layer's recipe means for a catalog. Default blocks that the project does not have stay out. */
export function recordedInput(catalog: Catalog, { name, date, user, seed }: Frozen, layer: Layer, root: string): Input {
  const secrets = Object.fromEntries(layer.secrets.map((key) => [key, placeholderFor(key)]));
  const input: Input = {
    blocks: layer.blocks.filter((ref) => catalog.blocks.some(({ id }) => id === parseRef(ref).id)),
    without: [],
    answers: { ...layer.answers, ...secrets },
    frozen: { name, date, user, seed },
    origin: layer,
    run: { root, operation: 'update', fromVersion: layer.version },
    readFile: (path) => fileIn(root, path),
  };
  const required = new Set(catalog.groups.flatMap(({ id, choose }) => (choose === 'one' ? id : [])));
  const optional = catalog.blocks.filter((block) => block.default && !required.has(block.group ?? ''));
  const absent = optional.map(({ id }) => id).filter((id) => !input.blocks.includes(id));
  if (absent.length === 0) return input;
  // One that is not on offer was never declined, and comes with the block that makes it so.
  const { unavailable } = catalog.interview({ ...input, without: absent }).selection;
  return { ...input, without: absent.filter((id) => !unavailable.has(id)) };
}

export function withoutSkipped(rendering: Rendering, skip: readonly string[]): Rendering {
  if (skip.length === 0) return rendering;
  const tree = new Map([...rendering.tree].filter(([path]) => !isSkipped(path, skip)));
  return { ...rendering, tree, edits: rendering.edits.filter(({ path }) => !isSkipped(path, skip)) };
}

export function isSkipped(path: string, skip: readonly string[]): boolean {
  return skip.some((skipped) => isWithin(path, skipped));
}

export function treeDigest(tree: Tree): string {
  return hash(
    'sha256',
    [...tree]
      .map(([path, entry]) => `${path}\0${fingerprint(entry)}`)
      .sort()
      .join('\0'),
  ).slice(0, 16);
}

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
