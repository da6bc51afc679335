import { fail } from '../budget.js';
import { truthy } from '../compare.js';
import { joinText, str } from '../print.js';
import { decodeEntities } from '../python/entities.js';
import { isIterable, iterate } from '../python/iterate.js';
import { escapeValue, replaceEach } from '../python/markup.js';
import { wrongType } from '../python/numbers.js';
import { split } from '../python/strings.js';
import { define, defineWithRun } from '../signature.js';
import type { Run } from '../values.js';
import { type Callable, Dict, Markup, text, Undefined, type Value } from '../values.js';
import { printed } from './text-filters.js';
import { urlize } from './urlize.js';

function percentEncode(value: Value, inQuery: boolean): string {
  return replaceEach(str(value), /[^\w.~-]/gu, (character) => {
    if (character === (inQuery ? ' ' : '/')) return inQuery ? '+' : '/';
    return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
  });
}

function urlencode(value: Value): string {
  if (text(value) !== undefined || !isIterable(value)) return percentEncode(value, false);
  return joinText(value instanceof Dict ? value.entries() : iterate(value).map(iterate), '&', (pair) => {
    if (pair.length !== 2) fail('Expected pairs of a key and a value.');
    return pair.map((part) => percentEncode(part, true)).join('=');
  });
}

function without(source: string, opener: string, closer: string): string {
  const [first = '', ...rest] = split(source, closer, -1);
  let [result, open] = ['', first];
  for (const next of rest) {
    const start = open.indexOf(opener);
    result += start < 0 ? open + closer : open.slice(0, start);
    open = next;
  }
  return result + open;
}

function xmlAttributes(run: Run, value: Value, leadingSpace: Value = true): Value {
  if (!(value instanceof Dict)) wrongType('a dict', value);
  const given = value.entries().filter(([, item]) => item !== null && !(item instanceof Undefined));
  const attributes = joinText(given, ' ', ([key, item]) => {
    if (/[\t-\r />=]/.test(str(key))) fail(`"${str(key)}" cannot be the name of an attribute.`);
    return `${escapeValue(key).text}="${escapeValue(item).text}"`;
  });
  const result = attributes && truthy(leadingSpace) ? ` ${attributes}` : attributes;
  return run.autoescape ? new Markup(result) : result;
}

const escapeFilter = define('s', escapeValue);

export const htmlFilters: Record<string, Callable> = {
  escape: escapeFilter,
  e: escapeFilter,
  forceescape: define('value', (value) => escapeValue(str(value))),
  safe: define('value', (value) => new Markup(str(value))),
  striptags: define('value', (value) => {
    const bare = without(without(printed(value), '<!--', '-->'), '<', '>');
    return decodeEntities(split(bare, undefined, -1).join(' '));
  }),
  urlencode: define('value', urlencode),
  urlize: defineWithRun('value trim_url_limit? nofollow? target? rel? extra_schemes?', urlize),
  xmlattr: defineWithRun('d autospace?', xmlAttributes),
};
