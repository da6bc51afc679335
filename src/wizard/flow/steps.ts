import type { Group } from '../../catalog/catalog.js';
import type { Question } from '../../catalog/question.js';
import { own } from '../../tree/data.js';
import { type Context, interviewOf, type State, type Step } from './state.js';

export function stepId(step: Step): string {
  return step.kind === 'group' ? `group ${step.id}` : step.kind === 'question' ? `question ${step.key}` : step.kind;
}

/** The steps that the present choices call for, in order. The review is always the last. */
export function stepsOf(context: Context, state: State): Step[] {
  return everyStep(context, state).flatMap(({ step, wanted }) => (wanted ? step : []));
}

/** The step after or before the present one, which may itself have ceased to be called for. */
export function neighbour(context: Context, state: State, direction: 1 | -1): Step | undefined {
  const all = everyStep(context, state);
  if (direction < 0) all.reverse();
  const here = all.findIndex(({ step }) => stepId(step) === stepId(state.step));
  return all.slice(here + 1).find(({ wanted }) => wanted)?.step;
}

/** The groups that have something to choose. */
export function groupsOnOffer(context: Context, { choices }: Pick<State, 'choices'>): Group[] {
  const { groups, blocks } = context.session.catalog;
  const { unavailable, active } = interviewOf(context, choices).selection;
  const offered = (id: string) => !unavailable.has(id) || active.some((block) => block.id === id);
  return groups.filter((group) => blocks.some((block) => block.group === group.id && offered(block.id)));
}

function everyStep(context: Context, state: State): { step: Step; wanted: boolean }[] {
  const { session, mode } = context;
  const { selection, questions } = interviewOf(context, state.choices);
  const creating = session.operation === 'create';
  const offered = groupsOnOffer(context, state);
  const entry = (step: Step, possible: boolean, needed: boolean) => ({
    step,
    wanted: possible && (mode === 'full' || needed || state.visited.includes(stepId(step))),
  });
  const isNew = ({ key }: Question) =>
    !session.recorded.keys.includes(key) && own(session.initial.answers, key) === undefined;
  return [
    entry({ kind: 'name' }, creating, state.choices.directory === ''),
    entry({ kind: 'preset' }, creating && Object.keys(session.catalog.presets).length > 0, false),
    ...session.catalog.groups.map((group) =>
      entry({ kind: 'group', id: group.id }, offered.includes(group), selection.unfilled.includes(group.id)),
    ),
    ...questions.map((question) => {
      const step: Step = { kind: 'question', key: question.key };
      const faulty = question.problem !== undefined;
      const named = session.isAskedFor(question.key);
      const shown = !question.implicit || named || faulty || stepId(step) === stepId(state.step);
      return entry(step, question.asked && shown, faulty || named || (mode !== 'named' && isNew(question)));
    }),
    entry({ kind: 'review' }, true, true),
  ];
}
