import { UsageError } from '../../errors.js';
import type { Choices } from '../../session/session.js';
import { harmless } from '../../tree/harmless.js';
import { decodeText, encodeText, PLAIN_FORM } from '../../tree/text.js';
import { readUserText } from '../../tree/user-text.js';
import { createDraft, type Draft, keptIn, runEditor } from '../editor.js';
import { withAnswer } from '../flow/answers.js';
import { annotate, insertAfter, withoutAnnotations } from './annotate.js';
import { askingForName, inNamedFolder } from './folder-name.js';
import { type Mistake, parseReviewFile } from './parse.js';
import { type Reading, type Review, readReviewFile } from './read.js';
import { type ReviewSession, writeOption, writeReviewFile } from './write.js';

export interface EditOptions {
  editor: string;
  /** There is a terminal, so a mistake reopens the file. */
  interactive: boolean;
  /** More questions follow, so what is still unanswered may stay so. */
  unfinished?: boolean;
  /** Told why the editor failed, and where any edits are kept. By default this goes to stderr. */
  onFailure?(message: string): void;
}

const MISTAKES_TOLD = 10;

/** Lets the user edit their choices in the review file. Gives `undefined` if they cancel. */
export async function editChoices(
  session: ReviewSession,
  choices: Choices,
  options: EditOptions,
): Promise<Choices | undefined> {
  if (session.operation !== 'create' || choices.directory !== '') return edit(session, choices, options);
  if (!options.interactive && !session.interview(choices).questions.some(({ key }) => key === 'name')) {
    throw new UsageError('The project needs a folder.', { hint: 'Name it: formwork create DIR --edit' });
  }
  const edited = await edit(askingForName(session), choices, options);
  return edited && inNamedFolder(edited);
}

async function edit(
  session: ReviewSession,
  before: Choices,
  { editor, interactive, unfinished, onFailure = tell }: EditOptions,
): Promise<Choices | undefined> {
  const original = writeReviewFile(session, before);
  const written = parseReviewFile(original).commands;
  const review: Review = { session, before, written, unfinished, last: !interactive };
  const draft = createDraft('formwork-review', original);
  const refused = new Set<string>();
  for (;;) {
    const failure = await runEditor(editor, draft.path);
    const bytes = draft.read();
    if (failure) {
      const edited = bytes.length > 0 && !Buffer.from(original).equals(bytes);
      if (!edited) draft.discard();
      onFailure(edited ? `${failure}\n${keptIn(draft)}` : failure);
      return undefined;
    }
    const saved = readSaved(review, bytes, draft);
    if (!saved.reading || saved.reading.mistakes.length + saved.reading.unlisted.length === 0) {
      draft.discard();
      return saved.reading?.choices;
    }

    const { text, mistakes, onlyNews } = reopened(review, saved.text, saved.reading);
    const marked = annotate(text, mistakes);
    draft.write(encodeText(marked.text, saved.form));
    // An editor that gives the same text back is a user who gives up, or a program that would do so for ever.
    const attempt = withoutAnnotations(text).trim();
    if (!onlyNews && (!interactive || refused.has(attempt))) throw asError(marked.mistakes, draft);
    refused.add(attempt);
  }
}

function readSaved(review: Review, bytes: Uint8Array, draft: Draft) {
  try {
    const text = readUserText(bytes, draft.path);
    return { text, form: PLAIN_FORM, reading: readReviewFile(review, text) };
  } catch (error) {
    const decoded = decodeText(bytes);
    if (!(error instanceof UsageError)) throw error;
    if (!decoded) throw asError([{ message: `${error.message} ${error.hint}` }], draft);
    // The file goes back in the bytes that it came in, since their meaning is unknown.
    const mistakes = [{ line: error.where?.line, message: `${error.message} ${error.hint}` }];
    return { ...decoded, reading: { choices: review.before, mistakes, unlisted: [] } };
  }
}

/** Adds the options that the file lacks below its last command. Those it never had are news, not a mistake. */
function reopened(review: Review, text: string, { choices, mistakes, unlisted }: Reading) {
  if (unlisted.length === 0) return { text, mistakes, onlyNews: false };
  const wasListed = (key: string) => review.written.some((command) => command.verb === 'set' && command.key === key);
  const onlyNews = mistakes.length === 0 && unlisted.some(({ key, problem }) => problem && !wasListed(key));
  const last = parseReviewFile(text).commands.at(-1)?.line ?? 0;
  const longer = insertAfter(
    text,
    last,
    unlisted.map((question) => writeOption(question, choices)),
  );
  const added = parseReviewFile(longer).commands.filter(({ line }) => line > last);
  const all = [...mistakes];
  for (const command of added) {
    if (command.verb !== 'set') continue;
    // A required answer whose line was deleted comes back as a missing one, not as one changed to nothing.
    if (wasListed(command.key)) review.before = withAnswer(review.before, command.key, undefined);
    review.written.push(command);
    const problem = unlisted.find(({ key }) => key === command.key)?.problem;
    if (problem) all.push({ line: command.line, message: `${command.key}: ${problem}` });
  }
  return { text: longer, mistakes: all, onlyNews };
}

function asError([first, ...others]: Mistake[], draft: Draft): UsageError {
  const more = others
    .slice(0, MISTAKES_TOLD - 1)
    .map(({ line, message }) => (line ? `Line ${line}: ${message}` : message));
  return new UsageError(first?.message ?? 'The review file has a mistake.', {
    where: { file: draft.path, line: first?.line },
    hint: [...more, keptIn(draft)].join('\n'),
  });
}

function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}
