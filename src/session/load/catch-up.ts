import type { Catalog } from '../../catalog/catalog.js';
import type { Layer } from '../../catalog/recipe.js';
import { describeError, FormworkError } from '../../errors.js';
import type { Project } from '../../project/project.js';
import { compareVersions } from '../../sources/versions.js';
import { contentOf } from '../../tree/tree.js';
import type { Context } from '../context.js';
import { renderAgain } from './lost-base.js';
import { recordedInput } from './recorded.js';
import { loadTemplate } from './template.js';

/**
 * The project as its template's own record now describes it, where that record was changed behind the recipe's back:
 * by a teammate who uses the other tool, or by hand.
 */
export async function caughtUp(
  context: Context,
  project: Project,
  recorded: Layer,
  catalog: Catalog,
): Promise<{ project: Project; layer: Layer }> {
  const { recipe, root, base } = project;
  const rendered = (path: string) => {
    const entry = base.get(recorded.id)?.tree.get(path);
    return entry?.kind === 'file' ? contentOf(entry) : undefined;
  };
  const news = recipe && catalog.reread?.(recordedInput(catalog, recipe, recorded, root), rendered);
  if (!news) return { project, layer: recorded };

  const layer = { ...recorded, answers: { ...recorded.answers, ...news.answers } };
  const changed = news.changed.filter(
    (key) => JSON.stringify(layer.answers[key]) !== JSON.stringify(recorded.answers[key]),
  );
  if (changed.length > 0)
    context.notify(`These answers are taken from ${news.file}, which has changed: ${changed.join(', ')}.`);
  try {
    const moved = news.ref === undefined ? undefined : await movedTo(context, root, layer, news.ref);
    const again = moved && (await renderAgain(context, root, recipe, moved));
    if (!moved || !again) return { project, layer };
    context.notify(`${news.file} says that the project is at ${news.ref} by now, so the update starts from there.`);
    return { project: { ...project, base: new Map(base).set(layer.id, again) }, layer: moved };
  } catch (error) {
    if (!(error instanceof FormworkError) || context.signal?.aborted) throw error;
    context.notify(`${news.file} names the version ${news.ref}, which is passed over. ${describeError(error)}`);
    return { project, layer };
  }
}

/** The layer at a later version. An earlier one is a record that was left behind, and means nothing. */
async function movedTo(context: Context, root: string, layer: Layer, named: string): Promise<Layer | undefined> {
  const { source, directory, follow } = layer;
  if (!layer.commit) return undefined;
  const { fetched, version } = await loadTemplate(context, { source, directory, ref: named }, { from: root });
  const isEarlier = layer.version && (!version || (compareVersions(version, layer.version) ?? 0) < 0);
  if (fetched.commit === layer.commit || isEarlier) return undefined;
  return { ...layer, ref: follow ? layer.ref : fetched.ref, commit: fetched.commit, version };
}
