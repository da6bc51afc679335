import { describeError } from '../../errors.js';
import type { Choices } from '../../session/session.js';
import { isWithin } from '../../tree/paths.js';
import type { Key } from '../kit/decode-keys.js';
import { editField, fieldWith } from '../kit/field.js';
import { clamp } from '../kit/scroll.js';
import { withAnswer } from './answers.js';
import { type Effect, inputEffect, rowEffect, toggledValues } from './effects.js';
import { enter, openQuestion, refresh } from './enter.js';
import { isMenu, type Row, rowAtCursor, rowsOf } from './rows.js';
import { type Context, type Input, interviewOf, type Notice, questionOf, type State } from './state.js';
import { neighbour } from './steps.js';

export type Action =
  | { type: 'move'; by: number }
  /** A key for the open field or search. */
  | { type: 'type'; key: Key }
  | { type: 'accept' | 'back' | 'toggle' | 'pick' | 'drop' | 'review' | 'search' | 'name-preset' }
  | { type: 'skip'; path: string }
  /** New choices from the editor, or the same ones under a reloaded template. */
  | { type: 'replace'; choices?: Choices; notice?: Notice }
  | { type: 'notice'; notice: Notice; cursor?: string };

export function reduce(context: Context, previous: State, action: Action): State {
  const state = { ...previous, notice: undefined };
  try {
    const next = decide(context, state, action);
    return next.choices === state.choices && action.type !== 'replace' ? next : remember(context, next);
  } catch (error) {
    return refuse(state, describeError(error));
  }
}

/** Notes the items and secrets that the choices hold. */
export function remember(context: Context, state: State): State {
  const { questions } = interviewOf(context, state.choices);
  const secrets = questions.flatMap(({ type, key }) => (type === 'secret' ? key : []));
  return {
    ...state,
    secrets: [...new Set([...state.secrets, ...secrets])],
    items: [
      ...new Set([
        ...state.items,
        ...[...context.session.recorded.blocks, ...state.choices.blocks].filter((ref) => ref.includes(':')),
      ]),
    ],
  };
}

function decide(context: Context, state: State, action: Action): State {
  const rows = rowsOf(context, state);
  const row = rowAtCursor(rows, state.cursor);
  switch (action.type) {
    case 'move': {
      const stops = rows.filter(({ kind }) => kind !== 'heading');
      const target = stops[clamp(stops.indexOf(row as Row) + action.by, 0, stops.length - 1)];
      return { ...state, cursor: target?.id ?? state.cursor, toggledFrom: undefined };
    }
    case 'type':
      return type(context, state, action.key);
    case 'search':
      return { ...state, search: fieldWith(''), toggledFrom: undefined };
    case 'accept':
      return accept(context, state, row);
    case 'back':
      return back(context, state);
    case 'toggle':
      return toggle(context, state, row);
    case 'pick':
    case 'drop':
      return pickOrDrop(context, state, row, action.type === 'pick');
    case 'review':
      return enter(context, keepTyped(context, state), { kind: 'review' });
    case 'name-preset':
      return open(state, row, { kind: 'preset-name', field: fieldWith('') });
    case 'skip':
      return { ...state, choices: toggleSkip(state.choices, action.path), toggledFrom: undefined };
    case 'replace': {
      const replaced = action.choices ? { ...state, choices: action.choices, input: undefined } : state;
      const toggledFrom = action.choices && state.choices;
      return { ...refresh(context, replaced), toggledFrom, notice: action.notice };
    }
    case 'notice':
      return { ...state, notice: action.notice, cursor: action.cursor ?? state.cursor };
  }
}

function type(context: Context, state: State, key: Key): State {
  const { search, input } = state;
  if (search) return { ...state, search: editField(search, key) };
  if (!input || !('field' in input)) return state;
  const multiline = input.kind === 'text' && isMultiline(context, state, input.key);
  return { ...state, input: { ...input, field: editField(input.field, key, multiline) }, toggledFrom: undefined };
}

export function isMultiline(context: Context, { choices }: State, key: string): boolean {
  const type = questionOf(context, choices, key)?.type;
  return type === 'text' || type === 'data';
}

function accept(context: Context, state: State, row: Row | undefined): State {
  const { input, step, search } = state;
  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  const menu = input ? input.kind === 'one' : step.kind === 'preset' || (group && isMenu(context, group));
  if (search && !(menu && row)) return { ...state, search: undefined, cursor: row?.id ?? state.cursor };
  if (!input && step.kind === 'review') return toggle(context, state, row);

  let effect: Effect = { choices: state.choices };
  if (menu) effect = rowEffect(context, state, row);
  else if (input) effect = inputEffect(context, state, input);
  if (effect.problem) return refuse(state, effect.problem);
  const next = { ...state, choices: effect.choices, preset: row?.kind === 'preset' ? row.name : state.preset };
  if (state.opener) return { ...close(next), toggledFrom: next.choices === state.choices ? undefined : state.choices };
  if (group && interviewOf(context, next.choices).selection.unfilled.includes(group.id)) {
    return refuse(state, 'Pick one to go on.');
  }
  return enter(context, next, neighbour(context, next, 1) ?? { kind: 'review' });
}

function back(context: Context, state: State): State {
  if (state.search) return { ...state, search: undefined };
  if (state.opener) return close(state);
  const step = neighbour(context, state, -1);
  if (!step) return { ...state, notice: { tone: 'good', text: 'This is the first step. ctrl+c leaves.' } };
  return enter(context, keepTyped(context, state), step);
}

/** Leaving a question keeps what was typed, even if it is not yet a good answer. */
export function keepTyped(context: Context, state: State): State {
  return state.input ? { ...state, choices: inputEffect(context, state, state.input).choices } : state;
}

function toggle(context: Context, state: State, row: Row | undefined): State {
  const { input, choices } = state;
  switch (row?.kind) {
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
      return row?.kind === 'block' ? refuse(state, 'One is needed here: pick another in its place.') : state;
    }
  }
}

function pickOrDrop(context: Context, state: State, row: Row | undefined, wanted: boolean): State {
  if (row?.kind === 'answer' && !wanted) {
    return { ...state, choices: withAnswer(state.choices, row.question.key, undefined), toggledFrom: state.choices };
  }
  const isOn = row?.kind === 'block' ? row.active !== undefined : row?.kind === 'task' && !state.skipTasks;
  const switchable = ['block', 'task', 'new-item', 'skip'].includes(row?.kind ?? '');
  return switchable && isOn !== wanted ? toggle(context, state, row) : state;
}

/** A file inside a skipped folder comes back with its folder. */
function toggleSkip(choices: Choices, path: string): Choices {
  const covered = choices.skip.some((skipped) => isWithin(path, skipped));
  const skip = choices.skip.filter((skipped) => !isWithin(path, skipped) && !isWithin(skipped, path));
  return { ...choices, skip: covered ? skip : [...skip, path] };
}

function open(state: State, row: Row | undefined, input: Input): State {
  return { ...state, input, opener: row?.id, cursor: row?.id, toggledFrom: undefined };
}

function close(state: State): State {
  return {
    ...state,
    input: undefined,
    opener: undefined,
    search: undefined,
    cursor: state.opener,
    toggledFrom: undefined,
  };
}

function refuse(state: State, text: string): State {
  return { ...state, notice: { tone: 'bad', text } };
}
