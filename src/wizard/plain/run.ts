import { Cancelled, describeError, FormworkError } from '../../errors.js';
import { briefly } from '../../session/conflicts/history.js';
import type { Plan, Session } from '../../session/session.js';
import { inputEffect } from '../flow/effects.js';
import { finalChoices, firstGap, withoutSecrets } from '../flow/final-choices.js';
import { reduce } from '../flow/reducer.js';
import { startState } from '../flow/start.js';
import type { Context, State } from '../flow/state.js';
import { fieldWith } from '../kit/field.js';
import type { WizardOptions, WizardResult } from '../options.js';
import { editChoices } from '../review-file/edit.js';
import { apply } from './apply.js';
import { ask, askWord, BACK, say } from './prompt.js';
import { askStep } from './steps.js';
import { sayAnswers, sayDiff, sayFiles, saySummary } from './summary.js';

export { askConsent, choose } from './dialogs.js';
export { runResolver } from './resolver.js';

const NEWS_TOLD = 20;

/** The wizard, question by question, without colour or cursor movement. Throws `Cancelled` if the user leaves. */
export async function runWizard(session: Session, options: WizardOptions): Promise<WizardResult> {
  const context: Context = { session, mode: options.mode, dryRun: options.dryRun };
  let state = startState(context, options.start ?? session.initial);
  say(`formwork ${session.operation}, from ${session.source}`, session.greeting?.trim() || undefined);
  say(`Enter takes the answer in brackets. ${BACK} goes back a question. Ctrl-C cancels.`);
  for (;;) {
    const next = state.step.kind === 'review' ? await review(context, state, options) : await askStep(context, state);
    if (!('step' in next)) return next;
    if (next.choices !== state.choices) options.onChange?.(withoutSecrets(next.choices, next));
    say(next.notice && session.mask(next.notice.text));
    state = next.step === state.step ? next : { ...next, notice: undefined };
  }
}

async function review(context: Context, state: State, options: WizardOptions): Promise<State | WizardResult> {
  const { session } = context;
  const choices = finalChoices(context, state.choices);
  let plan: Plan | undefined;
  await told(session, async () => {
    plan = session.preview(choices);
    saySummary(context, state, plan);
  });
  const news = await session.history?.news();
  if (news) say(`${news.title}:`, briefly(news, NEWS_TOLD).join('\n'));
  const more = news && news.lines.length > NEWS_TOLD ? ['new'] : [];
  const words = [
    'yes',
    'answers',
    'files',
    'diff',
    ...more,
    'edit',
    ...(options.savePreset ? ['save'] : []),
    'back',
    'quit',
  ];
  for (;;) {
    const word = await askWord(options.dryRun ? 'Finish the dry run?' : 'Apply this?', words);
    if (word === 'quit') throw new Cancelled();
    if (word === 'back') return reduce(context, state, { type: 'back' });
    if (word === 'new') say(news?.lines.join('\n'));
    if (word === 'answers') sayAnswers(context, state);
    if (word === 'files' && plan) sayFiles(plan);
    if (word === 'diff' && plan) sayDiff(context, plan, (await ask('File or folder [all]:')).trim());
    const next = await told(session, async () => {
      if (word === 'save') await save(context, state, options);
      if (word === 'edit') return edit(context, state, options);
      if (word !== 'yes') return undefined;
      const gap = firstGap(context, state.choices);
      if (gap) return void say(gap.text);
      const checked = session.plan(choices);
      return options.dryRun ? { choices } : apply(context, { choices, plan: checked }, options);
    });
    if (next) return next;
  }
}

/** An error that is meant for users is told, and the review goes on, so that no answer is lost to it. */
async function told<T>(session: Session, work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof FormworkError) || error instanceof Cancelled) throw error;
    say(`Error: ${session.mask(describeError(error))}`);
    return undefined;
  }
}

async function edit(context: Context, state: State, options: WizardOptions): Promise<State | undefined> {
  const choices = await editChoices(context.session, state.choices, {
    editor: await options.editor(),
    interactive: true,
  });
  if (!choices) say('Nothing changed.');
  return choices && reduce(context, state, { type: 'replace', choices });
}

async function save(context: Context, state: State, { savePreset }: WizardOptions): Promise<void> {
  const name = (await ask('Name of the preset:')).trim();
  const { problem } = inputEffect(context, state, { kind: 'preset-name', field: fieldWith(name) });
  if (!problem) await savePreset?.(name, withoutSecrets(finalChoices(context, state.choices), state));
  say(problem ?? `Saved. Use it with --preset ${name}`);
}
