import { hash } from 'node:crypto';
import { commandText } from '../catalog/command-text.js';
import type { Task } from '../catalog/task.js';
import { Cancelled, RunError, UsageError } from '../errors.js';
import type { Context } from './context.js';
import { BUILT_IN, describeSource, type Template } from './load-template.js';

/** Whether this code of this template may run without a question. */
export function mayRun(context: Context, template: Template, code: unknown): boolean {
  return (
    template.fetched.source === BUILT_IN || context.trust === true || context.consents.has(digestOf(template, code))
  );
}

export function remember(context: Context, template: Template, code: unknown): Promise<void> {
  return context.consents.add(digestOf(template, code), describeSource(template.fetched));
}

/** The parts of tasks that decide what they do. Consent is given for exactly these. */
export function codeOf(tasks: Task[]): unknown {
  return tasks.map(({ run, script, cwd, env }) => [run, script?.text, cwd, env]);
}

export function consentNeeded(template: Template, titles: string[]): UsageError {
  const list = titles.map((title) => `  ${title.replaceAll('\n', '\n  ')}`).join('\n');
  return new UsageError(`The template ${describeSource(template.fetched)} wants to run code:\n${list}`, {
    hint: 'Nothing was written. Pass --trust to let it, or --no-tasks to go on without.',
  });
}

/** Runs the code that shapes a template's questions and files, if the user agrees to it. */
export async function activate(context: Context, template: Template): Promise<Template> {
  const { setup } = template.catalog;
  if (!setup || template.activated) return template;
  const titles = setup.code.map(({ title }) => title);
  if (!mayRun(context, template, setup.code)) {
    if (!context.noTasks && !context.ask) throw consentNeeded(template, titles);
    if (context.noTasks || !(await context.ask?.consent(describeSource(template.fetched), setup.code))) {
      context.notify(`Not run, so that the result may differ from what the template intends: ${titles.join(', ')}.`);
      return template;
    }
    await remember(context, template, setup.code);
  }
  const catalog = await setup.activate(async (task, folder) => {
    if (context.noTasks) return;
    const { runTask } = await import('../project/run-task.js');
    const problem = await runTask(task, folder, context);
    if (context.signal?.aborted) throw new Cancelled();
    if (problem) throw new RunError(`${commandText(task)} failed: ${problem}.`, { hint: 'Nothing was written.' });
  });
  return { ...template, catalog: { ...catalog, name: template.catalog.name }, activated: true };
}

function digestOf({ fetched }: Template, code: unknown): string {
  return hash('sha256', JSON.stringify([fetched.source, fetched.directory, code]));
}
