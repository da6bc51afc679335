import { commandText } from '../../catalog/command-text.js';
import type { Question } from '../../catalog/question.js';
import { changesDisk } from '../../plan/plan.js';
import { answerText, sameData } from '../flow/answers.js';
import type { Row } from '../flow/row.js';
import type { Context, State } from '../flow/state.js';
import { questionText, titleOf } from '../flow/titles.js';
import { cut, lineWidth, type Span, spread, wrap } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { clamp } from '../kit/scroll.js';
import { counted } from '../kit/words.js';

const muted = (text: string): Span => ({ text, tone: 'muted' });

/** In a wider pane, an answer at the right edge would be too far from its question. */
const WIDEST_ROW = 64;

/** A row's lines, without the pointer, for which `width` has room. */
export function rowLines(context: Context, state: State, row: Row, here: boolean, width: number): Span[][] {
  if (row.id === 'counts') return wrap(counts(context, state), width - 3).map((line) => [{ text: '   ' }, ...line]);
  const value = valueIn(state, row);
  return value ? labelledLines({ text: row.title, bold: here }, value, width) : [rowLine(context, state, row, here)];
}

export function pointedLines(context: Context, state: State, row: Row, here: boolean, width: number): Span[][] {
  return rowLines(context, state, row, here, width).map((line, part) => {
    if (row.kind === 'fold' && !here) return [{ text: row.open ? '▾ ' : '▸ ', tone: 'accent' }, ...line];
    return row.kind === 'heading' ? line : [pointer(here && part === 0), ...line];
  });
}

export function heightOf(context: Context, state: State, row: Row, width: number): number {
  return row.id === 'counts' || valueIn(state, row) ? rowLines(context, state, row, false, width).length : 1;
}

/** The whole text of a row that the list cuts short. Tasks, warnings and skipped paths are in their details anyway. */
export function uncutText(context: Context, state: State, row: Row | undefined, width: number): Span[] {
  if (!row || ['task', 'warning', 'skip', 'apply', 'fold'].includes(row.kind)) return [];
  const lines = rowLines(context, state, row, false, width);
  const [isCut, isValueCut] = lines.map((line) => lineWidth(line) > width - 2);
  const whole = row.kind === 'answer' ? questionText(context, row.question) : row.title;
  const needers = row.kind === 'block' ? neededFor(context, row) : '';
  return [
    ...(isCut || whole.includes('\n') ? [{ text: whole + needers }] : []),
    ...(isValueCut ? (valueIn(state, row) ?? []) : []),
  ];
}

/** A question with its answer beside it, or below it where both do not fit. */
export function labelledLines(label: Span, value: Span[], width: number): Span[][] {
  const needed = lineWidth([label, '  ', ...value]);
  if (needed > width - 2) return [[label], [{ text: '  ' }, ...value]];
  return [spread([label], value, clamp(WIDEST_ROW, needed, width - 2))];
}

function valueIn({ choices }: State, row: Row): Span[] | undefined {
  if (row.kind === 'directory') return [{ text: choices.directory, tone: 'string' }];
  return row.kind === 'answer' ? answerSpans(row.question) : undefined;
}

function neededFor(context: Context, { active }: Row & { kind: 'block' }): string {
  const needers = active?.neededBy.map((id) => titleOf(context, id)).join(', ');
  return needers ? ` (for ${needers})` : '';
}

function rowLine(context: Context, state: State, row: Row, here: boolean): Span[] {
  const label: Span = { text: row.title, bold: here };
  switch (row.kind) {
    case 'heading':
      return [{ text: row.title, bold: true, tone: 'accent' }];
    case 'fold': {
      const more = row.fold === 'blocks' ? `${row.more} more` : counted(row.more, 'default');
      return [{ text: row.title, bold: true, tone: 'accent' }, muted(row.open ? '' : `  +${more}`)];
    }
    case 'preset':
      return [box(true, row.name === state.preset), label];
    case 'none':
      return [box(true, row.chosen), label];
    case 'block': {
      if (row.why) return [muted(row.single ? '(-) ' : '[-] '), { ...label, tone: 'muted' }];
      return [box(row.single, row.active !== undefined), label, muted(neededFor(context, row)), ...news(context, row)];
    }
    case 'new-item':
      return [
        muted(row.why ? '[-] ' : '[+] '),
        { ...label, text: `${row.title}…`, tone: row.why ? 'muted' : undefined },
      ];
    case 'choice': {
      const { input } = state;
      const several = input?.kind === 'several';
      if (row.choice.unavailable) return [muted(several ? '[-] ' : '(-) '), { ...label, tone: 'muted' }];
      const values = several ? input.values : row.question.from === 'missing' ? [] : [row.question.value];
      return [
        box(
          !several,
          values.some((value) => sameData(value, row.choice.value)),
        ),
        label,
      ];
    }
    case 'apply':
      return [{ text: ` ${applyLabel(context, state)} `, bold: true, tone: 'good', inverse: here }];
    case 'directory':
    case 'answer':
      return [label];
    case 'skip':
      return [muted('✗ '), label];
    case 'task':
      return [box(false, !state.skipTasks), { ...label, text: commandText(row.task) }];
    case 'warning':
      return [{ text: '! ', tone: 'warning', bold: true }, label];
  }
}

/** In an existing project, whether this run brings a block in or takes it out. */
function news({ session }: Context, { ref, active }: Row & { kind: 'block' }): Span[] {
  if (session.operation === 'create' || session.operation === 'adopt') return [];
  if (session.recorded.blocks.includes(ref) === (active !== undefined)) return [];
  return [active ? { text: ' new', tone: 'added' } : { text: ' removed', tone: 'removed' }];
}

export function answerSpans(question: Question): Span[] {
  const text = answerText(question);
  if (question.problem) return [{ text: `! ${question.from === 'missing' ? 'needed' : 'refused'}`, tone: 'bad' }];
  return [text === '' ? muted('(empty)') : { text, tone: 'string' }];
}

function box(single: boolean, on: boolean): Span {
  const text = single ? (on ? '(•) ' : '( ) ') : on ? '[x] ' : '[ ] ';
  return { text, tone: on ? 'good' : undefined };
}

function applyLabel({ session, dryRun }: Context, { choices }: State): string {
  if (dryRun) return 'Show the plan';
  if (session.operation === 'adopt') return 'Record these choices';
  if (session.operation !== 'create') return 'Apply the changes';
  const name = cut(choices.directory === '.' ? 'the project here' : choices.directory, 22);
  return `Create ${name.map(({ text }) => text).join('')}`;
}

function counts({ plan }: Context, { skipTasks }: State): string {
  if (!plan) return '…';
  const { files, tasks } = plan;
  const changed = files.filter(changesDisk);
  const deleted = changed.filter(({ action }) => action === 'delete').length;
  const conflicts = files.filter(({ action }) => action === 'conflict').length;
  const parts = [
    changed.length > deleted && `Writes ${counted(changed.length - deleted, 'file')}.`,
    deleted > 0 && `Deletes ${counted(deleted, 'file')}.`,
    conflicts > 0 && `${counted(conflicts, 'file')} in conflict: you decide next.`,
  ];
  const runs = tasks.length > 0 ? ` ${skipTasks ? 'Skips' : 'Runs'} ${counted(tasks.length, 'task')}.` : '';
  return (parts.filter(Boolean).join(' ') || 'No file changes.') + runs;
}
