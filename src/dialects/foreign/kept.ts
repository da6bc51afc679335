import type { Question } from '../../catalog/question.js';
import { TemplateError } from '../../errors.js';
import { toData } from '../../jinja/data/convert.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { writeYaml } from '../../jinja/data/write-yaml.js';
import { str } from '../../jinja/print.js';
import { Dict, sequence, type Value } from '../../jinja/values.js';
import { type Data, type DataMap, isDataMap, own } from '../../tree/data.js';

/**
 * The answer that maps keys to the values which another tool's record had for them, each as YAML, since plain data
 * cannot tell `1.0` from `1`. An answer that still equals its entry here is neither converted nor checked.
 */
export const KEPT = '_kept';

/** The answers in a record, to be taken as they are. Keys that start with `_` are the tool's own notes. */
export function keptAnswers(record: Value | undefined): DataMap {
  const entries = record instanceof Dict ? record.entries().filter(([key]) => !str(key).startsWith('_')) : [];
  if (entries.length === 0) return {};
  return {
    ...Object.fromEntries(entries.map(([key, value]) => [str(key), toData(value)])),
    [KEPT]: Object.fromEntries(entries.map(([key, value]) => [str(key), yamlText(value)])),
  };
}

export function keptTexts(answers: DataMap): DataMap {
  const texts = own(answers, KEPT);
  return isDataMap(texts) ? texts : {};
}

/** The recorded value of an answer, unless the answer has been changed since. */
export function keptValue(answers: DataMap, key: string): Value | undefined {
  const value = recordedValue(keptTexts(answers), key);
  return value !== undefined && JSON.stringify(toData(value)) === JSON.stringify(own(answers, key)) ? value : undefined;
}

export function recordedValue(texts: DataMap, key: string): Value | undefined {
  const text = own(texts, key);
  if (typeof text !== 'string') return undefined;
  try {
    return sequence(readYaml(`[${text}]`, KEPT))?.[0];
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

/** Stands for an answer that is recorded although the template has no question for it. */
export function unasked(key: string, value: Data): Question {
  const type = typeof value === 'string' ? 'string' : 'data';
  return { key, type, prompt: key, asked: false, implicit: true, value, from: 'answer' };
}

/**
 * The questions, then the recorded answers that have none but may get one in a later version, and last the note of all
 * that would not come back as they are without it.
 */
export function questionsIn(
  decisions: readonly { question: Question; value?: Value; kept?: boolean }[],
  answers: DataMap,
): Question[] {
  const strays = Object.keys(keptTexts(answers)).flatMap((key) => {
    const value = decisions.some(({ question }) => question.key === key) ? undefined : keptValue(answers, key);
    return value === undefined ? [] : { question: unasked(key, toData(value)), value, kept: true };
  });
  const all = [...decisions, ...strays];
  const texts = all.flatMap(({ question, value = null, kept }) => (kept ? [[question.key, yamlText(value)]] : []));
  return [
    ...all.map(({ question }) => question),
    ...(texts.length > 0 ? [unasked(KEPT, Object.fromEntries(texts))] : []),
  ];
}

/** On one line, and read back as the same value. */
export function yamlText(value: Value): string {
  const list = writeYaml([value], { flow: true, width: 2 ** 30, sortKeys: false, allowUnicode: true });
  return list.trim().slice(1, -1);
}
