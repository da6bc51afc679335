import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseRef } from '../catalog/picks.js';
import type { Layer } from '../catalog/recipe.js';
import { UsageError } from '../errors.js';
import { findUpwards, LOCAL, OWN_CATALOG, RECIPE } from '../project/layout.js';
import { openProject, type Project } from '../project/project.js';
import type { Context } from '../session/context.js';
import { loadCheckout } from '../session/load/checkout.js';
import { layerFrom, layerNamed, layerWithRecord, oneLayer } from '../session/load/layers.js';
import { answersFileIn } from '../session/load/path-rules.js';
import { loadRecorded, loadTemplate, requestFor, type Template } from '../session/load/template.js';
import { openSession } from '../session/open.js';
import { CURRENT, type Request } from '../session/request.js';
import type { Session } from '../session/session.js';
import { suggest } from '../tree/nearest.js';

interface Target {
  template: Template;
  layer?: Layer;
}

/** Adds blocks at the recorded version, or with `from` lays another template over the project. */
export async function openAdd(context: Context, folder: string, request: Request): Promise<Session> {
  const root = findUpwards(folder, [RECIPE, LOCAL, OWN_CATALOG]);
  const project = openProject(root ?? folder, context.notify);
  const target = await targetOf(context, project, request);
  if (target.layer && ![undefined, CURRENT, target.layer.ref].includes(request.ref)) {
    throw new UsageError('`add` stays at the recorded version.', {
      hint: `Move first, with \`formwork update --ref ${request.ref}\`.`,
    });
  }
  return openSession(context, { operation: 'add', request, project, ...target });
}

async function targetOf(context: Context, project: Project, request: Request): Promise<Target> {
  const recorded = async (layer: Layer) => ({ layer, template: await loadRecorded(context, project.root, layer) });
  if (request.layer !== undefined) return recorded(layerNamed(project, request.layer));
  if (request.from !== undefined) {
    const template = await loadCheckout(context, requestFor(context, request), { asIs: request.asIs });
    const layer = layerFrom(project, template, answersFileIn(request));
    return layer ? recorded(layer) : { template };
  }

  const named = layerWithRecord(project, answersFileIn(request));
  if (named) return recorded(named);

  const layers = project.recipe?.layers ?? [];
  const ownCatalog = join(project.root, OWN_CATALOG);
  const candidates: (() => Promise<Target>)[] = layers.map((layer) => () => recorded(layer));
  if (existsSync(ownCatalog) && !layers.some(({ source }) => source === `./${OWN_CATALOG}`)) {
    candidates.push(async () => ({ template: await loadTemplate(context, { source: ownCatalog }) }));
  }
  const [only] = candidates;
  if (!only) {
    throw new UsageError(`There is no formwork project in ${project.root} or above it.`, {
      hint: 'Name a template with --from, start a project with `formwork create`, or record this one with `formwork adopt`.',
    });
  }
  if (candidates.length === 1) return only();
  const ids = (request.with ?? []).map((ref) => parseRef(ref).id);
  return ids.length > 0 ? holderOf(ids, candidates) : recorded(await oneLayer(context, project));
}

/** The first catalog that has these blocks. One that does not load is reported only if no other has them. */
async function holderOf(ids: string[], candidates: (() => Promise<Target>)[]): Promise<Target> {
  const known = new Set<string>();
  const failures: unknown[] = [];
  for (const candidate of candidates) {
    try {
      const target = await candidate();
      const offered = target.template.catalog.blocks.map(({ id }) => id);
      if (ids.every((id) => offered.includes(id))) return target;
      for (const id of offered) known.add(id);
    } catch (error) {
      failures.push(error);
    }
  }
  const unknown = ids.find((id) => !known.has(id));
  if (unknown === undefined)
    throw new UsageError('These blocks belong to different layers.', { hint: 'Add them one layer at a time.' });
  throw (
    failures[0] ??
    new UsageError(`There is no block "${unknown}" in this project's catalogs.`, { hint: suggest(unknown, known) })
  );
}
