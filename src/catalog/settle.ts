import { type Data, own } from '../tree/data.js';
import type { Input } from './catalog.js';
import type { Declaration, Question } from './question.js';
import { holdsPlaceholder } from './secret.js';
import { emptyValue, readValue } from './values.js';

export const ANSWER_NEEDED = 'An answer is needed.';

/**
 * Gives an option its value: the answer, else a saved default that fits, else the declared default.
 * `check` is the option's own validation, and gives its complaint.
 */
export function settle(
  declaration: Declaration,
  { answers, saved }: Pick<Input, 'answers' | 'saved'>,
  check?: (value: Data) => string | undefined,
): Question {
  const { key, type, asked } = declaration;
  const standIn = declaration.default === undefined ? emptyValue(type) : declaration.default;
  if (!asked) return { ...declaration, value: standIn, from: 'default' };

  const judge = (value: Data, from: Question['from']): Question => {
    const problem = typeof value === 'string' && holdsPlaceholder(value) ? undefined : check?.(value);
    return { ...declaration, value, from, problem };
  };
  const read = (given: Data, from: Question['from']): Question => {
    const reading = readValue(declaration, given);
    if (reading.problem === undefined) return judge(reading.value, from);
    return { ...declaration, value: standIn, from, problem: reading.problem };
  };

  const answer = own(answers, key);
  if (answer !== undefined) return read(answer, 'answer');

  const preferred = type === 'secret' ? undefined : own(saved, key);
  const fromSaved = preferred === undefined ? undefined : read(preferred, 'saved');
  if (fromSaved && !fromSaved.problem) return { ...fromSaved, default: fromSaved.value };

  if (declaration.default !== undefined) return judge(declaration.default, 'default');
  const firstChoice = type === 'choice' ? declaration.choices?.[0]?.value : undefined;
  const problem = declaration.generate ? undefined : ANSWER_NEEDED;
  return { ...declaration, value: firstChoice ?? standIn, from: 'missing', problem };
}
