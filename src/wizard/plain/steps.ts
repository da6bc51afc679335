import type { Question } from '../../catalog/question.js';
import { own } from '../../tree/data.js';
import type { Item } from '../dialogs/dialog.js';
import { answerText, choicesOf, sameData } from '../flow/answers.js';
import { reduce } from '../flow/reducer.js';
import type { Row } from '../flow/row.js';
import { isMenu, rowAtCursor, rowsOf } from '../flow/rows.js';
import { type Context, fieldOf, named, type State } from '../flow/state.js';
import { questionText } from '../flow/titles.js';
import { isYesOrNo, saysYes, withYesOrNo } from '../flow/yes-or-no.js';
import { interviewWithoutSecrets } from '../hidden-secrets.js';
import { fieldWith } from '../kit/field.js';
import { unquote } from '../review-file/parse.js';
import { askItem, itemMeant, sayItems } from './dialogs.js';
import { ask, askWord, BACK, say } from './prompt.js';

/** Asks what the present step asks, and hands the reply to the reducer that the screens use. */
export async function askStep(context: Context, state: State): Promise<State> {
  const { step, input } = state;
  const question = input && 'key' in input ? shownQuestion(context, state, input.key) : undefined;
  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  const title = question
    ? context.session.mask(
        [`${questionText(context, question)} (-d ${question.key})`, question.help].filter(Boolean).join('\n'),
      )
    : (group?.title ?? 'Start from a preset?');
  if (input?.kind === 'directory') return askText(context, state, 'Name of the project, or its folder');
  if (input?.kind === 'item') return askText(context, state, `Name of the new ${input.block}`);
  if (input?.kind === 'text') return askText(context, state, title);
  const offered = question && input?.kind === 'one' ? choicesOf(question) : [];
  if (isYesOrNo(offered) && offered.every(({ label }) => /^(Yes|No)$/.test(label)))
    return askYesOrNo(context, state, title);
  const several = input ? input.kind === 'several' : group !== undefined && !isMenu(context, group);
  return several ? askSeveral(context, state, title) : askOne(context, state, title);
}

function shownQuestion({ session }: Context, { choices }: State, key: string): Question | undefined {
  const { questions } = withYesOrNo(interviewWithoutSecrets(session, named(choices)), session.catalog);
  return questions.find((question) => question.key === key);
}

async function askText(context: Context, state: State, title: string): Promise<State> {
  const { input } = state;
  if (!input || !('field' in input)) return state;
  const question = input.kind === 'text' ? shownQuestion(context, state, input.key) : undefined;
  const hidden = question?.type === 'secret';
  const present = context.session.mask(question ? answerText(question) : (fieldOf(input)?.text ?? ''));
  const label = hidden ? 'Secret, not shown as you type' : question?.type === 'list' ? 'List, with commas' : 'Answer';
  if (!state.notice) say('', title);
  const reply = await ask(`${label}${present ? ` [${present.replaceAll('\n', '\\n')}]` : ''}:`, { hidden });
  if (reply.trim() === BACK) return reduce(context, state, { type: 'back' });
  const text = hidden || question?.type === 'data' ? reply : (unquote(reply.trim()) ?? reply);
  const typed = reply.trim() === '' ? state : { ...state, input: { ...input, field: fieldWith(text) } };
  const next = reduce(context, typed, { type: 'accept' });
  // A refused reply is dropped, so that Enter still takes what the brackets show.
  return next.notice ? { ...state, notice: next.notice } : next;
}

async function askYesOrNo(context: Context, state: State, title: string): Promise<State> {
  const rows = rowsOf(context, state);
  const wordOf = (row: Row | undefined) => (row?.kind === 'choice' && saysYes(row.choice.value) ? 'yes' : 'no');
  say('', title);
  const word = await askWord('Answer', ['yes', 'no', 'back'], wordOf(rowAtCursor(rows, state.cursor)));
  if (word === 'back') return reduce(context, state, { type: 'back' });
  return reduce(context, { ...state, cursor: rows.find((row) => wordOf(row) === word)?.id }, { type: 'accept' });
}

async function askOne(context: Context, state: State, title: string): Promise<State> {
  const rows = rowsOf(context, state);
  const present = rows.findIndex((row) => row.id === state.cursor || (row.kind === 'none' && row.chosen));
  const items = rows.map((row) => itemOf(context, row));
  const index = await askItem(title, items, present < 0 ? undefined : present);
  if (index === undefined) return reduce(context, state, { type: 'back' });
  return reduce(context, { ...state, cursor: rows[index]?.id }, { type: 'accept' });
}

async function askSeveral(context: Context, state: State, title: string): Promise<State> {
  const rows = rowsOf(context, state);
  const items = rows.map((row) => itemOf(context, row));
  const chosen = rows.filter((row) => isChosen(state, row)).map((row) => row.title);
  // The list is read out again only when its rows have changed.
  if (!state.toggledFrom || rows.some(({ kind }) => kind === 'new-item')) {
    say('', title);
    sayItems(items);
  }
  say(`Chosen: ${chosen.join(', ') || 'none'}.`);
  const reply = (await ask('Numbers or names to switch on or off, or Enter to go on:')).trim();
  if (reply === '' || reply === BACK) return reduce(context, state, { type: reply === '' ? 'accept' : 'back' });

  let next = state;
  for (const word of reply.split(/^[\d\s,]+$/.test(reply) ? /[\s,]+/ : /\s*,\s*/).filter(Boolean)) {
    const index = itemMeant(items, word);
    if (index === undefined) continue;
    next = reduce(context, { ...next, cursor: rows[index]?.id }, { type: 'toggle' });
    say(next.notice?.text);
    next = { ...next, notice: undefined };
    while (next.input?.kind === 'item') {
      next = await askStep(context, next);
      say(next.notice?.text);
    }
  }
  return { ...next, notice: undefined };
}

function isChosen({ input }: State, row: Row): boolean {
  if (row.kind === 'block') return row.active !== undefined;
  return (
    row.kind === 'choice' && input?.kind === 'several' && input.values.some((it) => sameData(it, row.choice.value))
  );
}

function itemOf({ session }: Context, row: Row): Item {
  const label = row.title;
  switch (row.kind) {
    case 'block':
      return { label, id: row.ref, description: row.block.description, unavailable: row.why };
    case 'new-item':
      return { label: `New ${label}`, id: row.block.id, description: row.block.description, unavailable: row.why };
    case 'choice':
      return { label, unavailable: row.choice.unavailable };
    case 'preset':
      return { label, description: own(session.catalog.presets, row.name ?? '')?.description };
    default:
      return { label };
  }
}
