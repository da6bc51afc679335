import type { Rendering } from '../../catalog/catalog.js';
import { takenBy } from '../../catalog/path-rules.js';
import type { Frozen, Layer } from '../../catalog/recipe.js';
import type { LayerBase } from '../../project/base-file.js';
import type { Project } from '../../project/project.js';
import { treeDigest } from '../../project/tree-digest.js';
import type { Records } from '../../project/write-plan.js';
import { beforeHooksOf, toStore } from '../hooks/stored.js';

/** The recipe and the base, with the layer `id` replaced by `next` or taken out. A new layer goes on top. */
export function recordsOf(
  project: Project,
  frozen: Frozen,
  id: string,
  next?: LayerBase & { layer: Omit<Layer, 'id'> },
  hooked?: Rendering['hooked'],
): Records {
  const layers = new Map(project.recipe?.layers.map((layer) => [layer.id, layer]));
  const bases = new Map(project.base);
  if (next) {
    const { layer, ...base } = next;
    layers.set(id, {
      ...layers.get(id),
      id,
      ...layer,
      digest:
        layer.commit || layer.version ? undefined : treeDigest(hooked ? takenBy(layer, hooked.found).tree : base.tree),
    });
    bases.set(id, base);
    if (hooked) bases.set(beforeHooksOf(id), toStore({ tree: base.tree, before: hooked.before }));
    else bases.delete(beforeHooksOf(id));
  } else layers.delete(id);
  const base = [...layers.keys()]
    .flatMap((each) => [each, beforeHooksOf(each)])
    .flatMap((each) => {
      const found = bases.get(each);
      return found ? [[each, found] as const] : [];
    });
  return { recipe: { ...project.recipe, ...frozen, layers: [...layers.values()] }, base: new Map(base) };
}

export function freeId(name: string, { recipe }: Project): string {
  const stem =
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '') || 'template';
  let id = stem;
  for (let count = 2; recipe?.layers.some((layer) => layer.id === id); count++) id = `${stem}-${count}`;
  return id;
}
