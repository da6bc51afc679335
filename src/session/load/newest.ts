import type { Layer } from '../../catalog/recipe.js';
import type { Context } from '../context.js';
import type { Request } from '../request.js';
import { isOlder, lagsBehind } from './going-back.js';
import { loadRecorded, loadTemplate, type Template } from './template.js';

/** Without a `ref`, it never goes back: a project on a pre-release or a later commit waits for the next release. */
export async function loadNewest(
  context: Context,
  root: string,
  layer: Layer,
  request: Request = {},
): Promise<Template> {
  const ref = request.ref ?? (layer.follow ? layer.ref : undefined);
  const newest = await loadTemplate(
    context,
    {
      source: layer.source,
      directory: request.directory ?? layer.directory,
      ref,
      versioned: layer.commit !== undefined,
    },
    { from: root },
  );
  if (request.ref !== undefined || request.directory !== undefined || !isOlder(newest, layer)) return newest;
  if (layer.commit && ref === undefined) return loadRecorded(context, root, layer);
  throw lagsBehind(layer, newest);
}
