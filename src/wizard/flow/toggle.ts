import type { Choices } from '../../session/session.js';
import { isWithin } from '../../tree/paths.js';
import { fieldWith } from '../kit/field.js';
import { withAnswer } from './answers.js';
import { inputEffect, rowEffect, toggledValues } from './effects.js';
import { openQuestion } from './enter.js';
import type { Row } from './row.js';
import type { Context, Fold, Input, State } from './state.js';

/** What Space does on a row. */
export function toggle(context: Context, state: State, row: Row | undefined): State {
  const { input, choices } = state;
  switch (row?.kind) {
    case 'fold':
      return { ...withFold(state, row.fold, !row.open), cursor: row.id, toggledFrom: undefined };
    case 'new-item':
      return row.why
        ? refuse(state, row.why)
        : open(state, row, { kind: 'item', block: row.block.id, field: fieldWith('') });
    case 'directory':
      return open(state, row, { kind: 'directory', field: fieldWith(choices.directory) });
    case 'answer':
      return { ...openQuestion(state, row.question), opener: row.id, toggledFrom: undefined };
    case 'task':
      return { ...state, skipTasks: !state.skipTasks };
    case 'choice': {
      if (input?.kind !== 'several') return state;
      if (row.choice.unavailable) return refuse(state, row.choice.unavailable);
      const toggledFrom = inputEffect(context, state, input).choices;
      return { ...state, input: { ...input, values: toggledValues(input, row) }, toggledFrom };
    }
    default: {
      const effect = rowEffect(context, state, row);
      if (effect.problem) return refuse(state, effect.problem);
      if (effect.choices !== choices)
        return { ...state, cursor: row?.id, choices: effect.choices, toggledFrom: choices };
      if (row?.kind !== 'block') return state;
      return refuse(withFold(state, 'blocks', true), 'One is needed here: pick another in its place.');
    }
  }
}

function withFold(state: State, fold: Fold, isOpen: boolean): State {
  const others = (state.unfolded ?? []).filter((each) => each !== fold);
  return { ...state, unfolded: isOpen ? [...others, fold] : others, seen: [] };
}

export function pickOrDrop(context: Context, state: State, row: Row | undefined, wanted: boolean): State {
  if (row?.kind === 'answer' && !wanted) {
    return { ...state, choices: withAnswer(state.choices, row.question.key, undefined), toggledFrom: state.choices };
  }
  const isOn = row?.kind === 'block' ? row.active !== undefined : row?.kind === 'task' && !state.skipTasks;
  const switchable = ['block', 'task', 'new-item', 'skip'].includes(row?.kind ?? '');
  return switchable && isOn !== wanted ? toggle(context, state, row) : state;
}

/** A file inside a skipped folder comes back with its folder. */
export function toggleSkip(choices: Choices, path: string): Choices {
  const covered = choices.skip.some((skipped) => isWithin(path, skipped));
  const skip = choices.skip.filter((skipped) => !isWithin(path, skipped) && !isWithin(skipped, path));
  return { ...choices, skip: covered ? skip : [...skip, path] };
}

export function open(state: State, row: Row | undefined, input: Input): State {
  return { ...state, input, opener: row?.id, cursor: row?.id, toggledFrom: undefined };
}

export function refuse(state: State, text: string): State {
  return { ...state, notice: { tone: 'bad', text } };
}
