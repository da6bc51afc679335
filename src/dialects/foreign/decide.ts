import type { Input } from '../../catalog/catalog.js';
import type { Choice, Declaration, Question } from '../../catalog/question.js';
import { ANSWER_NEEDED } from '../../catalog/settle.js';
import { readValue, writeValue } from '../../catalog/values.js';
import { describeError, FormworkError, UsageError } from '../../errors.js';
import { toData } from '../../jinja/data/convert.js';
import { writeJson } from '../../jinja/data/write-json.js';
import { repr } from '../../jinja/print.js';
import type { Value } from '../../jinja/values.js';
import { type Data, own } from '../../tree/data.js';
import { keptValue } from './kept.js';

/** A kind of answer, between the plain data that is given or recorded and the Python value that templates see. */
export interface Kind extends Pick<Declaration, 'type' | 'choices'> {
  /** Throws the reason for refusing. */
  read(given: Data): Value;
  /** What `read` gives this very value back from. */
  write(value: Value): Data;
  /** Stands in while there is no answer. */
  empty: Value;
}

export interface Asking extends Omit<Declaration, 'type' | 'choices' | 'default'> {
  kind: Kind;
  /** It takes its answer although it is not asked. */
  overridden?: boolean;
  /** The default, if there is one. It may throw, which matters only when no answer is given. */
  fallback(): Value | undefined;
  /** Reads a saved default, where that differs from an answer. */
  readSaved?(saved: Data): Value;
  check?(value: Value): string | undefined;
}

export interface Decision {
  question: Question;
  /** Absent for a skipped question without a default. */
  value?: Value;
  /** The template's own failure to give a skipped question its value. */
  fault?: FormworkError;
  /** The answer is taken as another tool recorded it, which is not how the question would read it. */
  kept?: boolean;
}

const YES_OR_NO: Pick<Kind, 'type' | 'choices'> = {
  type: 'choice',
  choices: [
    { value: true, label: 'Yes' },
    { value: false, label: 'No' },
  ],
};

/** As `settle`, but for Python values: the answer, else a saved default that fits, else the template's default. */
export function decide(asking: Asking, { answers, saved }: Pick<Input, 'answers' | 'saved'>): Decision {
  const { kind, fallback, readSaved = kind.read, check, overridden, ...declared } = asking;
  const { key, asked } = declared;
  const complaint = (value: Value) => {
    const { value: text, error } = attempt(() => check?.(value));
    return error ? describeError(error) : text;
  };
  const standard = attempt(fallback);
  const preference = kind.type === 'secret' ? undefined : own(saved, key);
  const preferred = preference === undefined ? undefined : attempt(() => readSaved(preference)).value;
  const fits = preferred !== undefined && !(asked && complaint(preferred));
  const offered = fits ? preferred : standard.value;
  const standIn = offered === undefined ? kind.empty : offered;
  const decided = (value: Value, from: Question['from'], problem?: string) => {
    const shown = { type: kind.type, choices: kind.choices };
    const byDefault = offered === undefined ? undefined : kind.write(offered);
    return { value, question: { ...declared, ...shown, default: byDefault, value: kind.write(value), from, problem } };
  };

  const from = fits ? 'saved' : 'default';
  if (!asked && !overridden)
    return { ...decided(standIn, from), value: offered, fault: fits ? undefined : standard.error };
  const answer = own(answers, key);
  if (answer !== undefined) {
    const { value, error } = attempt(() => kind.read(answer));
    const read = error ? decided(standIn, 'answer', describeError(error)) : decided(value, 'answer', complaint(value));
    const recorded = kind.type === 'secret' ? undefined : keptValue(answers, key);
    if (recorded === undefined || (!read.question.problem && repr(read.value) === repr(recorded))) return read;
    const { type, choices: offers } = kind.type === 'boolean' && typeof answer !== 'boolean' ? YES_OR_NO : kind;
    const choices = offers && offering(offers, type === 'choice' ? [answer] : [answer].flat());
    return {
      value: recorded,
      kept: true,
      question: { ...read.question, type, choices, value: answer, problem: undefined },
    };
  }
  if (offered !== undefined) return decided(offered, from, kind.type === 'secret' ? undefined : complaint(offered));
  const why = standard.error ? ` The default fails: ${describeError(standard.error)}` : '';
  return decided(standIn, 'missing', ANSWER_NEEDED + why);
}

/** The choices with these values among them, so that whoever is asked can leave a recorded answer as it is. */
function offering(choices: readonly Choice[], values: readonly Data[]): Choice[] {
  const [wanted, offered] = [values, choices.map(({ value }) => value)].map((list) =>
    list.map((each) => JSON.stringify(each)),
  );
  const added = values.filter((value) => !offered?.includes(JSON.stringify(value)));
  return [
    ...choices.map((choice) =>
      wanted?.includes(JSON.stringify(choice.value)) ? { ...choice, unavailable: undefined } : choice,
    ),
    ...added.map((value) => ({ value, label: `${writeValue('choice', value)} (as recorded)` })),
  ];
}

export function attempt<T>(
  work: () => T,
): { value: T; error?: undefined } | { value?: undefined; error: FormworkError } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof FormworkError) return { error };
    throw error;
  }
}

/** A template's fault counts once all answers before it are good: until then a stand-in may be its cause. */
export function raiseFault(decisions: readonly Decision[]): void {
  const first = decisions.find(({ question, fault }) => fault || question.problem);
  if (first?.fault) throw first.fault;
}

/** `readValue`, throwing its complaint. */
export function readAs(typed: Pick<Declaration, 'type' | 'choices'>, given: Data): Data {
  const reading = readValue(typed, given);
  if (reading.problem !== undefined) throw new UsageError(reading.problem);
  return reading.value;
}

/** A value as plain data, or as text where plain data would lose something: `1.0`, or the order of keys like `"2"`. */
export function losslessly(value: Value, read: Kind['read'], asText: (value: Value) => string = jsonText): Data {
  const data = toData(value);
  const back = attempt(() => read(data));
  const survives = !back.error && repr(back.value) === repr(value);
  return survives && (typeof data !== 'number' || Number.isFinite(data)) ? data : asText(value);
}

export function jsonText(value: Value): string {
  return writeJson(value, { ensureAscii: false, anyObject: true });
}
