import { TemplateError, UsageError } from '../../errors.js';
import { fromData, toData } from '../../jinja/data/convert.js';
import { readJson } from '../../jinja/data/read-json.js';
import { str } from '../../jinja/print.js';
import { Dict, type Value } from '../../jinja/values.js';
import type { Data } from '../../tree/data.js';
import { type Kind, losslessly, readAs } from '../foreign/decide.js';
import { copyOf } from '../foreign/watched-dict.js';

/** As in Cookiecutter, a number becomes text, while null and booleans stay what they are. */
export const textKind: Kind = {
  type: 'string',
  empty: '',
  read: (given) => (given === null || typeof given === 'boolean' ? given : String(readAs({ type: 'string' }, given))),
  write: (value) => toData(value),
};

export const booleanKind: Kind = {
  type: 'boolean',
  empty: false,
  read: (given) => readAs({ type: 'boolean' }, given) === true,
  write: (value) => toData(value),
};

export function choiceKind(options: readonly Value[], labelOf: (option: Value) => string): Kind {
  const choices = options.map((option) => ({ value: toData(option), label: labelOf(option) }));
  const read = (given: Data) => {
    const chosen = readAs({ type: 'choice', choices }, given);
    return options[choices.findIndex(({ value }) => value === chosen)] ?? null;
  };
  return { type: 'choice', choices, empty: options[0] ?? '', read, write: (value) => toData(value) };
}

/** JSON text replaces the default, as at Cookiecutter's prompt. A map is laid over it, as `extra_context` is. */
export function dataKind(standard: Value, isPrivate: boolean): Kind {
  const read = (given: Data): Value => {
    const value = typeof given === 'string' ? parse(given) : fromData(given);
    if (standard instanceof Dict && !(value instanceof Dict)) throw new UsageError('Give a JSON object, in { and }.');
    if (typeof given === 'string') return value;
    return overlay(copyOf(standard), isPrivate ? value : mapTexts(value, (text) => text));
  };
  return { type: 'data', empty: new Dict(), read, write: (value) => losslessly(value, read) };
}

/** Turns every number and string, keys included, into the text that `change` makes of it. */
export function mapTexts(value: Value, change: (text: string) => string): Value {
  if (value === null || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  if (!(value instanceof Dict)) return change(str(value));
  return new Dict(value.entries().map(([key, item]) => [mapTexts(key, change), mapTexts(item, change)]));
}

function overlay(under: Value | undefined, over: Value): Value {
  if (!(under instanceof Dict && over instanceof Dict)) return over;
  for (const [key, item] of over.entries()) under.set(key, overlay(under.get(key), item));
  return under;
}

function parse(text: string): Value {
  try {
    return readJson(text, 'answer');
  } catch (cause) {
    throw cause instanceof TemplateError ? new UsageError(cause.message, { cause }) : cause;
  }
}
