import { fail } from '../budget.js';
import { printed } from '../builtins/text-filters.js';
import { truthy } from '../compare.js';
import { asText, iterate } from '../python/iterate.js';
import { replaceEach } from '../python/markup.js';
import { asInteger } from '../python/numbers.js';
import { compilePattern, findMatches, groupOf, substitute } from '../python/regex.js';
import { define } from '../signature.js';
import { type Callable, type Dict, Tuple, type Value } from '../values.js';

function compile(pattern: Value, ignoreCase: Value = false, multiline: Value = false) {
  return compilePattern(asText(pattern), (truthy(ignoreCase) ? 'i' : '') + (truthy(multiline) ? 'm' : ''));
}

function search(value: Value, pattern: Value, references: Value, named: Value): Value {
  const groups = iterate(references).map((reference) => {
    const [, name, number] =
      /^\\(?:g<(\w+)>|(\d+))/.exec(asText(reference)) ?? fail('Name a group like \\\\1 or \\\\g<name>.');
    return (name ?? number) as string;
  });
  const options = named as Dict;
  const [match] = findMatches(compile(pattern, options.get('ignorecase'), options.get('multiline')), printed(value), 1);
  if (!match) return null;
  return groups.length === 0 ? match[0] : groups.map((group) => groupOf(match, group) ?? null);
}

export const regexFilters: Record<string, Callable> = {
  regex_search: define('value regex *groups **options', search),
  regex_replace: define(
    'value pattern? replacement? ignorecase? multiline? count?',
    (value, pattern = '', replacement = '', ignoreCase, multiline, count = 0) =>
      substitute(
        compile(pattern, ignoreCase, multiline),
        asText(replacement),
        printed(value),
        asInteger(count) || Infinity,
      ),
  ),
  regex_findall: define('value regex multiline? ignorecase?', (value, pattern, multiline, ignoreCase) =>
    findMatches(compile(pattern, ignoreCase, multiline), printed(value)).map(([whole, ...groups]) =>
      groups.length > 1
        ? new Tuple(groups.map((group) => group ?? ''))
        : groups.length === 1
          ? (groups[0] ?? '')
          : whole,
    ),
  ),
  regex_escape: define('string re_type?', (value, kind = 'python') => {
    if (kind !== 'python' && kind !== 'posix_basic') fail('The kind of expression is "python" or "posix_basic".');
    const special = kind === 'python' ? /[()[\]{}?*+\-|^$\\.&~# \t-\r]/g : /[\].[^$*\\]/g;
    return replaceEach(printed(value), special, (character) => `\\${character}`);
  }),
};
