import type { Choices } from '../../session/session.js';
import { enter } from './enter.js';
import { remember } from './reducer.js';
import type { Context, State, Step } from './state.js';
import { stepsOf } from './steps.js';

/** The first state. A name or picks that were given skip their step, and going back still reaches it. */
export function startState(context: Context, choices: Choices): State {
  const review: Step = { kind: 'review' };
  const blank = remember(context, {
    choices,
    step: review,
    visited: [],
    items: [],
    last: [],
    secrets: [],
    skipTasks: false,
  });
  const given = ({ kind }: Step) =>
    kind === 'name'
      ? choices.directory !== '' && !context.session.directoryProblem(choices.directory)
      : kind === 'preset' && choices.blocks.length + choices.without.length > 0;
  return enter(context, blank, stepsOf(context, blank).find((step) => !given(step)) ?? review);
}
