import type { ActiveBlock, Block, Group } from '../../catalog/catalog.js';
import { drop, parseRef } from '../../catalog/picks.js';
import type { Choice, Question } from '../../catalog/question.js';
import type { Task } from '../../catalog/task.js';
import { warningsOf } from '../../session/apply/decide.js';
import type { Choices } from '../../session/session.js';
import { answerText, choicesOf } from './answers.js';
import { type Context, interviewOf, questionOf, type State } from './state.js';
import { groupsOnOffer } from './steps.js';

/** One line of a list. `title` is what a search looks in. */
export type Row = { id: string; title: string } & (
  | { kind: 'heading' }
  | { kind: 'preset'; name?: string }
  | { kind: 'block'; block: Block; ref: string; single: boolean; active?: ActiveBlock; why?: string }
  | { kind: 'new-item'; block: Block; why?: string }
  | { kind: 'none'; group: Group; chosen: boolean }
  | { kind: 'choice'; question: Question; choice: Choice }
  | { kind: 'apply' }
  | { kind: 'directory' }
  | { kind: 'answer'; question: Question }
  | { kind: 'skip'; path: string }
  | { kind: 'task'; task: Task }
  | { kind: 'warning' }
);

/** The rows that the cursor moves through: an open menu's, or else the step's. */
export function rowsOf(context: Context, state: State): Row[] {
  const { input, search } = state;
  const question = input && 'key' in input ? questionOf(context, state.choices, input.key) : undefined;
  const rows = question && input?.kind !== 'text' ? choiceRows(question) : stepRows(context, state);
  const words = search?.text.toLowerCase().split(' ').filter(Boolean) ?? [];
  if (words.length === 0) return rows;
  return rows.filter((row) => row.kind !== 'heading' && words.every((word) => searchText(row).includes(word)));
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

function blockRows(context: Context, state: State, group: Group): Row[] {
  const { selection } = interviewOf(context, state.choices);
  const single = group.choose !== 'any';
  const members = context.session.catalog.blocks.filter((block) => block.group === group.id);
  const sunk = (block: Block) => Number(state.last.includes(block.id));
  return members
    .sort((a, b) => sunk(a) - sunk(b))
    .flatMap((block): Row[] => {
      const why = selection.unavailable.get(block.id);
      const row = (ref: string, title: string): Row => {
        const active = selection.active.find((each) => each.ref === ref);
        const refusal = selection.refused.find((each) => each.ref === ref)?.why;
        return {
          kind: 'block',
          id: `block ${ref}`,
          title,
          block,
          ref,
          single,
          active,
          why: active ? undefined : (why ?? refusal),
        };
      };
      if (!block.multiple) return [row(block.id, block.title)];
      const items = [...new Set([...state.items, ...selection.active.map(({ ref }) => ref)])]
        .map((ref) => ({ ref, ...parseRef(ref) }))
        .filter(({ id, name }) => id === block.id && name !== undefined);
      return [
        ...items.map(({ ref, name }) => row(ref, `${block.title}: ${name}`)),
        { kind: 'new-item', id: `new ${block.id}`, title: block.title, block, why },
      ];
    });
}

function reviewRows(context: Context, state: State): Row[] {
  const { session, plan } = context;
  const { choices } = state;
  const { selection, questions } = interviewOf(context, choices);
  const section = (id: string, title: string, rows: Row[]): Row[] =>
    rows.length > 0 ? [{ kind: 'heading', id: `heading ${id}`, title }, ...rows] : [];
  const offered = groupsOnOffer(context, state);
  // What could not be had from the start is left out, unless it was picked and so is being lost.
  const worthARow = (row: Row) =>
    !('why' in row && row.why && state.last.includes(row.block.id)) ||
    (row.kind === 'block' && choices.blocks.includes(row.ref));
  const hidden = selection.active.flatMap((active): Row[] => {
    const block = session.catalog.blocks.find(({ id }) => id === active.id);
    if (!block || block.group || active.reason !== 'picked') return [];
    const title = active.name ? `${block.title}: ${active.name}` : block.title;
    return [{ kind: 'block', id: `block ${active.ref}`, title, block, ref: active.ref, single: false, active }];
  });
  const answers = questions
    .filter(({ asked }) => asked)
    .map((question): Row => ({ kind: 'answer', id: `answer ${question.key}`, title: question.key, question }));
  const folder: Row[] = session.operation === 'create' ? [{ kind: 'directory', id: 'directory', title: 'folder' }] : [];
  return [
    { kind: 'apply', id: 'apply', title: '' },
    ...section(
      'warnings',
      'Warnings',
      (plan ? warningsOf(plan) : []).map((title, index) => ({ kind: 'warning', id: `warning ${index}`, title })),
    ),
    ...session.catalog.groups.flatMap((group) => {
      const rows = blockRows(context, state, group).filter(worthARow);
      const shown = offered.includes(group) || rows.some((row) => row.kind === 'block');
      return shown ? section(`group ${group.id}`, group.title, rows) : [];
    }),
    ...section('hidden', 'Other blocks', hidden),
    ...section('options', 'Options', [...folder, ...answers]),
    ...section(
      'skipped',
      'Skipped',
      choices.skip.map((path) => ({ kind: 'skip', id: `skip ${path}`, title: path, path })),
    ),
    ...section(
      'tasks',
      'Tasks',
      (plan?.tasks ?? []).map((task, index) => ({ kind: 'task', id: `task ${index}`, title: '', task })),
    ),
  ];
}

function searchText(row: Row): string {
  if (row.kind === 'answer') return `${row.title} ${row.question.prompt} ${answerText(row.question)}`.toLowerCase();
  if (row.kind === 'task') return [row.task.run].flat().join(' ').toLowerCase();
  return ('block' in row ? `${row.title} ${row.block.id}` : row.title).toLowerCase();
}
