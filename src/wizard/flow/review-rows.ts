import type { Group } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { warningsOf } from '../../session/apply/decide.js';
import type { Choices } from '../../session/session.js';
import { own } from '../../tree/data.js';
import { sameData } from './answers.js';
import { blockRows } from './block-rows.js';
import type { Row } from './row.js';
import { type Context, type Fold, interviewOf, type State } from './state.js';
import { groupsOnOffer } from './steps.js';
import { questionTitle } from './titles.js';

/** What will happen. The blocks that are not picked and the answers at their defaults are folded away. */
export function reviewRows(context: Context, state: State): Row[] {
  const { plan } = context;
  const warnings = (plan ? warningsOf(plan) : []).map(
    (title, index): Row => ({ kind: 'warning', id: `warning ${index}`, title }),
  );
  const skipped = state.choices.skip.map((path): Row => ({ kind: 'skip', id: `skip ${path}`, title: path, path }));
  const tasks = (plan?.tasks ?? []).map((task, index): Row => ({ kind: 'task', id: `task ${index}`, title: '', task }));
  return [
    { kind: 'apply', id: 'apply', title: '' },
    { kind: 'heading', id: 'counts', title: '' },
    ...section('warnings', 'Warnings', warnings),
    ...blockSection(context, state),
    ...optionSection(context, state),
    ...section('skipped', 'Skipped', skipped),
    ...section('tasks', 'Tasks', tasks),
  ];
}

/** Whether an answer is worth a look: it is not its default, or in a project it is new or has just been changed. */
export function standsOut({ session }: Context, { answers }: Choices, question: Question): boolean {
  const { key, problem, value } = question;
  if (problem || !sameData(value, question.default)) return true;
  if (session.operation === 'create' || session.operation === 'adopt') return false;
  return !session.recorded.keys.includes(key) || !sameData(own(session.initial.answers, key), own(answers, key));
}

function section(id: string, title: string, rows: Row[]): Row[] {
  return rows.length > 0 ? [{ kind: 'heading', id: `heading ${id}`, title }, ...rows] : [];
}

function folding(state: State, fold: Fold, title: string, all: Row[], leads: (row: Row) => boolean): Row[] {
  const rows = all.filter(({ kind }) => kind !== 'heading');
  const shown = rows.filter((row) => leads(row) || row.id === state.cursor || state.seen?.includes(row.id));
  const open = state.unfolded?.includes(fold) === true;
  if (!open && shown.length === rows.length) return section(fold, title, rows);
  const more = rows.length - shown.length;
  return [{ kind: 'fold', id: `fold ${fold}`, title, fold, open, more }, ...(open ? all : shown)];
}

function blockSection(context: Context, state: State): Row[] {
  const { catalog, recorded } = context.session;
  const { choices } = state;
  const { selection } = interviewOf(context, choices);
  const offered = groupsOnOffer(context, state);
  // What could not be had from the start is left out, unless it was picked and so is being lost.
  const worthARow = (row: Row) =>
    !('why' in row && row.why && state.last.includes(row.block.id)) ||
    (row.kind === 'block' && choices.blocks.includes(row.ref));
  const groupRows = (group: Group) => {
    const rows = blockRows(context, state, group).filter(worthARow);
    const shown = offered.includes(group) || rows.some((row) => row.kind === 'block');
    return shown ? section(`group ${group.id}`, group.title, rows) : [];
  };
  const ungrouped = selection.active.flatMap((active): Row[] => {
    const block = catalog.blocks.find(({ id }) => id === active.id);
    if (!block || block.group || active.reason !== 'picked') return [];
    const title = active.name ? `${block.title}: ${active.name}` : block.title;
    return [{ kind: 'block', id: `block ${active.ref}`, title, block, ref: active.ref, single: false, active }];
  });
  const leads = (row: Row) =>
    ('block' in row && selection.unfilled.includes(row.block.group ?? '')) ||
    (row.kind === 'block' &&
      (row.active !== undefined || choices.blocks.includes(row.ref) || recorded.blocks.includes(row.ref)));
  const all = [...catalog.groups.flatMap(groupRows), ...section('hidden', 'Other blocks', ungrouped)];
  return folding(state, 'blocks', 'Blocks', all, leads);
}

function optionSection(context: Context, state: State): Row[] {
  const answers = interviewOf(context, state.choices).questions.flatMap((question): Row[] =>
    question.asked
      ? [{ kind: 'answer', id: `answer ${question.key}`, title: questionTitle(context, question), question }]
      : [],
  );
  const folder: Row[] =
    context.session.operation === 'create' ? [{ kind: 'directory', id: 'directory', title: 'Folder' }] : [];
  const leads = (row: Row) => row.kind !== 'answer' || standsOut(context, state.choices, row.question);
  return folding(state, 'options', 'Options', [...folder, ...answers], leads);
}
