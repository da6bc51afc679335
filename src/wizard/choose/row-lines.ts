import { commandText } from '../../catalog/command-text.js';
import type { Question } from '../../catalog/question.js';
import { changesDisk } from '../../plan/plan.js';
import type { Plan } from '../../session/session.js';
import { answerText, sameData } from '../flow/answers.js';
import { titleOf } from '../flow/effects.js';
import type { Row } from '../flow/rows.js';
import type { Context, State } from '../flow/state.js';
import { cut, fit, lineWidth, type Span } from '../kit/line.js';
import { counted } from '../kit/words.js';

const muted = (text: string): Span => ({ text, tone: 'muted' });

/** A row without its pointer. `column` is where the values of answers start. */
export function rowLine(context: Context, state: State, row: Row, here: boolean, column: number): Span[] {
  const label: Span = { text: row.title, bold: here };
  switch (row.kind) {
    case 'heading':
      return [{ text: row.title, bold: true, tone: 'accent' }];
    case 'preset':
      return [box(true, row.name === state.preset), label];
    case 'none':
      return [box(true, row.chosen), label];
    case 'block': {
      if (row.why) return [muted(row.single ? '(-) ' : '[-] '), { ...label, tone: 'muted' }];
      const needers = row.active?.neededBy.map((id) => titleOf(context, id)).join(', ');
      return [
        box(row.single, row.active !== undefined),
        label,
        muted(needers ? ` (for ${needers})` : ''),
        ...news(context, row),
      ];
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
      return [...keyColumn(label, column), { text: state.choices.directory, tone: 'string' }];
    case 'answer':
      return [...keyColumn(label, column), ...answerSpans(row.question)];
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

export function keyColumn(label: Span, column: number): Span[] {
  return [...fit([label], column), { text: '  ' }];
}

/** The width of the keys beside which answers are listed. */
export function columnFor(keys: string[], width: number): number {
  return Math.min(Math.max(0, ...keys.map(lineWidth)), Math.floor(width * 0.55));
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

export function planSummary({ files }: Plan): string {
  const changed = files.filter(changesDisk);
  const deleted = changed.filter(({ action }) => action === 'delete').length;
  const conflicts = files.filter(({ action }) => action === 'conflict').length;
  const parts = [
    changed.length > deleted && `Writes ${counted(changed.length - deleted, 'file')}.`,
    deleted > 0 && `Deletes ${counted(deleted, 'file')}.`,
    conflicts > 0 && `${counted(conflicts, 'file')} in conflict: you decide next.`,
  ];
  return parts.filter(Boolean).join(' ') || 'No file changes.';
}
