import type { Question } from '../../catalog/question.js';
import type { Choices } from '../../session/session.js';
import { named } from '../flow/state.js';
import type { ReviewSession } from './write.js';

/** The choices with the project's name as their folder, if it can be one. */
export function inNamedFolder(choices: Choices): Choices {
  const { name } = choices.answers;
  return typeof name === 'string' && /^[^/\\.][^/\\]*$/.test(name) ? { ...choices, directory: name } : choices;
}

/** The session of a project that has no folder yet. Its name is then required, and names the folder. */
export function askingForName(session: ReviewSession): ReviewSession {
  const judge = (question: Question, { directory }: Choices): Question => {
    if (question.from !== 'answer') return { ...question, from: 'missing', problem: 'An answer is needed.' };
    const problem =
      directory === ''
        ? 'It names the folder too, so it cannot be empty, start with a dot or hold a slash.'
        : session.directoryProblem(directory);
    return { ...question, problem: question.problem ?? problem };
  };
  return {
    ...session,
    preview: (choices, options) => session.preview(named(inNamedFolder(choices)), options),
    interview(given) {
      const choices = inNamedFolder(given);
      const interview = session.interview(named(choices));
      return {
        ...interview,
        questions: interview.questions.map((it) => (it.key === 'name' ? judge(it, choices) : it)),
      };
    },
  };
}
