import type { Input } from '../catalog/catalog.js';
import type { Project } from '../project/project.js';
import { apply } from './apply.js';
import { choose } from './choose.js';
import type { Context } from './context.js';
import { withRealRun } from './hooks/real-run.js';
import { load } from './load.js';
import { reconcile } from './reconcile.js';
import { render } from './render.js';
import type { Opening } from './request.js';
import type { ApplyOptions, Choices, Plan } from './session.js';

/**
 * The five steps of every command that changes a project. The first is taken once. The next three are pure, and are
 * taken again for each change of mind.
 */
export async function openSteps(context: Context, opening: Opening) {
  const loaded = await load(context, opening);
  const { catalog } = loaded.template;

  const plan = (project: Project, choices: Choices, hooks?: Input['hooks']): Plan => {
    const chosen = choose(loaded, opening, choices);
    const rendered = render(catalog, { ...chosen.secrets.input, hooks }, choices.skip, loaded.recorded?.held);
    const planned = reconcile(project, chosen, rendered, { ...opening, ...loaded, noTasks: context.noTasks });
    return withRealRun(planned, () => plan(project, choices, 'off'));
  };

  return {
    loaded,
    plan,
    apply: (planned: Plan, options: ApplyOptions & { mask(text: string): string }) =>
      apply(planned, { ...context, ...opening, ...loaded, planAgain: plan }, options),
  };
}
