import type { Layer } from '../../catalog/recipe.js';
import type { Context } from '../context.js';
import { CURRENT, type Request } from '../request.js';
import { loadCheckout } from './checkout.js';
import { isOlder, lagsBehind } from './going-back.js';
import { loadRecorded, type Template } from './template.js';

/** Without a `ref`, it never goes back: a project on a pre-release or a later commit waits for the next release. */
export async function loadNewest(
  context: Context,
  root: string,
  layer: Layer,
  request: Request = {},
): Promise<Template> {
  if (request.ref === CURRENT) return loadRecorded(context, root, layer);
  const ref = request.ref ?? (layer.follow ? layer.ref : undefined);
  const newest = await loadCheckout(
    context,
    {
      source: layer.source,
      directory: request.directory ?? layer.directory,
      ref,
      versioned: layer.commit !== undefined,
      prereleases: request.prereleases,
    },
    // A layer that was made from a folder's files goes on with them.
    { from: root, asIs: request.asIs || (!layer.commit && !ref) },
  );
  if (request.ref !== undefined || request.directory !== undefined || !isOlder(newest, layer)) return newest;
  if (layer.commit && ref === undefined) return loadRecorded(context, root, layer);
  throw lagsBehind(layer, newest);
}
