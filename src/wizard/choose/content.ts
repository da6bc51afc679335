import type { Question } from '../../catalog/question.js';
import type { Prospect } from '../flow/prospect.js';
import type { Row } from '../flow/row.js';
import { rowAtCursor, stepRows } from '../flow/rows.js';
import { type Context, interviewOf, type State, type Step } from '../flow/state.js';
import { stepsOf } from '../flow/steps.js';
import { questionTitle } from '../flow/titles.js';
import { clickable, type Line, type Span, wrap } from '../kit/line.js';
import { clamp } from '../kit/scroll.js';
import { detailsOf } from './details.js';
import { inputView } from './input-view.js';
import { answerSpans, labelledLines, pointedLines, uncutText } from './row-lines.js';

export interface View {
  context: Context;
  state: State;
  /** The rows that the cursor moves through. */
  rows: Row[];
  prospect: Prospect;
  /** Inside the pane's border. */
  width: number;
  height: number;
  focused: boolean;
  go(step: Step): void;
}

/** The left pane from top to bottom. */
export interface Content {
  above: Line[];
  /** How many lines the list gets. */
  listHeight: number;
  rule: Line[];
  /** About the row or the question. It can be paged through if it does not fit. */
  text: Line[];
  /** Fills the room that is left. */
  after: Line[];
  /** Which question this is. */
  count?: string;
}

/** A step's list of so many lines, and the details of its row. */
export function listContent(view: View, lines: number): Content {
  const { context, state, rows, prospect, width, height } = view;
  const { notice } = state;
  const row = rowAtCursor(rows, state.cursor);
  const noticed = notice
    ? wrap(`${notice.tone === 'bad' ? '✗ ' : ''}${notice.text}`, width, { tone: notice.tone })
    : [];
  const details = [...uncutText(context, state, row, width), ...detailsOf(context, state, row, prospect)]
    .filter(({ text }) => !notice || !(text.includes(notice.text) || notice.text.includes(text)))
    .flatMap(({ text, tone }) => wrap(text.trim(), width, { tone }));
  // A long list leaves the same room for details on each row, so that it does not jump as the cursor moves.
  const reserved = Math.min(Math.max(clamp(Math.floor(height / 4), 3, 7), noticed.length), height - 4);
  return {
    above: [],
    listHeight: Math.min(lines, height - reserved - 1),
    rule: [[{ text: rows.length > 0 ? '─'.repeat(width) : 'Nothing matches.', tone: 'muted' }]],
    text: [...noticed, ...details],
    after: [],
  };
}

/** An open question among those before and after it. */
export function inputContent(view: View, input: NonNullable<State['input']>): Content {
  const { context, state, rows, prospect, width, height } = view;
  const { prompt, field, remarks: said } = inputView(context, state, input, prospect, view);
  const picking = input.kind === 'one' || input.kind === 'several';
  const uncut = picking ? uncutText(context, state, rowAtCursor(rows, state.cursor), width) : [];
  const remarks = [...uncut.flatMap(({ text }) => wrap(text, width)), ...said];
  const left = height - prompt.length - field.length;
  const listHeight = picking
    ? Math.min(rows.length, Math.max(2, left - Math.min(remarks.length, Math.floor(left / 3))))
    : 0;
  const { before, after, count } = state.step.kind === 'question' ? otherQuestions(view) : otherRows(view);
  // The rows above take the same room whatever is said below, so that the field stays put while one types.
  const spare = height - prompt.length - Math.max(field.length, 2) - listHeight - Math.max(said.length, 5) - 1;
  const earlier = lastWhole(before, Math.min(spare, Math.floor(height / 3)));
  return {
    above: [...earlier, ...(earlier.length > 0 ? [''] : []), ...prompt, ...field],
    listHeight,
    rule: [],
    text: remarks,
    after: ['', ...after.flat()],
    count,
  };
}

/** The lines of as many of the last entries as fit whole. */
function lastWhole(entries: Line[][], room: number): Line[] {
  const lines: Line[] = [];
  for (const entry of entries.toReversed()) {
    if (lines.length + entry.length > room) break;
    lines.unshift(...entry);
  }
  return lines;
}

interface Surroundings {
  before: Line[][];
  after: Line[][];
  count?: string;
}

/** The rows of the list that an input opened in. */
function otherRows(view: View): Surroundings {
  const { context, state, height } = view;
  const rows = stepRows(context, state);
  const at = rows.findIndex(({ id }) => id === state.opener);
  const lines = (from: number, to: number) =>
    rows.slice(Math.max(0, from), Math.max(0, to)).map((row) => pointedLines(context, state, row, false, view.width));
  return { before: lines(at - height, at), after: lines(at + 1, at + height) };
}

function otherQuestions(view: View): Surroundings {
  const { context, state, prospect, height, go } = view;
  // The questions ahead follow the answer that is being given, since their defaults may be made from it.
  const choices = prospect.after;
  const keys = new Set(
    stepsOf(context, { ...state, choices }).flatMap((each) => (each.kind === 'question' ? each.key : [])),
  );
  const questions = interviewOf(context, choices).questions.filter(({ key }) => keys.has(key));
  const at = questions.findIndex(({ key }) => state.step.kind === 'question' && key === state.step.key);
  const entry = (question: Question, done: boolean): Line[] => {
    const answer = answerSpans(question).map((span): Span => (done ? span : { ...span, tone: 'muted' }));
    const tick: Span = { text: done && !question.problem ? '✓ ' : '  ', tone: 'good' };
    return labelledLines({ text: questionTitle(context, question), tone: 'muted' }, answer, view.width).map(
      (line, part) =>
        clickable([part === 0 ? tick : '  ', ...line], ({ once }) => {
          once();
          go({ kind: 'question', key: question.key });
        }),
    );
  };
  return {
    before: questions.slice(Math.max(0, at - height), Math.max(0, at)).map((question) => entry(question, true)),
    after: questions.slice(at + 1, at + height).map((question) => entry(question, false)),
    count: `${at + 1}/${questions.length}`,
  };
}
