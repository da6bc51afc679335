import type { Catalog } from '../catalog/catalog.js';
import { describeError } from '../errors.js';
import { findProject } from '../project/project.js';
import type { Context } from '../session/context.js';
import { loadCatalogs } from '../session/load/catalogs.js';
import { layerFrom } from '../session/load/layers.js';
import { describeSource, loadRecorded, loadTemplate, requestFor } from '../session/load/template.js';
import type { Request } from '../session/request.js';

export interface Shelf {
  name: string;
  source: string;
  version?: string;
  catalog?: Catalog;
  /** Why it could not be loaded. */
  problem?: string;
  /** The refs that the project around the working folder has from it. */
  chosen: string[];
}

/** The catalogs to show: the one that is named, or else the project's layers and all that are at hand. */
export async function listCatalogs(
  context: Context,
  request: Pick<Request, 'from' | 'ref' | 'directory'>,
): Promise<Shelf[]> {
  if (request.from !== undefined) {
    const { catalog, version, fetched } = await loadTemplate(context, requestFor(context, request));
    return [{ name: catalog.name, source: describeSource(fetched), version, catalog, chosen: [] }];
  }
  const project = findProject(context.cwd, context.notify);
  const shelves: Shelf[] = [];
  for (const layer of project?.recipe?.layers ?? []) {
    const shelf = { name: layer.id, source: describeSource(layer), version: layer.version, chosen: layer.blocks };
    try {
      shelves.push({ ...shelf, catalog: (await loadRecorded(context, project?.root ?? context.cwd, layer)).catalog });
    } catch (error) {
      shelves.push({ ...shelf, problem: describeError(error) });
    }
  }
  for (const { name, request: source, template, problem } of await loadCatalogs(context)) {
    if (project && template && layerFrom(project, template)) continue;
    shelves.push({
      name,
      source: describeSource(source),
      version: template?.version,
      catalog: template?.catalog,
      problem,
      chosen: [],
    });
  }
  return shelves;
}
