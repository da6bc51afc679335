import type { OptionType } from '../../catalog/question.js';
import { describeError } from '../../errors.js';
import type { Choices } from '../../session/session.js';
import type { Key } from '../kit/decode-keys.js';
import { editField, fieldWith } from '../kit/field.js';
import { clamp } from '../kit/scroll.js';
import { type Effect, inputEffect, rowEffect } from './effects.js';
import { enter, refresh } from './enter.js';
import type { Row } from './row.js';
import { isPickingOne, rowAtCursor, rowsOf } from './rows.js';
import { type Context, interviewOf, type Notice, questionOf, type State, type Step } from './state.js';
import { neighbour } from './steps.js';
import { open, pickOrDrop, refuse, toggle, toggleSkip } from './toggle.js';

export type Verb = 'accept' | 'back' | 'toggle' | 'pick' | 'drop' | 'review' | 'search' | 'name-preset';

export type Action =
  | { type: 'move'; by: number }
  | { type: 'point'; id: string }
  | { type: 'go'; step: Step }
  /** A key for the open field or search. */
  | { type: 'type'; key: Key }
  | { type: Verb }
  | { type: 'skip'; path: string }
  /** New choices from the editor, or the same ones under a reloaded template. */
  | { type: 'replace'; choices?: Choices; notice?: Notice }
  | { type: 'notice'; notice: Notice; cursor?: string };

export function reduce(context: Context, previous: State, action: Action): State {
  const { cursor, search, seen = [] } = previous;
  const isNew = cursor !== undefined && !search && !seen.includes(cursor);
  const state = { ...previous, notice: undefined, seen: isNew ? [...seen, cursor] : seen };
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
    case 'point':
      return { ...state, cursor: action.id, toggledFrom: undefined };
    case 'go':
      return enter(context, state.opener ? state : keepTyped(context, state), action.step);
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
  const question = input.kind === 'text' ? questionOf(context, state.choices, input.key) : undefined;
  const field = editField(input.field, key, multiline, question && JOINTS[question.type]);
  return { ...state, input: { ...input, field }, toggledFrom: undefined };
}

/** What stands between pasted lines, where a space would be wrong: a private key keeps its own. */
const JOINTS: Partial<Record<OptionType, string>> = { list: ', ', secret: '\n' };

export function isMultiline(context: Context, { choices }: State, key: string): boolean {
  const type = questionOf(context, choices, key)?.type;
  return type === 'text' || type === 'data';
}

function accept(context: Context, state: State, row: Row | undefined): State {
  const { input, step, search } = state;
  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  const menu = isPickingOne(context, state);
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
