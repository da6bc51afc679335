import type { Block, Group } from '../../catalog/catalog.js';
import { drop, parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import type { Choices } from '../../session/session.js';
import { answerText, choicesOf } from './answers.js';
import { blockRows } from './block-rows.js';
import { reviewRows } from './review-rows.js';
import type { Row } from './row.js';
import { type Context, questionOf, type State } from './state.js';

/** The rows that the cursor moves through: an open menu's, or else the step's. */
export function rowsOf(context: Context, state: State): Row[] {
  const { input, search } = state;
  const question = input && 'key' in input ? questionOf(context, state.choices, input.key) : undefined;
  const words = search?.text.toLowerCase().split(/\s/).filter(Boolean) ?? [];
  const listed: State = words.length > 0 ? { ...state, unfolded: ['blocks', 'options'] } : state;
  const rows = question && input?.kind !== 'text' ? choiceRows(question) : stepRows(context, listed);
  if (words.length === 0) return rows;
  return rows.filter(
    (row) => row.kind !== 'heading' && row.kind !== 'fold' && words.every((word) => searchText(row).includes(word)),
  );
}

export function rowAtCursor(rows: Row[], cursor: string | undefined): Row | undefined {
  return rows.find((row) => row.id === cursor) ?? rows.find((row) => row.kind !== 'heading');
}

export function stepRows(context: Context, state: State): Row[] {
  const { step } = state;
  const { presets, groups } = context.session.catalog;
  if (step.kind === 'review') return reviewRows(context, state);
  if (step.kind === 'preset') {
    return [undefined, ...Object.keys(presets)].map((name) => ({
      kind: 'preset',
      id: `preset ${name ?? ''}`,
      title: name ?? 'No preset',
      name,
    }));
  }
  const group = groups.find(({ id }) => step.kind === 'group' && id === step.id);
  if (!group) return [];
  const rows = blockRows(context, state, group);
  if (group.choose !== 'at-most-one' || !isMenu(context, group)) return rows;
  const chosen = !rows.some((row) => row.kind === 'block' && row.active);
  return [{ kind: 'none', id: 'none', title: 'None', group, chosen }, ...rows];
}

/** Whether a group is a menu, where Enter picks the row under the cursor, and not a list of boxes. */
export function isMenu({ session }: Context, group: Group): boolean {
  return group.choose !== 'any' && !session.catalog.blocks.some((block) => block.group === group.id && block.multiple);
}

/** Whether the list on screen is a menu. */
export function isPickingOne(context: Context, { input, step }: State): boolean {
  if (input) return input.kind === 'one';
  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  return step.kind === 'preset' || (group !== undefined && isMenu(context, group));
}

export function withoutGroup({ session }: Context, choices: Choices, group: Group): Choices {
  const chosen = (block: Block) => block.default || choices.blocks.some((ref) => parseRef(ref).id === block.id);
  return session.catalog.blocks
    .filter((block) => block.group === group.id && chosen(block))
    .reduce((rest, block) => drop(rest, block.id), choices);
}

function choiceRows(question: Question): Row[] {
  return choicesOf(question).map((choice, index) => ({
    kind: 'choice',
    id: `choice ${index}`,
    title: choice.label,
    question,
    choice,
  }));
}

function searchText(row: Row): string {
  if (row.kind === 'answer')
    return `${row.title} ${row.question.key} ${row.question.prompt} ${answerText(row.question)}`.toLowerCase();
  if (row.kind === 'task') return [row.task.run].flat().join(' ').toLowerCase();
  return ('block' in row ? `${row.title} ${row.block.id}` : row.title).toLowerCase();
}
