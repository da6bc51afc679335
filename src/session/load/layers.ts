import type { Layer } from '../../catalog/recipe.js';
import { UsageError } from '../../errors.js';
import type { Project } from '../../project/project.js';
import { recordedSource } from '../../sources/record.js';
import { suggest } from '../../tree/nearest.js';
import type { Context } from '../context.js';
import { BUILT_IN, describeSource, type Template } from './template.js';

export function layerNamed({ recipe }: Project, id: string): Layer {
  const layers = recipe?.layers ?? [];
  const layer = layers.find((each) => each.id === id);
  if (layer) return layer;
  throw new UsageError(`This project has no layer "${id}".`, {
    hint: suggest(
      id,
      layers.map((each) => each.id),
    ),
  });
}

/** The layer that was made from this source, if there is one. */
export function layerFrom({ recipe, root }: Project, { fetched }: Template): Layer | undefined {
  const source = fetched.source === BUILT_IN ? BUILT_IN : recordedSource(fetched.source, root);
  return recipe?.layers.find(
    (layer) => layer.source === source && (layer.directory ?? '') === (fetched.directory ?? ''),
  );
}

/** The only layer, or the one that the user chooses. */
export async function oneLayer(context: Context, { recipe }: Project): Promise<Layer> {
  const layers = recipe?.layers ?? [];
  const items = layers.map((layer) => ({ label: layer.id, description: describeSource(layer) }));
  const layer = layers[layers.length > 1 ? ((await context.ask?.choose('Layer', items)) ?? -1) : 0];
  if (layer) return layer;
  if (layers.length === 0)
    throw new UsageError('This project has no template.', { hint: 'Add one with `formwork add --from SOURCE`.' });
  throw new UsageError('This project has several layers.', {
    hint: `Name one: --layer ${layers.map(({ id }) => id).join('|')}`,
  });
}
