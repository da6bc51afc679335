import { fail, spend, spendOnText } from '../budget.js';
import { truthy } from '../compare.js';
import { joinText, str } from '../print.js';
import { lazyPattern, lengthOf, sliceText, spaces, splitLines } from '../python/characters.js';
import { asText, iterate, length } from '../python/iterate.js';
import { escapeValue, like, replaceEach } from '../python/markup.js';
import { asInteger } from '../python/numbers.js';
import { percentFormat } from '../python/percent-format.js';
import { optionalText } from '../python/string-methods.js';
import { capitalize, pad, repeatText, replace, strip } from '../python/strings.js';
import { define, defineWithRun } from '../signature.js';
import type { Run } from '../values.js';
import { type Callable, Dict, Markup, Tuple, text, type Value } from '../values.js';
import { wrap } from './wrap.js';

/** Any value as text, paid for. */
export function printed(value: Value): string {
  const result = str(value);
  spendOnText(result.length);
  return result;
}

/** A filter from text to text, which takes any value and leaves markup as markup. */
function onText(parameters: string, body: (text: string, ...args: Value[]) => string): Callable {
  return define(`s ${parameters}`, (value, ...args) => like(value, body(printed(value), ...args)));
}

const titleWord = lazyPattern(`([^-({[<${spaces}])([^-({[<${spaces}]*)`, 'gu');
const word = lazyPattern('[\\p{L}\\p{N}_]+', 'gu');

function indent(value: Value, width: Value = 4, first: Value = false, blank: Value = false): Value {
  const margin = text(width) ?? repeatText(' ', asInteger(width));
  const lines = splitLines(`${asText(value)}\n`).map((line, index) => {
    const wanted = index === 0 ? truthy(first) : line !== '' || truthy(blank);
    return wanted ? margin + line : line;
  });
  return like(value, joinText(lines, '\n', String));
}

function truncate(
  value: Value,
  size: Value = 255,
  cutWords: Value = false,
  ending: Value = '...',
  leeway: Value = null,
): Value {
  const [end, slack] = [asText(ending), asInteger(leeway ?? 5)];
  const room = asInteger(size) - lengthOf(end);
  if (room < 0 || slack < 0) fail('The length must leave room for the ending, and the leeway cannot be negative.');
  if (length(value) <= asInteger(size) + slack) return value;
  const head = sliceText(asText(value), 0, room);
  const kept = truthy(cutWords) || !head.includes(' ') ? head : head.slice(0, head.lastIndexOf(' '));
  return like(value, kept + (value instanceof Markup ? escapeValue(ending).text : end));
}

function replaceFilter(run: Run, value: Value, old: Value, fresh: Value, count: Value = null): Value {
  const escapes = run.autoescape && [value, old, fresh].some((part) => part instanceof Markup);
  const show = (part: Value) => printed(escapes ? escapeValue(part) : part);
  const result = replace(show(value), printed(old), show(fresh), asInteger(count ?? -1));
  return escapes ? new Markup(result) : result;
}

function wordwrap(
  run: Run,
  value: Value,
  width: Value = 79,
  long: Value = true,
  between: Value = null,
  hyphens: Value = true,
): string {
  const newline = asText(between ?? run.newline);
  const options = { width: asInteger(width), breakWords: truthy(long), breakHyphens: truthy(hyphens) };
  return joinText(splitLines(asText(value)), newline, (line) => joinText(wrap(line, options), newline, String));
}

export const textFilters: Record<string, Callable> = {
  string: onText('', (text) => text),
  lower: onText('', (text) => text.toLowerCase()),
  upper: onText('', (text) => text.toUpperCase()),
  capitalize: onText('', capitalize),
  title: define('s', (value) =>
    replaceEach(str(value), titleWord(), (_, head, tail) => head.toUpperCase() + tail.toLowerCase()),
  ),
  trim: onText('chars?', (text, characters) => strip(text, optionalText(characters), 'both')),
  center: onText('width?', (text, width = 80) => pad(text, asInteger(width), 'center')),
  indent: define('s width? first? blank?', indent),
  truncate: define('s length? killwords? end? leeway?', truncate),
  replace: defineWithRun('s old new count?', replaceFilter),
  wordwrap: defineWithRun('s width? break_long_words? wrapstring? break_on_hyphens?', wordwrap),
  wordcount: define('s', (value) => {
    const all = printed(value);
    spend(all.length / 8);
    return all.match(word())?.length ?? 0;
  }),
  format: define('value *args **named', (value, args, named) => {
    if (truthy(args) && truthy(named)) fail('The "format" filter takes values by position or by name, not both.');
    const values = named instanceof Dict && named.size > 0 ? named : new Tuple(iterate(args));
    return percentFormat(value instanceof Markup ? value : str(value), values);
  }),
};
