import type { Choices } from '../../session/session.js';
import { type Context, interviewOf, type State } from './state.js';

/** The choices without what was kept only for going back: picks that are not in effect, answers that are not asked. */
export function finalChoices(context: Context, choices: Choices): Choices {
  const { selection, questions } = interviewOf(context, choices);
  const refused = new Set(selection.refused.map(({ ref }) => ref));
  const active = new Set(selection.active.map(({ id }) => id));
  const asked = new Set(
    questions.flatMap((question) => (question.asked || question.from === 'answer' ? question.key : [])),
  );
  return {
    ...choices,
    blocks: choices.blocks.filter((ref) => !refused.has(ref)),
    without: choices.without.filter((id) => !active.has(id)),
    answers: Object.fromEntries(
      Object.entries(choices.answers).filter(([key]) => asked.has(key) || key.startsWith('_')),
    ),
  };
}

export function withoutSecrets(choices: Choices, { secrets }: Pick<State, 'secrets'>): Choices {
  const answers = Object.entries(choices.answers).filter(([key]) => !secrets.includes(key));
  return { ...choices, answers: Object.fromEntries(answers) };
}

/** What must be settled before the choices can be applied, and the review's row for it. */
export function firstGap(context: Context, choices: Choices): { row: string; text: string } | undefined {
  const { session } = context;
  const { selection, questions } = interviewOf(context, choices);
  if (session.operation === 'create') {
    const text = choices.directory === '' ? 'A name is needed.' : session.directoryProblem(choices.directory);
    if (text) return { row: 'directory', text };
  }
  const group = session.catalog.groups.find(({ id }) => selection.unfilled.includes(id));
  const block = session.catalog.blocks.find(
    ({ id, group: own }) => own === group?.id && !selection.unavailable.has(id),
  );
  if (group) return { row: `${block?.multiple ? 'new' : 'block'} ${block?.id}`, text: `${group.title}: pick one.` };
  const question = questions.find(({ asked, problem }) => asked && problem);
  return question && { row: `answer ${question.key}`, text: `${question.key}: ${question.problem}` };
}
