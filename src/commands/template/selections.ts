import type { ActiveBlock, Block, Catalog, Input, Interview, Picks } from '../../catalog/catalog.js';
import { parseRef, pick } from '../../catalog/picks.js';
import type { Question } from '../../catalog/question.js';
import { FormworkError } from '../../errors.js';
import { type Data, type DataMap, own } from '../../tree/data.js';
import { EXAMPLE } from './open-catalog.js';

export interface Choices extends Picks {
  answers: DataMap;
}

/** Choices that `create` would take as they are, and what follows from them. */
export interface State {
  choices: Choices;
  interview: Interview;
  /** Each block's and each finite option's value, as text. */
  facts: Map<string, string>;
}

/** One thing that a user could change. */
export interface Move {
  factor: string;
  value: string;
  apply(choices: Choices): Choices;
}

export const ITEM = 'example';
const SAMPLES: Data[] = [
  'example',
  'Example',
  'example-1234567890-example-1234567890',
  '8080',
  '1',
  '1.0.0',
  'user@example.com',
  'https://example.com',
];

export const inputFor = (choices: Choices): Input => ({ ...choices, frozen: EXAMPLE });
export const refOf = ({ id, multiple }: Block) => (multiple ? `${id}:${ITEM}` : id);
export const blockFactor = (id: string) => `block ${id}`;

/** The space of a catalog's choices. `onError` hears of those that cannot even be put as questions. */
export function spaceOf(
  catalog: Catalog,
  examples: DataMap[],
  onError: (choices: Choices, error: FormworkError) => void,
) {
  const visible = catalog.blocks.filter((block) => block.group);
  const mustChoose = new Set(catalog.groups.flatMap(({ id, choose }) => (choose === 'one' ? id : [])));
  const answered = (choices: Choices, key: string, value: Data) => ({
    ...choices,
    answers: { ...choices.answers, [key]: value },
  });
  const interviewOf = (choices: Choices) => catalog.interview(inputFor(choices));
  const samples = new Map<string, Data | undefined>();

  /** An answer that the option's own checks let through: one from the catalog's tests and presets, or a plain one. */
  function sampleFor(choices: Choices, { key, choices: offered }: Question): Data | undefined {
    const fits = (value: Data) =>
      !interviewOf(answered(choices, key, value)).questions.find((each) => each.key === key)?.problem;
    if (samples.has(key) && (samples.get(key) === undefined || fits(samples.get(key) ?? null))) return samples.get(key);
    const general = (each: string) => each.replace(/\..*\./, '.');
    const given = examples.flatMap((answers) =>
      Object.entries(answers).filter(([other]) => general(other) === general(key)),
    );
    const found = [...given.map(([, value]) => value), ...(offered ?? []).map(({ value }) => value), ...SAMPLES].find(
      fits,
    );
    samples.set(key, found);
    return found;
  }

  /** Drops what is refused, and supplies what is missing. */
  function complete(given: Choices): State {
    let choices = given;
    for (let turn = 0; ; turn++) {
      const interview = interviewOf(choices);
      const { selection, questions } = interview;
      const before = choices;
      const refused = selection.refused.map(({ ref }) => ref);
      const [group] = selection.unfilled;
      const filler = visible.find((block) => block.group === group && !selection.unavailable.has(block.id));
      if (filler) choices = pick(catalog, choices, refOf(filler));
      else if (refused.length > 0)
        choices = { ...choices, blocks: choices.blocks.filter((ref) => !refused.includes(ref)) };
      else {
        const fitting = (key: string) => questions.some((each) => each.key === key && each.asked && !each.problem);
        const kept = Object.entries(choices.answers).filter(([key]) => fitting(key));
        if (kept.length < Object.keys(choices.answers).length)
          choices = { ...choices, answers: Object.fromEntries(kept) };
        for (const question of questions.filter(
          ({ problem, from }) => (problem && from !== 'answer') || from === 'missing',
        )) {
          const sample = sampleFor(choices, question);
          if (sample !== undefined) choices = answered(choices, question.key, sample);
        }
      }
      if (choices === before || turn > catalog.groups.length + 5)
        return { choices: before, interview, facts: factsOf(interview) };
    }
  }

  function factsOf({ selection, questions }: Interview): State['facts'] {
    const active = new Set(selection.active.map(({ id }) => id));
    const facts = new Map(visible.map(({ id }) => [blockFactor(id), String(active.has(id))]));
    for (const question of questions) {
      if (question.asked && valuesOf(question).length > 0) facts.set(question.key, JSON.stringify(question.value));
    }
    return facts;
  }

  return {
    stateOf(choices: Choices): State | undefined {
      try {
        return complete(choices);
      } catch (error) {
        if (!(error instanceof FormworkError)) throw error;
        onError(choices, error);
        return undefined;
      }
    },
    movesOf({ interview: { selection, questions }, facts }: State): Move[] {
      const moves: Move[] = [];
      for (const block of visible) {
        const factor = blockFactor(block.id);
        if (facts.get(factor) === 'true') {
          const apply = (choices: Choices) => without(catalog, choices, selection.active, block.id);
          if (!mustChoose.has(block.group ?? '')) moves.push({ factor, value: 'false', apply });
        } else if (!selection.unavailable.has(block.id)) {
          moves.push({ factor, value: 'true', apply: (choices) => pick(catalog, choices, refOf(block)) });
        }
      }
      for (const question of questions.filter(({ asked }) => asked)) {
        for (const value of valuesOf(question)) {
          const [factor, text] = [question.key, JSON.stringify(value)];
          if (facts.get(factor) !== text)
            moves.push({ factor, value: text, apply: (choices) => answered(choices, factor, value) });
        }
      }
      return moves;
    },
    /** The same choices with every free text answered by `text`, where the option takes it. */
    withText({ choices, interview }: State, text: string): Choices {
      const free = interview.questions.filter(
        ({ type, key, asked }) => asked && key !== 'name' && ['string', 'text'].includes(type),
      );
      const tried = {
        ...choices,
        answers: { ...choices.answers, ...Object.fromEntries(free.map(({ key }) => [key, text])) },
      };
      const refused = interviewOf(tried).questions.flatMap(({ key, problem }) => (problem ? key : []));
      const answers = Object.entries(tried.answers).flatMap(([key, value]): [string, Data][] => {
        const kept = refused.includes(key) ? own(choices.answers, key) : value;
        return kept === undefined ? [] : [[key, kept]];
      });
      return { ...choices, answers: Object.fromEntries(answers) };
    },
  };
}

