import type { Layer } from '../catalog/recipe.js';
import { requireProject } from '../project/project.js';
import { recordedSource, spelledOut } from '../sources/record.js';
import type { SourceRequest } from '../sources/types.js';
import { compareVersions } from '../sources/versions.js';
import type { Context } from './context.js';
import { tidyPath } from './initial-choices.js';
import { layerFrom, layerNamed, oneLayer } from './layers.js';
import { BUILT_IN, loadRecorded, loadTemplate, requestFor, type Template } from './load-template.js';
import { openSession } from './open-session.js';
import type { Request } from './run.js';
import type { Session } from './session.js';

/** The ids of the layers that an update moves, each on its own: all of them, unless the request is about one. */
export async function layersToUpdate(context: Context, folder: string, request: Request): Promise<string[]> {
  const project = requireProject(folder, context.notify);
  const { layers } = project.recipe;
  const { layer, from, ref, directory, preset, answers, skip, restore } = request;
  if (layer !== undefined) return [layerNamed(project, layer).id];
  const particular = [ref, directory, preset, answers, request.with?.[0], request.without?.[0], skip?.[0]].some(
    (each) => each !== undefined,
  );
  if (layers.length > 1 && from !== undefined) {
    const repeated = layers.filter((each) => repeatsSource(context, project.root, each, request));
    if (repeated.length === 1 || (repeated.length > 1 && !particular)) return repeated.map(({ id }) => id);
    const same = layerFrom(project, await loadTemplate(context, requestFor(context, request)));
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
  const project = requireProject(folder, context.notify);
  const layer = request.layer === undefined ? await oneLayer(context, project) : layerNamed(project, request.layer);
  const template =
    request.from === undefined
      ? await loadNewest(context, project.root, layer, request)
      : await loadTemplate(context, requestFrom(context, project.root, layer, request));
  return openSession(context, { operation: 'update', request, project, layer, template });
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
  if (!repeatsSource(context, root, layer, request)) return given;
  const ref = spelledOut(given, context.cwd).ref ?? (layer.follow ? layer.ref : undefined);
  return { ...given, ref, directory: layer.directory };
}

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
  const older =
    layer.commit && layer.version && newest.version && (compareVersions(newest.version, layer.version) ?? 0) < 0;
  return older && ref === undefined && request.directory === undefined ? loadRecorded(context, root, layer) : newest;
}
