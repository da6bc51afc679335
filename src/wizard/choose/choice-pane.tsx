import type { Prospect } from '../flow/prospect.js';
import { isMenu, type Row, rowAtCursor, stepRows } from '../flow/rows.js';
import { type Context, interviewOf, type State } from '../flow/state.js';
import { stepsOf } from '../flow/steps.js';
import { stepTitle } from '../header.js';
import { fieldLines } from '../kit/field.js';
import { type Line, spansOf, wrap } from '../kit/line.js';
import { Menu, pointer } from '../kit/menu.js';
import { inside, Lines, Pane, type PaneProps } from '../kit/pane.js';
import { clamp, topFor } from '../kit/scroll.js';
import { detailsOf } from './details.js';
import { inputView } from './input-view.js';
import { answerSpans, columnFor, keyColumn, rowLine } from './row-lines.js';

interface ChoicePaneProps {
  context: Context;
  state: State;
  /** The rows that the cursor moves through. */
  rows: Row[];
  prospect: Prospect;
  width: number;
  height: number;
  focused: boolean;
}

/** Rows above a menu, the menu, and rows below it. */
interface Content {
  above: Line[];
  menu?: { items: Line[]; cursor: number; height: number };
  below: Line[];
  scroll?: PaneProps['scroll'];
  /** Which question this is. */
  count?: string;
}

/** The left pane: the step's list, or its question among those before and after it. */
export function ChoicePane(props: ChoicePaneProps) {
  const { context, state, width, height, focused } = props;
  const room = inside(props);
  const { above, menu, below, scroll, count } = state.input ? inputContent(props) : listContent(props);
  const search = state.search && fieldLines(state.search, { width: room.width - 3, placeholder: 'search', focused });
  return (
    <Pane
      title={[stepTitle(context, state.step), count && { text: ` ${count}`, tone: 'muted' }]}
      note={search ? ['/', ...spansOf(search[0] ?? '')] : ''}
      {...{ width, height, focused, scroll }}
      lines={above}
    >
      {menu && menu.items.length > 0 && <Menu {...menu} width={room.width} />}
      <Lines width={room.width} lines={below.slice(0, Math.max(0, room.height - above.length - (menu?.height ?? 0)))} />
    </Pane>
  );
}

function lineMaker({ context, state }: ChoicePaneProps, rows: Row[], width: number) {
  const keys = rows.flatMap((row) => (row.kind === 'answer' || row.kind === 'directory' ? row.title : []));
  const column = columnFor(keys, width - 2);
  const bare = (row: Row, here = false) => rowLine(context, state, row, here, column);
  const pointed = (row: Row, here = false): Line => [row.kind !== 'heading' && pointer(here), ...bare(row, here)];
  return { bare, pointed };
}

function listContent(props: ChoicePaneProps): Content {
  const { context, state, rows, prospect } = props;
  const { width, height } = inside(props);
  const { step, notice } = state;
  const row = rowAtCursor(rows, state.cursor);
  const cursor = row ? rows.indexOf(row) : 0;
  const { bare, pointed } = lineMaker(props, rows, width);
  const noticed = notice
    ? wrap(`${notice.tone === 'bad' ? '✗ ' : ''}${notice.text}`, width, { tone: notice.tone })
    : [];
  const details = detailsOf(context, state, row, prospect)
    .filter(({ text }) => !notice || !(text.includes(notice.text) || notice.text.includes(text)))
    .flatMap(({ text, tone }) => wrap(text.trim(), width, { tone }));
  // A long list leaves the same room for details on each row, so that it does not jump as the cursor moves.
  const reserved = Math.min(Math.max(clamp(Math.floor(height / 4), 3, 7), noticed.length), height - 4);
  const visible = Math.min(rows.length, height - reserved - 1);
  const top = topFor(cursor, rows.length, visible);
  const scroll = { top, total: rows.length, visible };
  const rule: Line = [{ text: '─'.repeat(width), tone: 'muted' }];
  const below: Line[] = [
    rows.length > 0 ? rule : [{ text: 'Nothing matches.', tone: 'muted' }],
    ...noticed,
    ...details,
  ];

  const group = context.session.catalog.groups.find(({ id }) => step.kind === 'group' && id === step.id);
  if (step.kind === 'preset' || (group && isMenu(context, group))) {
    return {
      above: [],
      menu: { items: rows.map((each) => bare(each, each === row)), cursor, height: visible },
      below,
      scroll,
    };
  }
  return { above: rows.slice(top, top + visible).map((each) => pointed(each, each === row)), below, scroll };
}

