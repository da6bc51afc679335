import { commandText, shellWord } from '../../catalog/command-text.js';
import type { Task } from '../../catalog/task.js';
import type { ApplyEvent, Outcome, Session } from '../../session/session.js';
import { outputLines } from '../apply/run-log.js';
import { type Attempt, nextStage, plannedAgain } from '../apply/stage.js';
import { RESHAPES, taskTiming } from '../choose/details.js';
import type { Code } from '../dialogs/dialog.js';
import { withAnswer } from '../flow/answers.js';
import { type Context, questionOf } from '../flow/state.js';
import { counted } from '../kit/words.js';
import type { WizardOptions, WizardResult } from '../options.js';
import { askConsent } from './dialogs.js';
import { ask, BACK, say } from './prompt.js';
import { resolve } from './resolver.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Settles conflicts, secrets and consent, and applies. Gives `undefined` if the user goes back to the review. */
export async function apply(
  context: Context,
  first: Attempt,
  options: WizardOptions,
): Promise<WizardResult | undefined> {
  const { session } = context;
  for (let next = first; ; ) {
    const stage = nextStage(next, options.onConflict);
    if (!('attempt' in stage)) return undefined;
    const { attempt } = stage;
    if (stage.kind === 'resolve') {
      const resolutions = await resolve(stage.conflicts, {
        mask: (text) => session.mask(text),
        editor: options.editor,
        history: session.history,
      });
      if (!resolutions) return undefined;
      next = { ...attempt, resolutions };
    } else if (stage.kind === 'secret') {
      const { key, prompt } = stage.question;
      say('', 'New text needs a secret that is not stored.', prompt);
      const reply = await ask('Secret, not shown as you type:', { hidden: true });
      if (reply === BACK) return undefined;
      const choices = withAnswer(attempt.choices, key, reply);
      const problem = reply === '' ? 'An answer is needed.' : questionOf(context, choices, key)?.problem;
      say(problem);
      next = problem ? attempt : plannedAgain(attempt, choices, session.plan(choices));
    } else if (stage.kind === 'consent') {
      const code = [
        ...attempt.plan.tasks.map((task) => codeOf(task, session)),
        ...attempt.plan.scripts.map(({ path, text }) => ({
          title: `${path}, which a task may run:`,
          text: session.mask(text),
        })),
      ];
      next = { ...attempt, tasks: (await askConsent(session.source, code)) ? 'run' : 'skip' };
    } else return { outcome: await run(session, attempt), choices: attempt.choices };
  }
}

function codeOf(task: Task, session: Session): Code {
  const variables = Object.entries(task.env ?? {}).map(([name, value]) => `${name}=${shellWord(value)}`);
  const about = [taskTiming(task), typeof task.run === 'string' && 'A shell reads it.', task.reshapes && RESHAPES];
  const text = [about.filter(Boolean).join(' '), ...variables, task.script?.text ?? ''].join('\n');
  return { title: session.mask(commandText(task)), text: session.mask(text) };
}

async function run(session: Session, { plan, resolutions, tasks }: Attempt): Promise<Outcome> {
  // Output is told by whole lines, so that neither a secret nor an escape code is cut in two.
  let unfinished = '';
  const tell = (output: string) => say(...outputLines(output).map((line) => `  ${session.mask(line)}`));
  const onEvent = (event: ApplyEvent) => {
    if (event.kind === 'written') say(`Wrote ${counted(event.count, 'file')}.`);
    else if (event.kind === 'task') say(`Running ${session.mask(commandText(event.task))}`);
    else if (event.kind === 'output') {
      unfinished += event.text;
      const end = unfinished.lastIndexOf('\n') + 1;
      tell(unfinished.slice(0, end));
      unfinished = unfinished.slice(end);
    } else if (event.kind === 'task-done') {
      tell(unfinished);
      unfinished = '';
      say(`Task ${event.result.status}: ${session.mask(commandText(event.result.task))}`);
    }
  };
  const stopper = new AbortController();
  const stop = () => stopper.abort();
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await session.apply(plan, { resolutions, tasks, onEvent, signal: stopper.signal });
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
