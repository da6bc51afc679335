import { commandText } from '../../catalog/command-text.js';
import type { Layer } from '../../catalog/recipe.js';
import type { Task } from '../../catalog/task.js';
import type { Project } from '../../project/project.js';
import { scriptsOf, shownCode } from '../../tasks/code.js';
import type { Context } from '../context.js';
import { consentTo } from './activate.js';
import { recordedInput } from './recorded.js';
import { describeSource, type Template } from './template.js';

/**
 * Whether the commands that list choices may run in a project. What its recipe fills them with, and a script that they
 * start, can come from a teammate or an update, so the commands as they are written do not settle it.
 */
export async function mayLookUp(
  context: Context,
  written: Template,
  activated: Template,
  project: Project | undefined,
  layer: Layer | undefined,
): Promise<boolean> {
  const consent = consentTo(context, written);
  if (!activated.activated || consent.isWhole || !project?.recipe || !layer) return activated.activated === true;
  const commands = new Map<string, Task>();
  activated.catalog.interview({
    ...recordedInput(activated.catalog, project.recipe, layer, project.root),
    lookUp(lookup) {
      if ('run' in lookup)
        commands.set(commandText(lookup), { ...lookup, cwd: '.', on: [], stage: 'before', optional: true });
      return undefined;
    },
  });
  const tasks = [...commands.values()];
  const code = shownCode({ tasks, scripts: scriptsOf(tasks, project.disk.at) }, (text) => text);
  const isAsWritten = (title: string) =>
    written.catalog.setup?.code.some((each) => each.title.startsWith(`${title} (`));
  if (code.every(({ title }) => isAsWritten(title)) || consent.covers(code)) return true;
  if (await context.ask?.consent(describeSource(written.fetched), code)) {
    await consent.remember(code);
    return true;
  }
  context.notify(`Not run without --trust, so that any answer is taken: ${[...commands.keys()].join(', ')}.`);
  return false;
}
