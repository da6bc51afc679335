import { commandText } from '../../catalog/command-text.js';
import { parseRef } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import type { Task } from '../../catalog/task.js';
import { own } from '../../tree/data.js';
import { answerText, sameData } from '../flow/answers.js';
import type { Prospect } from '../flow/prospect.js';
import type { Row } from '../flow/row.js';
import { type Context, interviewOf, type State } from '../flow/state.js';
import { titleOf } from '../flow/titles.js';
import type { Span } from '../kit/line.js';

/** Paragraphs. `false` and empty ones are left out. */
type Details = (Span | false | undefined)[];

const plain = (text = ''): Span => ({ text });
const muted = (text = ''): Span => ({ text, tone: 'muted' });
const warning = (text = ''): Span => ({ text, tone: 'warning' });

export const RESHAPES = 'A hook of this template may change the files in ways that the preview does not show.';

const FOLDED = { blocks: 'the blocks that are not picked', options: 'the answers that are at their defaults' };

/** What the screen says about the row under the cursor, the most important first. */
export function detailsOf(context: Context, state: State, row: Row | undefined, prospect: Prospect): Span[] {
  return rowDetails(context, state, row, prospect)
    .flatMap((span) => span || [])
    .filter(({ text }) => text);
}

function rowDetails(context: Context, state: State, row: Row | undefined, prospect: Prospect): Details {
  const { session, plan } = context;
  switch (row?.kind) {
    case 'preset': {
      const preset = row.name === undefined ? undefined : own(session.catalog.presets, row.name);
      if (!preset) return [plain("Start from the template's own defaults.")];
      const blocks = preset.blocks.map((ref) => titleOf(context, ref)).join(', ');
      return [
        plain(preset.description),
        muted(blocks && `Picks: ${blocks}.`),
        muted('Each choice can still be changed.'),
      ];
    }
    case 'block':
    case 'new-item': {
      const licences = row.block.licenses.map(({ name, license }) => `${name} (${license})`).join(', ');
      const lost = row.kind === 'block' && row.why && state.choices.blocks.includes(row.ref);
      return [
        warning(row.why ? `${lost ? 'Left out' : 'Unavailable'}: ${row.why}` : prospect.problem),
        plain(row.block.description),
        ...sideEffects(context, state, prospect, row.block.id, row.block.group),
        row.kind === 'new-item' && !row.why && muted('Add as many as you like, each with its own name.'),
        muted(licences && `Licences: ${licences}.`),
      ];
    }
    case 'none':
      return [warning(prospect.problem), ...sideEffects(context, state, prospect, '', row.group.id)];
    case 'answer':
      return [
        { text: row.question.problem ?? '', tone: 'bad' },
        muted(defaultOf(row.question)),
        ...questionDetails(row.question),
      ];
    case 'fold':
      return [muted(`${row.open ? 'Hides' : 'Shows'} ${FOLDED[row.fold]}. / searches them all.`)];
    case 'directory':
      return [plain("The project's folder.")];
    case 'apply': {
      const tasks = state.skipTasks ? [] : (plan?.tasks ?? []);
      return [
        ...blockNews(context, state),
        tasks.some(({ reshapes }) => reshapes) && warning(RESHAPES),
        tasks.length > 0 && muted(`Runs: ${tasks.map(commandText).join('; ')}`),
        context.news && { text: `${context.news.title}:`, tone: 'accent' },
        ...(context.news?.lines.slice(0, 60) ?? []).map(plain),
      ];
    }
    case 'skip':
      return [plain(`${row.path} is left out, now and in updates.`)];
    case 'task':
      return [row.task.reshapes && warning(RESHAPES), plain(commandText(row.task)), muted(taskTiming(row.task))];
    case 'warning':
      return [warning(row.title)];
    default:
      return [];
  }
}

/** The blocks that a run adds to an existing project, and those that it removes. */
function blockNews(context: Context, { choices }: State): Details {
  const { operation, recorded, catalog } = context.session;
  if (operation === 'create' || operation === 'adopt') return [];
  const active = interviewOf(context, choices).selection.active.map(({ ref }) => ref);
  const listed = (refs: string[], others: string[]) =>
    refs
      .filter(
        (ref) => !others.includes(ref) && catalog.blocks.some(({ id, group }) => group && id === parseRef(ref).id),
      )
      .map((ref) => titleOf(context, ref))
      .join(', ');
  const [added, removed] = [listed(active, recorded.blocks), listed(recorded.blocks, active)];
  return [plain(added && `Adds ${added}.`), warning(removed && `Removes ${removed}.`)];
}

/** What `d` would bring back. */
function defaultOf(question: Question): string {
  const { default: value, type } = question;
  if (value === undefined || type === 'secret' || sameData(value, question.value)) return '';
  return `Default: ${answerText({ ...question, value, from: 'default' }) || '(empty)'}`;
}

export function questionDetails({ help, from }: Question): Span[] {
  return [muted(help), muted(from === 'saved' ? 'From your saved defaults.' : '')].filter(({ text }) => text);
}

export function taskTiming({ stage, cwd, optional }: Task): string {
  const place = cwd === '.' || cwd === '' ? '' : `, in ${cwd}`;
  return `Runs ${stage} the files are written${place}.${optional ? ' Its failure is only a warning.' : ''}`;
}

/** The blocks that come or go along with the one under the cursor. */
function sideEffects(context: Context, state: State, prospect: Prospect, own: string, group?: string): Details {
  if (prospect.before === prospect.after) return [];
  const { blocks, groups } = context.session.catalog;
  const single = groups.some(({ id, choose }) => id === group && choose !== 'any');
  const [before = [], after = []] = [prospect.before, prospect.after].map((choices) =>
    interviewOf(context, choices).selection.active.filter(({ id }) => {
      const block = blocks.find((each) => each.id === id);
      return id !== own && block?.group !== undefined && !(single && block.group === group);
    }),
  );
  const only = (some: typeof before, others: typeof before) =>
    some
      .filter(({ ref }) => !others.some((other) => other.ref === ref))
      .map(({ ref }) => titleOf(context, ref))
      .join(', ');
  const brought = only(
    after.filter(({ reason }) => reason === 'needed'),
    before,
  );
  const lost = only(
    before.filter(({ reason }) => !single || reason !== 'default'),
    after,
  );
  const done = state.toggledFrom !== undefined;
  return [
    { text: brought && `${done ? 'Brought' : 'Brings'} along: ${brought}.`, tone: 'accent' },
    warning(lost && `${done ? 'Also dropped' : 'Would also drop'}: ${lost}.`),
  ];
}
