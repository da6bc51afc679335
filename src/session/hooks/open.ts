import type { Catalog, Input, Rendering, Setup } from '../../catalog/catalog.js';
import type { Layer } from '../../catalog/recipe.js';
import { FormworkError } from '../../errors.js';
import type { Project } from '../../project/project.js';
import { codeOf, scriptsOf, shownCode } from '../../tasks/code.js';
import type { Context } from '../context.js';
import { consentTo } from '../load/activate.js';
import { recordedInput } from '../load/recorded.js';
import { describeSource, type Template } from '../load/template.js';
import { withFirstEffects } from './first-base.js';
import { storedEffects } from './stored.js';
import { withHooks } from './with-hooks.js';

const OFFER = `These hooks shape the project. If you agree, they are tried on a copy in a
temporary folder, so that the preview shows what they leave. No program that
they start is run. To run them in a project takes a consent of its own.`;

interface Subject {
  template: Template;
  project?: Project;
  layer?: Layer;
  /** The input to ask for consent with. Without one, nobody is asked. */
  first?: Input;
}

/** The template's catalog with its hooks rehearsed, and the project with a base that the hooks' work is part of. */
export async function rehearsing(
  context: Context,
  { template, project, layer, first }: Subject,
): Promise<{ catalog: Catalog; project?: Project }> {
  const plain = template.catalog;
  if (!plain.hooks?.length) return { catalog: plain, project };
  const mayTry = await consentToTry(context, template, first);
  const rehearsals = (await import('../../tasks/rehearsal.js')).rehearsalsFor(project?.root ?? context.cwd);
  const base = layer && project?.base.get(layer.id);
  const last = layer && project && storedEffects(project.base, layer.id);
  if (last || !base || !project?.recipe) return { catalog: withHooks(plain, { rehearsals, mayTry, last }), project };

  const input = recordedInput(plain, project.recipe, layer, project.root);
  const { tree, hooked } = tryToRender(withHooks(plain, { rehearsals, mayTry }), input) ?? {};
  const effects = tree && hooked && withFirstEffects(base.tree, { tree, before: hooked.before }, project.disk);
  if (!effects) return { catalog: plain, project };
  return {
    catalog: withHooks(plain, { rehearsals, mayTry, last: effects }),
    project: { ...project, base: new Map(project.base).set(layer.id, { ...base, tree: effects.tree }) },
  };
}

/** What is agreed to here holds for any answers in this run, and later for exactly the code that was shown. */
async function consentToTry(
  context: Context,
  template: Template,
  first?: Input,
): Promise<(rendering: Rendering) => boolean> {
  const consent = consentTo(context, template);
  if (context.noTasks || consent.isWhole) return () => !context.noTasks;
  // To agree to a rehearsal is not to agree to the real run, but the other way round it is.
  const covered = (rendering: Rendering) => {
    const code = codeOf(hooksIn(rendering));
    return consent.covers(code) || consent.covers({ rehearsal: code });
  };
  const rendering = first && context.ask && tryToRender(template.catalog, first);
  const sources = template.catalog.hooks ?? [];
  const branching = sources.filter(({ text }) => text?.includes('{%'));
  const isNew = first?.run?.operation === 'create';
  // In a new project the answers are still to come, and each of them makes other code.
  if (!first || !context.ask || (rendering && covered(rendering) && !isNew)) return covered;

  const code: Setup['code'] = [
    { title: OFFER },
    ...(rendering ? shownCode(hooksIn(rendering), (text) => text) : []),
    ...(rendering ? branching : sources).map(({ title, text }) => ({ title: `${title}, for any answers`, text })),
  ];
  if (isNew && consent.covers(code)) return () => true;
  if (!(await context.ask.consent(describeSource(template.fetched), code))) return () => false;
  if (rendering) await consent.remember(isNew ? code : { rehearsal: codeOf(hooksIn(rendering)) });
  return () => true;
}

function hooksIn({ tasks, tree }: Rendering) {
  const hooks = tasks.filter(({ hook }) => hook);
  return { tasks: hooks, scripts: scriptsOf(hooks, (path) => tree.get(path)) };
}

function tryToRender(catalog: Catalog, input: Input): Rendering | undefined {
  try {
    return catalog.render(input);
  } catch (error) {
    if (error instanceof FormworkError) return undefined;
    throw error;
  }
}
