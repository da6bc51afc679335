import type { Catalog } from '../catalog/catalog.js';
import { parseRef } from '../catalog/picks.js';
import type { Layer } from '../catalog/recipe.js';
import { UsageError } from '../errors.js';
import { requireProject } from '../project/project.js';
import type { Context } from '../session/context.js';
import { layerNamed, oneLayer } from '../session/load/layers.js';
import { loadRecorded, type Template } from '../session/load/template.js';
import { openSession } from '../session/open.js';
import type { Request } from '../session/request.js';
import type { Session } from '../session/session.js';
import { suggest } from '../tree/nearest.js';

/** Takes out the blocks in `without`, at the recorded version. With only `layer`, it takes out that whole layer. */
export async function openRemove(context: Context, folder: string, request: Request): Promise<Session> {
  const project = requireProject(folder, context.notify);
  const refs = request.without ?? [];
  const named = request.layer === undefined ? undefined : layerNamed(project, request.layer);
  const lists = [refs, request.with, request.listed, request.skip, request.restore];
  if (!request.answers && request.preset === undefined && lists.every((list) => !list?.length)) {
    if (!named)
      throw new UsageError('Name the blocks to remove.', {
        hint: '`formwork status` lists them; --layer ID removes a whole layer.',
      });
    return openSession(context, {
      operation: 'remove',
      request,
      project,
      layer: named,
      template: nothingOf(named),
      removesLayer: true,
    });
  }

  const matches = (ref: string, given: string) => ref === given || parseRef(ref).id === given;
  const holders = project.recipe.layers.filter(({ blocks }) =>
    refs.every((given) => blocks.some((ref) => matches(ref, given))),
  );
  const [first] = project.recipe.layers;
  const layer =
    named ??
    (holders.length > 1
      ? await oneLayer(context, project)
      : (holders[0] ?? first ?? (await oneLayer(context, project))));
  const template = await loadRecorded(context, project.root, layer);
  const session = await openSession(context, { operation: 'remove', request, project, layer, template });
  const absent = refs.find((given) => !session.recorded.blocks.some((ref) => matches(ref, given)));
  if (absent === undefined) return session;
  throw new UsageError(`This project has no ${absent}.`, {
    hint: suggest(
      absent,
      project.recipe.layers.flatMap(({ blocks }) => blocks),
    ),
  });
}

/** A layer is taken out by its base alone, so that its source need not exist any more. */
function nothingOf({ id, source }: Layer): Template {
  const catalog: Catalog = {
    dialect: 'native',
    name: id,
    groups: [],
    blocks: [],
    presets: {},
    interview: () => ({ selection: { active: [], unavailable: new Map(), refused: [], unfilled: [] }, questions: [] }),
    render: () => ({ tree: new Map(), edits: [], tasks: [], notes: [], open: [], warnings: [] }),
    describe: () => ({ options: [], files: [] }),
  };
  return { catalog, fetched: { kind: 'archive', folder: '', source, warnings: [] }, includes: [] };
}
