import { takenBy } from '../catalog/path-rules.js';
import type { Layer, Recipe } from '../catalog/recipe.js';
import { DRAWN_KEY } from '../catalog/secret.js';
import { describeError, FormworkError, UsageError } from '../errors.js';
import { keptBy } from '../plan/kept.js';
import { ownersMoves } from '../plan/moves/moves.js';
import { editId } from '../plan/outside-edits.js';
import { historyOf } from '../project/history.js';
import { openConflicts } from '../project/open-conflicts.js';
import { type Project, requireProject } from '../project/project.js';
import { hidingDraws } from '../secrets/drawn.js';
import type { Context } from '../session/context.js';
import { rehearsing } from '../session/hooks/open.js';
import { activate, consentTo, lookUpFor } from '../session/load/activate.js';
import { withBaseRestored } from '../session/load/lost-base.js';
import { loadNewest } from '../session/load/newest.js';
import { recordedInput } from '../session/load/recorded.js';
import { versionOf } from '../session/load/template.js';
import { hasSecrets, maskFor } from '../session/mask.js';
import { ownEdits, wholeBase } from '../session/reconcile/own-edits.js';
import type { Request } from '../session/request.js';
import { textOf } from '../tree/text.js';
import { sameEntry } from '../tree/tree.js';

export interface LayerStatus {
  id: string;
  source: string;
  directory?: string;
  blocks: string[];
  version?: string;
  newest?: string;
  /** Unset if the source could not be checked, and `problem` says why. */
  outdated?: boolean;
  problem?: string;
  /** Of that problem. */
  exitCode?: number;
}

export interface Status {
  root: string;
  layers: LayerStatus[];
  conflicts: string[];
  edited: string[];
  /** Missing from their places, and so also those that are `moved`. */
  deleted: string[];
  moved: { from: string; to: string }[];
  /** The files, folders and globs that are the owner's for good. */
  kept: string[];
  undoSteps: number;
}

export async function status(
  context: Context,
  folder: string,
  { prereleases }: Pick<Request, 'prereleases'> = {},
): Promise<Status> {
  const found = requireProject(folder, context.notify);
  const project = await withBaseRestored(context, found);
  const layers: LayerStatus[] = [];
  for (const layer of found.recipe.layers)
    layers.push(await layerStatus(context, project, found.recipe, layer, prereleases));
  const conflicts = openConflicts(project.disk, project.base).map(({ path }) => path);
  const kept = found.recipe.keep ?? [];
  const isKept = keptBy(kept);
  let edits = ownEdits(project).filter(({ path }) => !conflicts.includes(path) && !isKept(path));
  if (hasSecrets(project)) {
    // A secret in its place is not worth reporting as an edit.
    const mask = maskFor(project);
    const shown = (entry: (typeof edits)[number]['after']) => mask(textOf(entry)?.text ?? '');
    edits = edits.filter(
      ({ before, after }) => shown(before) !== shown(after) || shown(before) === (textOf(before)?.text ?? ''),
    );
  }
  const deleted = edits.flatMap(({ path, action }) => (action === 'delete' ? path : []));
  return {
    root: project.root,
    layers,
    conflicts,
    edited: edits.flatMap(({ path, action }) => (action === 'modify' ? path : [])),
    deleted,
    moved: ownersMoves(wholeBase(project), project.disk, deleted),
    kept,
    undoSteps: historyOf(project.root).length,
  };
}

/** A layer is outdated if there is a newer release, or if its template now gives other files. */
async function layerStatus(
  context: Context,
  project: Project,
  recipe: Recipe,
  layer: Layer,
  prereleases?: boolean,
): Promise<LayerStatus> {
  const { id, source, directory, blocks } = layer;
  const known = { id, source, directory, blocks, version: versionOf(layer) };
  try {
    const loaded = await loadNewest(context, project.root, layer, { prereleases });
    const newest = versionOf({ ...loaded.fetched, version: loaded.version });
    const stored = project.base.get(id);
    const { setup } = loaded.catalog;
    if (loaded.version !== layer.version || !stored) return { ...known, newest, outdated: true };
    if (setup && !consentTo(context, loaded).covers(setup.code)) {
      const { commit } = loaded.fetched;
      const commitsOf = (pins: Layer['includes']) => pins.map((pin) => pin.commit).join();
      const outdated = commit !== layer.commit || commitsOf(loaded.includes) !== commitsOf(layer.includes);
      if (commit || outdated) return { ...known, newest, outdated };
      // A folder has no commit, so only a rendering can tell.
      throw new UsageError("It cannot be checked without running the template's code.", { hint: 'Pass --trust.' });
    }

    const template = await activate(context, loaded);
    // Every answer is recorded, so no command need list the choices.
    const lookUp = await lookUpFor(context, { ...template, activated: false });
    const plain = layer.secrets.includes(DRAWN_KEY) ? hidingDraws(template.catalog, stored.tree) : template.catalog;
    const { catalog, project: hooked } = await rehearsing(context, {
      template: { ...template, catalog: plain },
      project,
      layer,
    });
    // The owner's edits are told from this base too.
    const base = hooked?.base.get(id) ?? stored;
    project.base.set(id, base);
    const input = recordedInput(catalog, recipe, layer, project.root);
    const rendering = catalog.render({ ...input, lookUp: (lookup) => lookUp(lookup, project.root) });
    const { tree, edits } = takenBy(layer, rendering);
    const ids = (list: typeof edits) => [...new Set(list.map(editId))].sort().join();
    const sameFiles =
      tree.size === base.tree.size && [...tree].every(([path, entry]) => sameEntry(entry, base.tree.get(path)));
    return { ...known, newest, outdated: !sameFiles || ids(edits) !== ids(stored.edits) };
  } catch (error) {
    if (!(error instanceof FormworkError) || context.signal?.aborted) throw error;
    return { ...known, problem: describeError(error), exitCode: error.exitCode };
  }
}
