import { commandText } from '../../catalog/command-text.js';
import type { Task } from '../../catalog/task.js';
import { Cancelled, RunError } from '../../errors.js';
import { fileIn } from '../../project/real-disk.js';
import { type Consent, consentFor } from '../../tasks/consent.js';
import { createLookUp, type LookUp } from '../../tasks/lookups.js';
import type { Context } from '../context.js';
import { BUILT_IN, describeSource, type Template } from './template.js';

export function consentTo({ trust, consents }: Pick<Context, 'trust' | 'consents'>, { fetched }: Template): Consent {
  const trusted = fetched.source === BUILT_IN || trust === true;
  return consentFor({ ...fetched, title: describeSource(fetched), trusted }, consents);
}

export function lookUpFor({ cwd, notify }: Pick<Context, 'cwd' | 'notify'>, { activated }: Template): Promise<LookUp> {
  return createLookUp({ mayRun: activated === true, cwd, notify, fileIn });
}

/** Runs the code that shapes a template's questions and files, if the user agrees to it. */
export async function activate(context: Context, template: Template): Promise<Template> {
  const { setup } = template.catalog;
  if (!setup || template.activated) return template;
  const titles = setup.code.map(({ title }) => title);
  const consent = consentTo(context, template);
  if (!consent.covers(setup.code)) {
    if (setup.essential && !context.ask) return template;
    if (!context.noTasks && !context.ask) throw consent.missing(titles);
    if (
      (context.noTasks && !setup.essential) ||
      !(await context.ask?.consent(describeSource(template.fetched), setup.code))
    ) {
      if (setup.essential) return template;
      context.notify(`Not run, so that the result may differ from what the template intends: ${titles.join(', ')}.`);
      return template;
    }
    if (!setup.askEachTime) await consent.remember(setup.code);
  }
  const run = async (task: Task, folder: string) => {
    if (context.noTasks) return;
    const { runTask } = await import('../../tasks/run-task.js');
    const problem = await context.interruptible(() => runTask(task, folder, context));
    if (context.signal?.aborted) throw new Cancelled();
    if (problem) throw new RunError(`${commandText(task)} failed: ${problem}.`, { hint: 'Nothing was written.' });
  };
  const { programsIn } = await import('../../tasks/python/bridge.js');
  const catalog = await setup.activate(run, programsIn(context.cwd));
  return { ...template, catalog: { ...catalog, name: template.catalog.name }, activated: true };
}