export type Space = ReturnType<typeof spaceOf>;

/** Takes a block out with those that need it. What they brought along stays, so that as little changes as may be. */
function without({ blocks }: Catalog, choices: Choices, active: ActiveBlock[], id: string): Choices {
  const leaving = new Set([id]);
  for (const each of leaving) {
    for (const needer of active.flatMap((block) => (block.id === each ? block.neededBy : []))) leaving.add(needer);
  }
  const brought = active.filter(
    (each) => each.reason === 'needed' && blocks.some((block) => block.id === each.id && block.group),
  );
  return {
    ...choices,
    blocks: [...choices.blocks, ...brought.map(({ ref }) => ref)].filter((ref) => !leaving.has(parseRef(ref).id)),
    without: [
      ...choices.without,
      ...blocks.flatMap((block) => (block.default && leaving.has(block.id) ? block.id : [])),
    ],
  };
}

/** The values that are tried for an option. Text and numbers keep their defaults. */
function valuesOf({ type, choices = [], default: usual }: Question): Data[] {
  const values = choices.flatMap(({ value, unavailable }) => (unavailable ? [] : [value]));
  if (type === 'boolean') return [true, false];
  if (type === 'multichoice') return [[], ...values.map((value) => [value]), values];
  if (type === 'list') return [[], ['first', 'second'], ...(Array.isArray(usual) ? [usual] : [])];
  return type === 'choice' ? values : [];
}
