import { fail, spend } from '../budget.js';
import { truthy } from '../compare.js';
import { lazyPattern, lengthOf, sliceText } from '../python/characters.js';
import { decodeEntities } from '../python/entities.js';
import { asText, iterate } from '../python/iterate.js';
import { asInteger } from '../python/numbers.js';
import { compilePattern, substitute } from '../python/regex.js';
import { replace, strip } from '../python/strings.js';
import { define } from '../signature.js';
import type { Value } from '../values.js';
import { transliterate } from './transliterate.js';

const defaults = {
  entities: true as Value,
  decimal: true as Value,
  hexadecimal: true as Value,
  max_length: 0 as Value,
  word_boundary: false as Value,
  separator: '-' as Value,
  save_order: false as Value,
  stopwords: null as Value,
  regex_pattern: null as Value,
  lowercase: true as Value,
  replacements: null as Value,
  allow_unicode: false as Value,
};
type Options = typeof defaults;

/** The filter of python-slugify. */
export const slugifyFilter = define(`value ${Object.keys(defaults).join('? ')}?`, (value, ...given) => {
  const options = Object.entries(defaults).map(([name, fallback], index) => [
    name,
    given[index] === undefined ? fallback : given[index],
  ]);
  return slugify(asText(value), Object.fromEntries(options) as Options);
});

const notWord = lazyPattern('[^\\p{L}\\p{N}]+', 'gu');

function slugify(source: string, options: Options): string {
  spend(source.length / 2);
  const [keepsUnicode, lowers] = [truthy(options.allow_unicode), truthy(options.lowercase)];
  const form = keepsUnicode ? 'NFKC' : 'NFKD';
  const fold = (text: string) => (lowers ? text.toLowerCase() : text);
  const kinds = {
    named: truthy(options.entities),
    decimal: truthy(options.decimal),
    hexadecimal: truthy(options.hexadecimal),
  };

  let text = swapAll(source, options.replacements).replace(/'+/g, '-').normalize(form);
  text = decodeEntities(keepsUnicode ? text : transliterate(text), kinds).normalize(form);
  text = fold(text).replace(/'|(?<=\d'*),(?='*\d)/g, '');
  if (truthy(options.regex_pattern)) text = substitute(compilePattern(asText(options.regex_pattern)), '-', text);
  else text = text.replace(keepsUnicode ? notWord() : /[^a-zA-Z0-9]+/g, '-');

  const stopwords = new Set(iterate(options.stopwords ?? []).map((word) => fold(asText(word))));
  const words = text.split('-').filter((word) => word !== '' && !stopwords.has(word));
  return replace(shorten(swapAll(words.join('-'), options.replacements), options), '-', asText(options.separator));
}

function swapAll(source: string, replacements: Value): string {
  return iterate(replacements ?? []).reduce<string>((text, pair) => {
    const [old, fresh, extra] = iterate(pair).map(asText);
    if (old === undefined || fresh === undefined || extra !== undefined) fail('Each replacement is a pair of strings.');
    return replace(asText(text), old, fresh);
  }, source);
}

function shorten(slug: string, options: Options): string {
  const most = asInteger(options.max_length);
  if (most <= 0) return slug;
  const text = strip(slug, '-', 'both');
  let kept = '';
  for (const word of truthy(options.word_boundary) ? text.split('-').filter(Boolean) : []) {
    const longer = kept === '' ? word : `${kept}-${word}`;
    if (lengthOf(longer) <= most) kept = longer;
    else if (truthy(options.save_order)) break;
  }
  return kept || strip(sliceText(text, 0, most), '-', 'both');
}
