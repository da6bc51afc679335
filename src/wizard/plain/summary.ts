import { commandText } from '../../catalog/command-text.js';
import { unifiedDiff } from '../../merge/diff.js';
import { changesDisk } from '../../plan/plan.js';
import { warningsOf } from '../../session/apply/decide.js';
import type { Choices, Plan } from '../../session/session.js';
import { isWithin } from '../../tree/paths.js';
import { textOf } from '../../tree/text.js';
import { answerText } from '../flow/answers.js';
import { standsOut } from '../flow/review-rows.js';
import type { Context, State } from '../flow/state.js';
import { questionTitle, titleOf } from '../flow/titles.js';
import { withYesOrNo } from '../flow/yes-or-no.js';
import { interviewWithoutSecrets } from '../hidden-secrets.js';
import { counted } from '../kit/words.js';
import { compare, isChange } from '../preview/changes.js';
import { say } from './prompt.js';

/** More than a listener wants to hear unasked. */
const FILES_TOLD = 20;

export function saySummary(context: Context, { choices }: State, plan: Plan): void {
  const { session } = context;
  const { selection } = session.interview(choices);
  const answers = answerLines(context, choices);
  const usual = answers.filter(({ leads }) => !leads).length;
  const shown = selection.active.filter(({ id }) => session.catalog.blocks.some((it) => it.id === id && it.group));
  const changes = plan.files.filter((file) => changesDisk(file) || file.action === 'conflict');
  const counts = new Map<string, number>();
  for (const { action } of changes) counts.set(action, (counts.get(action) ?? 0) + 1);
  const tally = [...counts].map(([action, count]) => `${count} ${action === 'conflict' ? 'in' : 'to'} ${action}`);
  const lines = [
    '',
    'Review',
    ...(session.operation === 'create' ? [`Folder: ${choices.directory}`] : []),
    ...(shown.length > 0 ? [`Blocks: ${shown.map(({ ref }) => titleOf(context, ref)).join(', ')}`] : []),
    ...answers.flatMap(({ text, leads }) => (leads ? text : [])),
    ...(usual > 0 ? [`${counted(usual, 'answer')} left at the default.`] : []),
    ...choices.skip.map((path) => `Skipped: ${path}`),
    changes.length === 0 ? 'No file changes.' : `${counted(changes.length, 'file')}: ${tally.join(', ')}.`,
  ];
  say(session.mask(lines.join('\n')));
  if (changes.length <= FILES_TOLD) sayFiles(plan);
  for (const task of plan.tasks) say(session.mask(`Task: ${commandText(task)}`));
  for (const warning of warningsOf(plan)) say(session.mask(`Warning: ${warning}`));
}

export function sayAnswers(context: Context, { choices }: State): void {
  const lines = answerLines(context, choices).map(({ text }) => text);
  say(context.session.mask(lines.join('\n')) || 'There are no questions.');
}

function answerLines(context: Context, choices: Choices): { text: string; leads: boolean }[] {
  const { session } = context;
  const { questions } = withYesOrNo(interviewWithoutSecrets(session, choices), session.catalog);
  return questions
    .filter(({ asked }) => asked)
    .map((question) => ({
      text: `  ${questionTitle(context, question)} (-d ${question.key}): ${answerText(question)}`,
      leads: standsOut(context, choices, question),
    }));
}

export function sayFiles({ files }: Plan): void {
  for (const file of files) {
    const { action, path, from, note } = file;
    if (!changesDisk(file) && action !== 'conflict' && !note) continue;
    say(`  ${action} ${path}${from ? `, from ${from}` : ''}${note ? ` (${note})` : ''}`);
  }
}

/** The diff of one file or folder, or with an empty path of all. */
export function sayDiff({ session }: Context, plan: Plan, path: string): void {
  const changes = compare({ after: plan, againstDisk: true, skip: [] }).filter(
    (change) => isChange(change) && (path === '' || isWithin(change.path, path.replace(/\/$/, ''))),
  );
  if (changes.length === 0) say('Nothing changes there.');
  for (const { path: name, mark, before, after } of changes) {
    const [old, fresh] = [before ? textOf(before)?.text : '', after ? textOf(after)?.text : ''];
    const diff =
      old !== undefined && fresh !== undefined && unifiedDiff(session.mask(old), session.mask(fresh), name, name);
    say('', `${name}, ${mark}${mark === 'conflict' ? ", as the template's side would have it" : ''}`);
    if (diff) say(diff.split('\n').slice(2, -1).join('\n'));
  }
}
