import type { Choice, Question } from '../../catalog/question.js';
import { holdsPlaceholder, MASK } from '../../catalog/secret.js';
import { writeValue } from '../../catalog/values.js';
import type { Choices } from '../../session/session.js';
import { type Data, own } from '../../tree/data.js';
import { fieldWith } from '../kit/field.js';
import type { Input } from './state.js';

const YES_OR_NO: Choice[] = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
];

export function sameData(a: Data | undefined, b: Data | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** What a question offers to pick from. Without any, its answer is typed. */
export function choicesOf(question: Question): Choice[] {
  if (question.type === 'boolean') return YES_OR_NO;
  return question.type === 'choice' || question.type === 'multichoice' ? (question.choices ?? []) : [];
}

export function inputFor(question: Question, choices: Choices): Input {
  const { key, type, value } = question;
  if (choicesOf(question).length === 0) {
    return { kind: 'text', key, field: fieldWith(typedText(question, choices), question.from !== 'answer') };
  }
  return type === 'multichoice' ? { kind: 'several', key, values: [value].flat() } : { kind: 'one', key };
}

/** The text that a question's field starts with. A refused answer comes back as it was typed. */
function typedText(question: Question, choices: Choices): string {
  const given = own(choices.answers, question.key);
  if (question.type === 'secret') return typeof given === 'string' && !holdsPlaceholder(given) ? given : '';
  if (typeof given === 'string') return given;
  return question.from === 'missing' ? '' : writeValue(question.type, question.value);
}

/** The choices with a typed answer. Text that is left as it was offered changes nothing. */
export function withText(choices: Choices, question: Question, text: string): Choices {
  if (text === typedText(question, choices)) return choices;
  const isDefault = question.default !== undefined && text === writeValue(question.type, question.default);
  const unanswered = text === '' && (question.default === undefined || question.type === 'secret');
  return withAnswer(choices, question.key, unanswered || (isDefault && question.from !== 'answer') ? undefined : text);
}

/** The choices with a picked answer. An accepted default stays out, so that it follows the answers it is made from. */
export function withValue(choices: Choices, question: Question, value: Data): Choices {
  const stands = question.from !== 'missing' && !question.problem && sameData(value, question.value);
  return stands ? choices : withAnswer(choices, question.key, value);
}

export function withAnswer(choices: Choices, key: string, value: Data | undefined): Choices {
  const others = Object.entries(choices.answers).filter(([other]) => other !== key);
  return { ...choices, answers: Object.fromEntries(value === undefined ? others : [...others, [key, value]]) };
}

/** An answer in a few words, for a list. */
export function answerText(question: Question): string {
  const { type, value, from } = question;
  if (type === 'secret' && from === 'missing') return question.generate ? '(generated)' : '';
  if (from === 'missing') return '';
  if (type === 'secret') return value === '' ? '' : MASK;
  const label = (each: Data) => choicesOf(question).find((choice) => sameData(choice.value, each))?.label;
  if (type === 'multichoice' && Array.isArray(value)) return value.map((each) => label(each) ?? each).join(', ');
  return label(value) ?? writeValue(type, value);
}

/** Some other answer, with which a preview finds the place where this one lands. */
export function otherAnswer(question: Question): Data | undefined {
  const { type, value } = question;
  const offered = choicesOf(question).filter((choice) => !choice.unavailable);
  if (type === 'multichoice') return sameData(value, []) ? offered.map((choice) => choice.value) : [];
  if (offered.length > 0) return offered.find((choice) => !sameData(choice.value, value))?.value;
  if (typeof value === 'number') return value + 1;
  if (type === 'list') return [...[value].flat(), 'other'];
  return typeof value === 'string' && type !== 'secret' ? `${value}x` : undefined;
}
