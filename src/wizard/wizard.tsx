import { useState } from 'react';
import { Cancelled, ConflictError, describeError, FormworkError } from '../errors.js';
import type { Session } from '../session/session.js';
import { Closing, Failure } from './apply/closing.js';
import { TaskConsent } from './apply/consent.js';
import { Progress, type RunResult } from './apply/progress.js';
import { Secret } from './apply/secret.js';
import { type Attempt, nextStage, plannedAgain, type Stage } from './apply/stage.js';
import { Choose } from './choose/choose.js';
import { withAnswer } from './flow/answers.js';
import { finalChoices, firstGap } from './flow/final-choices.js';
import { questionOf, type State } from './flow/state.js';
import { heading } from './header.js';
import { type Line, wrap } from './kit/line.js';
import { Page, usePageWidth } from './kit/page.js';
import type { WizardOptions, WizardResult } from './options.js';
import { Resolver } from './resolver/resolver.js';
import type { Ending } from './terminal.js';
import { useChoosing } from './use-choosing.js';
import { useSlices } from './use-slices.js';

interface WizardProps {
  session: Session;
  start: State;
  options: WizardOptions;
  ending: Ending<WizardResult>;
}

/** Leads from the choices, through whatever must still be decided, to the run and its closing screen. */
export function Wizard({ session: first, start, options, ending }: WizardProps) {
  const [stage, setStage] = useState<Stage>({ kind: first.greeting?.trim() ? 'greeting' : 'choose' });
  const watching = options.watch === true && (stage.kind === 'choose' || stage.kind === 'greeting');
  const { context, state, update, notify, loadError, ...commands } = useChoosing(first, start, options, watching);
  const { session } = context;
  const header = heading(context, state.choices);
  const toChoices = () => setStage({ kind: 'choose' });

  /** An error that is meant for users is shown in the review, where it can be mended. */
  const showInReview = (error: unknown) => {
    if (!(error instanceof FormworkError)) return ending.fail(error);
    toChoices();
    notify('bad', session.mask(describeError(error)));
  };
  const orReview = useSlices(showInReview);
  const advance = (attempt: Attempt) => orReview(() => setStage(nextStage(attempt, options.onConflict)));

  const apply = () =>
    orReview(() => {
      const gap = firstGap(context, state.choices);
      if (gap) return notify('bad', gap.text, gap.row);
      if (loadError) return notify('bad', 'Mend the template first.');
      const choices = finalChoices(context, state.choices);
      const plan = session.plan(choices);
      if (options.dryRun) return ending.done({ choices });
      advance({ choices, plan, tasks: state.skipTasks ? 'skip' : undefined });
    });

  const answerSecret = (attempt: Attempt, key: string, text: string) => {
    const choices = withAnswer(attempt.choices, key, text);
    const problem = text === '' ? 'An answer is needed.' : questionOf(context, choices, key)?.problem;
    if (!problem) orReview(() => advance(plannedAgain(attempt, choices, session.plan(choices))));
    return problem;
  };

  const ended = ({ choices }: Attempt, result: RunResult) => {
    const { outcome, jobs, stopped } = result;
    if (outcome)
      return stopped ? ending.done({ outcome, choices }) : setStage({ kind: 'done', outcome, choices, jobs });
    const { error } = result;
    if (stopped || error instanceof Cancelled || !(error instanceof FormworkError)) return ending.fail(error);
    if (!(error instanceof ConflictError)) return setStage({ kind: 'failed', error, jobs });
    toChoices();
    notify('bad', `${error.message} The preview now shows the files as they are.`);
  };

  switch (stage.kind) {
    case 'greeting':
      return <Greeting header={header} session={session} onNext={toChoices} />;
    case 'choose':
      return <Choose {...{ context, state, update, loadError }} commands={{ ...commands, apply }} />;
    case 'resolve':
      return (
        <Resolver
          files={stage.conflicts}
          mask={(text) => session.mask(text)}
          editor={options.editor}
          history={session.history}
          onDone={(resolutions) => advance({ ...stage.attempt, resolutions })}
          onBack={toChoices}
        />
      );
    case 'secret': {
      const { attempt, question } = stage;
      const onAnswer = (text: string) => answerSecret(attempt, question.key, text);
      return <Secret key={question.key} {...{ header, question, onAnswer }} onBack={toChoices} />;
    }
    case 'consent': {
      const onReply = (tasks: 'run' | 'skip') => advance({ ...stage.attempt, tasks });
      return <TaskConsent {...{ header, session, onReply }} plan={stage.attempt.plan} onBack={toChoices} />;
    }
    case 'run': {
      const onEnd = (result: RunResult) => ended(stage.attempt, result);
      return <Progress {...{ header, session, onEnd }} attempt={stage.attempt} onSignal={ending.onSignal} />;
    }
    case 'failed':
      return <Failure {...{ header, session }} {...stage} onBack={toChoices} onQuit={() => ending.fail(stage.error)} />;
    case 'done': {
      const { outcome, choices, jobs } = stage;
      return <Closing {...{ header, session, outcome, jobs }} onClose={() => ending.done({ outcome, choices })} />;
    }
  }
}

function Greeting({ header, session, onNext }: { header: Line; session: Session; onNext(): void }) {
  const lines = wrap(session.greeting?.trim() ?? '', usePageWidth());
  return (
    <Page
      header={header}
      title={session.source}
      lines={lines}
      keys={[{ keys: ['enter'], label: 'start', run: onNext }]}
    />
  );
}
