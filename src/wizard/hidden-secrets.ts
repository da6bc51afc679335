import type { Interview } from '../catalog/catalog.js';
import type { Question } from '../catalog/question.js';
import { MASK, PLACEHOLDER, placeholderFor } from '../catalog/secret.js';
import type { Choices, Session } from '../session/session.js';

/** Prompts and defaults may be made from a secret, so they are rendered with a placeholder in its stead. */
export function interviewWithoutSecrets(
  session: Pick<Session, 'interview'>,
  choices: Choices,
  interview = session.interview(choices),
): Interview {
  const secrets = interview.questions.filter(({ type, value }) => type === 'secret' && value !== '');
  if (secrets.length === 0) return interview;
  const placeholders = Object.fromEntries(secrets.map(({ key }) => [key, placeholderFor(key)]));
  const { questions } = session.interview({ ...choices, answers: { ...choices.answers, ...placeholders } });
  const real = new Map(interview.questions.map((question) => [question.key, question]));
  return {
    selection: interview.selection,
    questions: questions.map((question) => ({ ...question, asked: real.get(question.key)?.asked ?? false })),
  };
}

/** The interview for a screen with editable fields: secrets are judged as typed, and masked in all that is made from them. */
export function maskedInterview(session: Pick<Session, 'interview'>, choices: Choices): Interview {
  const real = session.interview(choices);
  const hidden = interviewWithoutSecrets(session, choices, real);
  if (hidden === real && !real.questions.some(({ drawn }) => drawn)) return real;
  const questions = real.questions.map((question): Question => {
    const twin = hidden.questions.find(({ key }) => key === question.key);
    if (!twin || (question.type === 'secret' && !(question.drawn && question.from === 'default'))) return question;
    const masked: Question = JSON.parse(JSON.stringify(twin).replace(PLACEHOLDER, MASK));
    const keepsMask =
      question.from === 'answer' && [masked.default, masked.value].every((text) => String(text).includes(MASK));
    return {
      ...masked,
      problem: keepsMask ? `${MASK} stands for a secret. Type the whole value, or keep the default.` : question.problem,
    };
  });
  return { ...real, questions };
}
