import type { Catalog, Interview } from '../../catalog/catalog.js';
import type { Choice, Question } from '../../catalog/question.js';
import type { Data } from '../../tree/data.js';

const PAIRS = [
  ['y', 'n'],
  ['Y', 'N'],
  ['yes', 'no'],
  ['Yes', 'No'],
  ['YES', 'NO'],
] as const;
/** Here `no` is Norwegian. */
const PLACES = /lang|locale|country/i;

/** What a value says, if it says yes or no. */
export function saysYes(value: Data): boolean | undefined {
  if (typeof value === 'boolean') return value;
  const pair = PAIRS.find((words) => words.some((word) => word === value));
  return pair && pair[0] === value;
}

export function isYesOrNo(choices: readonly Choice[]): boolean {
  const said = choices.map(({ value }) => saysYes(value));
  return said.length === 2 && said.includes(true) && said.includes(false);
}

/**
 * Cookiecutter long had no booleans, so its templates ask for the text `y` or `n`. Such a question is put as a choice
 * whose values are those texts.
 */
export function withYesOrNo(interview: Interview, { dialect }: Catalog): Interview {
  if (dialect !== 'cookiecutter') return interview;
  const typed = new Set<string>();
  const questions = interview.questions.map((question): Question => {
    const { key, type, value, choices = [] } = question;
    if (type === 'choice') return isYesOrNo(choices) ? { ...question, choices: choices.map(labelled) } : question;
    if (type !== 'string') return question;
    const pair = PAIRS.find((words) => words.some((word) => word === question.default));
    // The slug of a project that is called "n" is no such question.
    if (!pair || typed.has(String(question.default).toLowerCase()) || (pair[1].length > 1 && PLACES.test(key))) {
      typed.add(String(value).toLowerCase());
      return question;
    }
    const offered: Choice[] = pair.map((word) => labelled({ value: word, label: word }));
    // Any other text that was given stays on offer, so that passing the question does not lose it.
    const other = offered.some((choice) => choice.value === value) ? [] : [{ value, label: JSON.stringify(value) }];
    return { ...question, type: 'choice', choices: [...offered, ...other] };
  });
  return { ...interview, questions };
}

function labelled(choice: Choice): Choice {
  return choice.label === choice.value ? { ...choice, label: saysYes(choice.value) ? 'Yes' : 'No' } : choice;
}
