import type { Block } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { fieldWith } from '../kit/field.js';
import { choicesOf, inputFor, sameData } from './answers.js';
import { stepRows } from './rows.js';
import { type Context, interviewOf, questionOf, type State, type Step } from './state.js';
import { neighbour, stepId, stepsOf } from './steps.js';

/** The state on arriving at a step, with the cursor on what is chosen there. */
export function enter(context: Context, from: State, step: Step): State {
  const { choices, preset, items, secrets, skipTasks } = from;
  const last = outOfPlace(context, from);
  const visited = [...new Set([...from.visited, stepId(step)])];
  const state: State = { choices, preset, items, secrets, skipTasks, step, last, visited };
  switch (step.kind) {
    case 'name':
      return { ...state, input: { kind: 'directory', field: fieldWith(choices.directory) } };
    case 'preset':
      return { ...state, cursor: `preset ${preset ?? ''}` };
    case 'group': {
      const chosen = stepRows(context, state).find((row) => row.kind === 'block' && row.single && row.active);
      return { ...state, cursor: chosen?.id };
    }
    case 'question': {
      const question = questionOf(context, choices, step.key);
      return question ? openQuestion(state, question) : state;
    }
    case 'review':
      return state;
  }
}

/** Unavailable blocks, except those that are merely the alternative to one that is in. */
function outOfPlace(context: Context, { choices }: State): string[] {
  const { blocks } = context.session.catalog;
  const { unavailable, active } = interviewOf(context, choices).selection;
  const present = blocks.filter(({ id }) => active.some((block) => block.id === id));
  const isAlternative = ({ id, group, excludes }: Block) =>
    present.some((other) => other.group === group && (other.excludes.includes(id) || excludes.includes(other.id)));
  return blocks.filter((block) => unavailable.has(block.id) && !isAlternative(block)).map(({ id }) => id);
}

export function openQuestion(state: State, question: Question): State {
  const input = inputFor(question, state.choices);
  const chosen = choicesOf(question).findIndex(({ value }) => sameData(value, question.value));
  return { ...state, input, search: undefined, cursor: input.kind === 'text' ? state.cursor : `choice ${chosen}` };
}

/** Stays on the step after the choices or the template changed under it, or moves on if it is gone. */
export function refresh(context: Context, state: State): State {
  const { step, input } = state;
  if (!stepsOf(context, state).some((each) => stepId(each) === stepId(step))) {
    return enter(context, state, neighbour(context, state, 1) ?? { kind: 'review' });
  }
  const question = input && 'key' in input ? questionOf(context, state.choices, input.key) : undefined;
  const untouched = input?.kind === 'text' && input.field.selected;
  const fits = input && (!('key' in input) || (question && inputFor(question, state.choices).kind === input.kind));
  if (fits && !untouched) return state;
  const entered = enter(context, state, step);
  return step.kind === 'question' ? entered : { ...entered, cursor: state.opener ?? state.cursor };
}
