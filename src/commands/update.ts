import type { Layer } from '../catalog/recipe.js';
import { requireProject } from '../project/project.js';
import { tidyPath } from '../session/choose/initial-choices.js';
import { historyOf } from '../session/conflicts/history.js';
import type { Context } from '../session/context.js';
import { caughtUp } from '../session/load/catch-up.js';
import { loadCheckout } from '../session/load/checkout.js';
import { layerFrom, layerNamed, layerWithRecord, oneLayer } from '../session/load/layers.js';
import { loadNewest } from '../session/load/newest.js';
import { answersFileIn } from '../session/load/path-rules.js';
import { BUILT_IN, loadTemplate, requestFor } from '../session/load/template.js';
import { openSession } from '../session/open.js';
import { CURRENT, type Request } from '../session/request.js';
import type { Session } from '../session/session.js';
import { recordedSource, spelledOut } from '../sources/record.js';
import type { SourceRequest } from '../sources/types.js';

/** The ids of the layers that an update moves, each on its own: all of them, unless the request is about one. */
export async function layersToUpdate(context: Context, folder: string, request: Request): Promise<string[]> {
  const project = requireProject(folder, context.notify);
  const { layers } = project.recipe;
  const { layer, from, ref, directory, preset, answers, skip, restore } = request;
  if (layer !== undefined) return [layerNamed(project, layer).id];
  const named = layerWithRecord(project, answersFileIn(request));
  if (named) return [named.id];
  const particular = [
    ref === CURRENT ? undefined : ref,
    request.ask?.[0],
    directory,
    preset,
    answers,
    request.with?.[0],
    request.without?.[0],
    skip?.[0],
  ].some((each) => each !== undefined);
  if (layers.length > 1 && from !== undefined) {
    const repeated = layers.filter((each) => repeatsSource(context, project.root, each, request));
    if (repeated.length === 1 || (repeated.length > 1 && !particular)) return repeated.map(({ id }) => id);
    const same = layerFrom(
      project,
      await loadTemplate(context, requestFor(context, { ...request, ref: ref === CURRENT ? undefined : ref })),
    );
    if (same) return [same.id];
  }
  if (particular || from !== undefined || layers.length === 0) return [(await oneLayer(context, project)).id];
  const owners = layers.filter(({ id, skip: skipped }) =>
    restore?.map(tidyPath).some((path) => project.base.get(id)?.tree.has(path) || skipped.includes(path)),
  );
  return (owners.length > 0 ? owners : layers).map(({ id }) => id);
}

/** Moves one layer to the newest release, or to what the request names. */
export async function openUpdate(context: Context, folder: string, request: Request): Promise<Session> {
  const found = requireProject(folder, context.notify);
  const named =
    request.layer === undefined ? layerWithRecord(found, answersFileIn(request)) : layerNamed(found, request.layer);
  const recorded = named ?? (await oneLayer(context, found));
  const templateFor = (layer: Layer) =>
    request.from === undefined
      ? loadNewest(context, found.root, layer, request)
      : loadCheckout(context, requestFrom(context, found.root, layer, request), {
          asIs: request.asIs || (!layer.commit && repeatsSource(context, found.root, layer, request)),
        });
  const first = await templateFor(recorded);
  const { project, layer } = await caughtUp(context, found, recorded, first.catalog);
  const template = layer.commit === recorded.commit ? first : await templateFor(layer);
  const session = await openSession(context, { operation: 'update', request, project, layer, template });
  return { ...session, history: historyOf(context, layer, template) };
}

/** Whether `from` names the layer's own source and no other directory, as it does to bring credentials. */
function repeatsSource(context: Context, root: string, layer: Layer, request: Request): boolean {
  const given = requestFor(context, request);
  if (given.source === BUILT_IN || given.directory !== undefined) return false;
  const { source, directory } = spelledOut(given, context.cwd);
  return directory === undefined && recordedSource(source, root) === layer.source;
}

/** The same source again keeps the layer's directory and the branch that it follows. */
function requestFrom(context: Context, root: string, layer: Layer, request: Request): SourceRequest {
  const given = requestFor(context, request);
  if (request.ref === CURRENT)
    return { ...given, ref: layer.ref, commit: layer.commit, directory: given.directory ?? layer.directory };
  if (!repeatsSource(context, root, layer, request)) return given;
  const ref = spelledOut(given, context.cwd).ref ?? (layer.follow ? layer.ref : undefined);
  return { ...given, ref, directory: layer.directory };
}
