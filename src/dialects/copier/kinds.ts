import { parse as parseYaml } from 'yaml';
import type { Choice } from '../../catalog/question.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { TemplateError, UsageError } from '../../errors.js';
import { equal, truthy } from '../../jinja/compare.js';
import { fromData, toData } from '../../jinja/data/convert.js';
import { readJson } from '../../jinja/data/read-json.js';
import { readYaml } from '../../jinja/data/read-yaml.js';
import { repr, str } from '../../jinja/print.js';
import { parseFloating, parseInteger } from '../../jinja/python/numbers.js';
import { Dict, Float, sequence, type Value } from '../../jinja/values.js';
import { type Data, isDataMap } from '../../tree/data.js';
import { attempt, jsonText, type Kind, losslessly, readAs } from '../foreign/decide.js';
import { yamlText } from '../foreign/kept.js';

export const TYPES = ['str', 'path', 'bool', 'int', 'float', 'json', 'yaml'] as const;
export type TypeName = (typeof TYPES)[number];

export interface Offer {
  label: string;
  /** Already of the question's type. */
  value: Value;
  unavailable?: string;
}

/** Copier's reading of a condition: text is true unless it is blank, zero or a word for no. */
export function holds(value: Value): boolean {
  if (typeof value !== 'string') return truthy(value);
  return parseFloating(value) !== 0 && !/^(|n|no|f|false|off|~|null|none)$/i.test(value.trim());
}

/** Makes a default, a choice or an answer a value of the question's type, or throws why it is none. */
export function cast(type: TypeName, value: Value): Value {
  const isText = typeof value === 'string';
  if (type === 'json' || type === 'yaml') return isText ? parse(type, value) : value;
  if (type === 'bool') return holds(value);
  if (type === 'str' || type === 'path') {
    return sequence(value) || value instanceof Dict ? refuse('Give text, not a list or a map.') : str(value ?? '');
  }
  const text = typeof value === 'boolean' ? String(Number(value)) : str(value);
  const [whole, number] = [parseInteger(text), parseFloating(text)];
  if (type === 'float') return new Float(number ?? refuse(`Give a number such as 1.5, not ${repr(value)}.`));
  return whole ?? (Number.isSafeInteger(number) ? Number(number) : refuse(`Give a whole number, not ${repr(value)}.`));
}

/** `standard` is the default as written: a list or map makes a JSON or YAML question one of data, not of text. */
export function plainKind(type: TypeName, standard: Value | undefined, multiline: boolean): Kind {
  const read = (given: Data) =>
    cast(type, type === 'bool' ? readAs({ type: 'boolean' }, given ?? false) === true : fromData(given));
  if (type === 'bool') return { type: 'boolean', empty: false, read, write: (value) => toData(value) };
  if (type === 'int' || type === 'float') {
    return { type: 'number', empty: cast(type, 0), read, write: (value) => losslessly(value, read, str) };
  }
  const asText = type === 'json' ? jsonText : yamlText;
  if (type === 'str' || type === 'path') return { type: multiline ? 'text' : 'string', empty: '', read, write: str };
  if (Array.isArray(standard) || standard instanceof Dict) {
    return { type: 'data', empty: null, read, write: (value) => losslessly(value, read, asText) };
  }
  const write = (value: Value) => {
    const typed = value === null && type === 'yaml' ? '' : str(value);
    const back = attempt(() => read(typed));
    return !back.error && repr(back.value) === repr(value) ? typed : asText(value);
  };
  return { type: multiline ? 'text' : 'string', empty: type === 'yaml' ? null : '', read, write };
}

/** A stored rendering gets a placeholder for the secret, which no type or check may refuse. */
export function secretKind(kind: Kind): Kind {
  const read = (given: Data) => (isPlaceholder(given) ? given : kind.read(given));
  const write = (value: Value) => {
    const data = kind.write(isPlaceholder(value) ? kind.empty : value);
    return isPlaceholder(value) ? value : typeof data === 'string' ? data : JSON.stringify(data);
  };
  return { type: 'secret', empty: kind.empty, read, write };
}

export function isPlaceholder(value: Value | Data): value is string {
  return typeof value === 'string' && holdsPlaceholder(value);
}

export function choiceKind(type: TypeName, offers: readonly Offer[]): Kind {
  const plain = (given: Data) => cast(type, fromData(given));
  const write = (value: Value) => {
    if (value instanceof Float && type === 'float') return losslessly(value, plain, str);
    return typeof value === 'string' && value !== '' ? value : losslessly(value, fromData, yamlText);
  };
  const choices: Choice[] = offers.map(({ label, value, unavailable }) => ({
    label,
    value: write(value),
    unavailable,
  }));
  const read = (given: Data): Value => {
    const typed = type === 'bool' ? undefined : attempt(() => plain(given)).value;
    const exact = offers.filter((_, index) => JSON.stringify(choices[index]?.value) === JSON.stringify(given));
    const alike = exact.length > 0 ? exact : offers.filter(({ value }) => typed !== undefined && equal(value, typed));
    const offer = alike.find(({ unavailable }) => !unavailable) ?? alike[0];
    if (offer) return offer.unavailable ? refuse(offer.unavailable) : offer.value;
    const chosen = readAs({ type: 'choice', choices }, given);
    return offers[choices.findIndex(({ value }) => value === chosen)]?.value ?? null;
  };
  return { type: 'choice', choices, empty: offers.find(({ unavailable }) => !unavailable)?.value ?? '', read, write };
}

/** The chosen values come in the order of the choices. */
export function multichoiceKind(type: TypeName, offers: readonly Offer[]): Kind {
  const one = choiceKind(type, offers);
  return {
    type: 'multichoice',
    choices: one.choices,
    empty: [],
    read(given) {
      const chosen = elementsOf(given).map(one.read);
      return offers.map(({ value }) => value).filter((value) => chosen.includes(value));
    },
    write: (value) => (sequence(value) ?? []).map(one.write),
  };
}

/** `multiselect` without choices, which up to Copier 9.7 was the way to hold a list of values of one type. */
export function listKind(type: TypeName): Kind {
  const one = plainKind(type, undefined, false);
  return {
    type: 'list',
    empty: [],
    read: (given) => elementsOf(given).map(one.read),
    write: (value) => (sequence(value) ?? []).map(one.write),
  };
}

/** In a list that is written as text each element stays text, so that `[3.10]` can name the string `3.10`. */
export function elementsOf(given: Data): Data[] {
  if (Array.isArray(given)) return given;
  if (typeof given !== 'string' || !/^\s*(\[|- )/.test(given)) {
    return isDataMap(given) ? [given] : [readAs({ type: 'list' }, given)].flat();
  }
  const list = parsedAsTexts(given);
  return Array.isArray(list) ? list : refuse('Give a list, such as [one, two].');
}

function parsedAsTexts(text: string): Data | undefined {
  try {
    return parseYaml(text, { schema: 'failsafe', logLevel: 'error' });
  } catch {
    return undefined;
  }
}

function parse(type: 'json' | 'yaml', text: string): Value {
  try {
    return (type === 'json' ? readJson : readYaml)(text, 'answer');
  } catch (cause) {
    throw cause instanceof TemplateError ? new UsageError(cause.message, { cause }) : cause;
  }
}

function refuse(why: string): never {
  throw new UsageError(why);
}