function inputContent(props: ChoicePaneProps): Content {
  const { context, state, rows, prospect, focused } = props;
  const { width, height } = inside(props);
  const { input } = state;
  if (!input) return { above: [], below: [] };
  const { prompt, field, remarks } = inputView(context, state, input, prospect, { width, height, focused });
  const row = rowAtCursor(rows, state.cursor);
  const { bare, pointed } = lineMaker(props, rows, width);
  const picking = input.kind === 'one' || input.kind === 'several';
  const left = height - prompt.length - field.length;
  const visible = picking
    ? Math.min(rows.length, Math.max(2, left - Math.min(remarks.length, Math.floor(left / 3))))
    : 0;
  const cursor = row ? rows.indexOf(row) : 0;
  const top = topFor(cursor, rows.length, visible);
  const boxes =
    input.kind === 'several' ? rows.slice(top, top + visible).map((each) => pointed(each, each === row)) : [];
  const menu =
    input.kind === 'one' ? { items: rows.map((each) => bare(each, each === row)), cursor, height: visible } : undefined;

  const { before, after, count } = surroundings(props);
  // The rows above take the same room whatever is said below, so that the field stays put while one types.
  const spare = height - prompt.length - Math.max(field.length, 2) - visible - Math.max(remarks.length, 5) - 1;
  const earlier = before.slice(before.length - clamp(Math.min(spare, Math.floor(height / 3)), 0, before.length));
  return {
    above: [...earlier, ...(earlier.length > 0 ? [''] : []), ...prompt, ...field, ...boxes],
    menu,
    below: [...remarks, '', ...after],
    scroll: picking ? { top, total: rows.length, visible } : undefined,
    count,
  };
}

/** The rows of the list that an input opened in, or else the other questions. */
function surroundings(props: ChoicePaneProps): { before: Line[]; after: Line[]; count?: string } {
  const { context, state, prospect } = props;
  const { width, height } = inside(props);
  const { step } = state;
  if (step.kind !== 'question') {
    const rows = stepRows(context, state);
    const { pointed } = lineMaker(props, rows, width);
    const at = rows.findIndex(({ id }) => id === state.opener);
    const lines = (from: number, to: number) =>
      rows.slice(Math.max(0, from), Math.max(0, to)).map((row) => pointed(row));
    return { before: lines(at - height, at), after: lines(at + 1, at + height) };
  }
  // The questions ahead follow the answer that is being given, since their defaults may be made from it.
  const choices = prospect.after;
  const keys = new Set(
    stepsOf(context, { ...state, choices }).flatMap((each) => (each.kind === 'question' ? each.key : [])),
  );
  const questions = interviewOf(context, choices).questions.filter(({ key }) => keys.has(key));
  const at = questions.findIndex(({ key }) => key === step.key);
  const column = columnFor([...keys], width - 2);
  const lines = (from: number, to: number, done: boolean) =>
    questions.slice(Math.max(0, from), to).map((question): Line => {
      const answer = answerSpans(question).map((span) => (done ? span : { ...span, tone: 'muted' as const }));
      const tick = { text: done && !question.problem ? '✓ ' : '  ', tone: 'good' as const };
      return [tick, ...keyColumn({ text: question.key, tone: 'muted' }, column), ...answer];
    });
  return {
    before: lines(at - height, at, true),
    after: lines(at + 1, at + height, false),
    count: `${at + 1}/${questions.length}`,
  };
}
