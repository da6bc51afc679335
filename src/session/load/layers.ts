import { shellWord } from '../../catalog/command-text.js';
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

/** The layer whose template keeps its own record in this file. */
function layerRecordedIn({ recipe, base }: Project, file: string): Layer | undefined {
  return recipe?.layers.findLast(({ id, answersFile }) =>
    answersFile === undefined ? base.get(id)?.tree.get(file)?.policy === 'owned' : answersFile === file,
  );
}

/** The layer that `--answers-file` means, where that flag is given. */
export function layerWithRecord(project: Project, file: string | undefined): Layer | undefined {
  const layer = file === undefined ? undefined : layerRecordedIn(project, file);
  if (layer || file === undefined) return layer;
  throw new UsageError(`No template of this project keeps its answers in ${file}.`, {
    hint: `If Copier made that file, record its template first: formwork adopt --answers-file ${shellWord(file)}`,
  });
}

/** The layer that was made from this source, if there is one. With another record, one source can make a second. */
export function layerFrom(project: Project, { fetched }: Template, answersFile?: string): Layer | undefined {
  const { recipe, root } = project;
  const named = answersFile === undefined ? undefined : layerRecordedIn(project, answersFile);
  const source = fetched.source === BUILT_IN ? BUILT_IN : recordedSource(fetched.source, root);
  return recipe?.layers.find(
    (layer) =>
      layer.source === source &&
      (layer.directory ?? '') === (fetched.directory ?? '') &&
      (answersFile === undefined || layer === named),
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
