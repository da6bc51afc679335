import { parse } from 'yaml';
import type { Data } from '../tree/data.js';
import { suggest } from '../tree/nearest.js';
import type { Choice, Declaration, OptionType } from './question.js';

export type Reading = { value: Data; problem?: undefined } | { problem: string };

type Typed = Pick<Declaration, 'type' | 'choices'>;

/** Reads an answer, as text or as data, as an option's type. */
export function readValue({ type, choices }: Typed, given: Data): Reading {
  switch (type) {
    case 'string':
    case 'text':
    case 'secret':
      if (given === null) return { value: '' };
      return typeof given === 'object' ? { problem: 'Give text, not a list or a map.' } : { value: String(given) };
    case 'boolean': {
      const value = readBoolean(given);
      return value === undefined ? { problem: `Give yes or no, not ${JSON.stringify(given)}.` } : { value };
    }
    case 'number':
      return readNumber(given);
    case 'choice':
      return readChoice(choices, given);
    case 'multichoice':
      return readEach(given, (element) => readChoice(choices, element), true);
    case 'list':
      return readEach(given, (element) => readValue({ type: 'string' }, element), false);
    case 'data':
      return readData(given);
  }
}

/** A value as one would type it: `readValue` gives the value back from this text. */
export function writeValue(type: OptionType, value: Data): string {
  if (type === 'data') return JSON.stringify(value);
  if (!Array.isArray(value)) return textOf(value);
  const plain = value.every((element) => typeof element === 'string' && /^[^\s,[](?:[^,\n]*[^\s,])?$/.test(element));
  return plain ? value.join(', ') : JSON.stringify(value);
}

export function readBoolean(given: Data): boolean | undefined {
  const word = textOf(given).trim().toLowerCase();
  if (['true', 'yes', 'y', 'on', 't', '1'].includes(word)) return true;
  return ['false', 'no', 'n', 'off', 'f', '0'].includes(word) ? false : undefined;
}

/** What an option is worth when it has neither answer nor default. */
export function emptyValue(type: OptionType): Data {
  if (type === 'list' || type === 'multichoice') return [];
  if (type === 'boolean') return false;
  if (type === 'data') return null;
  return type === 'number' ? 0 : '';
}

function textOf(value: Data): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function readNumber(given: Data): Reading {
  const text = textOf(given).trim();
  const value = Number(text);
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(value)) return { value };
  return { problem: `Give a number such as 8080 or 1.5, not ${JSON.stringify(given)}.` };
}

function readChoice(choices: Choice[] | undefined, given: Data): Reading {
  if (!choices) return readValue({ type: 'string' }, given);
  const text = textOf(given);
  const loose = text.trim().toLowerCase();
  const likenesses: ((choice: Choice) => boolean)[] = [
    ({ value }) => value === given,
    ({ value }) => textOf(value) === text,
    ({ label }) => label === text,
    ({ value }) => textOf(value).toLowerCase() === loose,
    ({ value }) => value === readBoolean(given),
    ({ value }) => typeof value === 'number' && loose !== '' && value === Number(loose),
  ];
  for (const alike of likenesses) {
    const choice = choices.find(alike);
    if (choice) return choice.unavailable ? { problem: choice.unavailable } : { value: choice.value };
  }
  const known = choices.map(({ value }) => textOf(value));
  return { problem: `${JSON.stringify(given)} is not one of the choices. ${suggest(text, known)}` };
}

function readEach(given: Data, read: (element: Data) => Reading, distinct: boolean): Reading {
  const values: Data[] = [];
  for (const element of elementsOf(given)) {
    const reading = read(element);
    if (reading.problem !== undefined) return reading;
    if (!distinct || !values.includes(reading.value)) values.push(reading.value);
  }
  return { value: values };
}

/** A list is typed with commas between its elements, or in brackets where an element holds a comma. */
function elementsOf(given: Data): Data[] {
  if (Array.isArray(given)) return given;
  if (typeof given !== 'string') return given === null ? [] : [given];
  if (given.trimStart().startsWith('[')) {
    const list = parsed(given, 'failsafe');
    if (Array.isArray(list)) return list;
  }
  return given.split(/[,\n]/).flatMap((element) => element.trim() || []);
}

function readData(given: Data): Reading {
  const value = typeof given === 'string' ? parsed(given, 'core') : given;
  return value === undefined ? { problem: 'Give valid JSON or YAML.' } : { value };
}

function parsed(text: string, schema: 'core' | 'failsafe'): Data | undefined {
  try {
    return parse(text, { schema, logLevel: 'error' }) ?? null;
  } catch {
    return undefined;
  }
}
