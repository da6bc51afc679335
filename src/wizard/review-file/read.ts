import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Interview } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { describeError, FormworkError } from '../../errors.js';
import type { Choices } from '../../session/session.js';
import { nearest } from '../../tree/nearest.js';
import { parentsOf } from '../../tree/paths.js';
import { interviewWithoutSecrets } from '../hidden-secrets.js';
import { type Command, type Mistake, parseReviewFile, type SkipCommand } from './parse.js';
import { applySettings, readSettings, refusedSettings, type Settings } from './read-answers.js';
import { applyWishes, emptyGroups, readWishes, unmetWishes } from './read-blocks.js';
import type { ReviewSession } from './write.js';

export interface Review {
  session: ReviewSession;
  /** The choices that the file was written from. */
  before: Choices;
  /** The commands as formwork wrote them. Only what differs from these is a change. */
  written: Command[];
  /** More questions follow, so what was open before may stay open. */
  unfinished?: boolean;
  /** No question can follow, not even for a secret. */
  last?: boolean;
}

export interface Reading {
  choices: Choices;
  mistakes: Mistake[];
  /** Options that the file has no line for, if one of them needs an answer. */
  unlisted: Question[];
}

/** The choices that a saved review file gives, or `undefined` if it was emptied. */
export function readReviewFile(review: Review, text: string): Reading | undefined {
  const { session, before, written } = review;
  const { commands, mistakes: syntax } = parseReviewFile(text);
  if (commands.length + syntax.length === 0 && (written.length > 0 || text.trim() === '')) return undefined;

  const wishes = readWishes(session.catalog, written, commands);
  const settings = readSettings(written, commands);
  const skips = commands.filter((command) => command.verb === 'skip');
  const mistakes = [...syntax, ...wishes.mistakes, ...settings.mistakes];
  // A line that could not be read counts as deleted, and what follows from that would only mislead.
  if (mistakes.length > 0) return { choices: before, mistakes, unlisted: [] };

  try {
    const answered = (questions: Question[]) => applySettings(before.answers, settings, questions);
    const skip = [...new Set(skips.map(({ path }) => (before.skip.includes(path) ? path : tidyPath(path))))];
    const picked = applyWishes(session, { ...before, skip, answers: answered([]) }, wishes);
    const choices = { ...picked, answers: answered(session.interview(picked).questions) };
    const interview = session.interview(choices);
    const open = stillOpen(review, interview, settings, commands);
    const blockMistakes = [...unmetWishes(session.catalog, choices, interview.selection, wishes), ...open.groups];
    mistakes.push(...blockMistakes, ...refusedSettings(settings, interview.questions), ...open.answers);
    if (review.last) mistakes.push(...missingSecrets(interview));
    const unlisted =
      open.unlisted && blockMistakes.length === 0
        ? interviewWithoutSecrets(session, choices).questions.filter(
            (it) => isListable(it) && !settings.lines.has(it.key),
          )
        : [];
    if (mistakes.length + unlisted.length === 0) mistakes.push(...planMistakes(review, choices, skips));
    return { choices: isDeepStrictEqual(choices, before) ? before : choices, mistakes, unlisted };
  } catch (error) {
    if (!(error instanceof FormworkError)) throw error;
    return { choices: before, mistakes: [...mistakes, { message: describeError(error) }], unlisted: [] };
  }
}

function isListable({ asked, type }: Question): boolean {
  return asked && type !== 'secret';
}

function missingSecrets({ questions }: Interview): Mistake[] {
  return questions.flatMap(({ type, asked, problem, key }) =>
    type === 'secret' && asked && problem
      ? { message: `${key}: ${problem} Give this secret with -d or --answers.` }
      : [],
  );
}

/** Empty groups, and options with a problem that the user's lines do not address. */
function stillOpen(review: Review, interview: Interview, settings: Settings, commands: Command[]) {
  const { session, before, unfinished } = review;
  const earlier = unfinished ? session.interview(before) : undefined;
  const mayStay = ({ key, from }: Question) =>
    unfinished &&
    settings.written.has(key) &&
    (from === 'missing' || earlier?.questions.some((question) => question.key === key && question.problem));
  const open = interview.questions.filter(
    (it) => isListable(it) && it.problem && !mayStay(it) && !settings.changed.some(({ key }) => key === it.key),
  );
  const unfilled = interview.selection.unfilled.filter((id) => !earlier?.selection.unfilled.includes(id));
  return {
    groups: emptyGroups(session.catalog, unfilled, commands),
    answers: open.flatMap(({ key, problem }): Mistake[] => {
      const line = settings.lines.get(key)?.line;
      return line === undefined ? [] : [{ line, message: `${key}: ${problem}` }];
    }),
    unlisted: open.some(({ key }) => !settings.lines.has(key)),
  };
}

/** Rendering shows the last kinds of mistake: an answer that breaks the template, and a path that it does not have. */
function planMistakes({ session, before }: Review, choices: Choices, skips: SkipCommand[]): Mistake[] {
  const pathsOf = (of: Choices) => session.preview({ ...of, skip: before.skip }).files.map(({ path }) => path);
  let paths: string[];
  try {
    paths = pathsOf(choices);
  } catch (error) {
    // A template that fails whatever the file says is for the caller to report.
    if (fails(() => pathsOf(before))) return [];
    throw error;
  }
  const known = new Set(paths.flatMap((path) => [path, ...parentsOf(path)]));
  return skips.flatMap(({ path, line }) => {
    if (before.skip.includes(path) || known.has(tidyPath(path))) return [];
    const likely = nearest(tidyPath(path), known);
    const hint = likely ? `Did you mean "${likely}"?` : "A path starts at the project's folder.";
    return [{ line, message: `The template gives no file or folder "${path}". ${hint}` }];
  });
}

function fails(action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/')).replace(/\/$/, '');
}
