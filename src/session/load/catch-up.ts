import type { Catalog } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import type { Layer } from '../../catalog/recipe.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { describeError, FormworkError } from '../../errors.js';
import type { Project } from '../../project/project.js';
import { hidingDraws } from '../../secrets/drawn.js';
import { valuesIn } from '../../secrets/lines.js';
import { compareVersions } from '../../sources/versions.js';
import type { Data, DataMap } from '../../tree/data.js';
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
  const input = recipe && catalog.reread && recordedInput(catalog, recipe, recorded, root);
  const news = input && catalog.reread?.(input, rendered);
  if (!recipe || !input || !news) return { project, layer: recorded };

  const answers =
    recorded.secrets.length > 0
      ? withoutHidden(news.answers, hidingDraws(catalog).interview(input).questions)
      : news.answers;
  const layer = { ...recorded, answers: { ...recorded.answers, ...answers } };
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

/** The record has a secret or a key where the recipe has a placeholder, and that is no change. */
function withoutHidden(answers: DataMap, questions: Question[]): DataMap {
  const isHidden = ([key, answer]: [string, Data]) => {
    const hidden = JSON.stringify(questions.find((question) => question.key === key)?.value ?? null);
    return holdsPlaceholder(hidden) && valuesIn(hidden, JSON.stringify(answer)) !== undefined;
  };
  return Object.fromEntries(Object.entries(answers).filter((entry) => !isHidden(entry)));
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
