import { fail } from '../budget.js';
import { numeric } from '../compare.js';
import { codeEscape, repr, str } from '../print.js';
import { Dict, Float, Markup, Tuple, text, Undefined, type Value } from '../values.js';
import { lengthOf, sliceText } from './characters.js';
import { character, floatDigits, integerDigits, isNegative } from './format-number.js';
import { escapeValue, like, replaceEach } from './markup.js';
import { asInteger, asNumber, truncate, wrongType } from './numbers.js';
import { pad } from './strings.js';

const field = /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/gs;

/** Python's `template % values`. */
export function percentFormat(template: string | Markup, values: Value): Value {
  const items = values instanceof Tuple ? values.items : [values];
  let used = 0;
  const next = () => (used < items.length ? (items[used++] as Value) : fail('The format needs more values.'));
  const named = (key: string) => {
    used = items.length;
    const value = values instanceof Dict ? values.get(key) : wrongType('a dict', values);
    return value === undefined ? fail(`The format needs a value for "${key}".`) : value;
  };
  const amount = (given: string) => (given === '*' ? asInteger(next()) : Number(given));
  const result = replaceEach(str(template), field, (whole, key, flags, wide, precise, type) => {
    if (whole === '%%') return '%';
    const width = amount(wide);
    const precision = precise === undefined ? undefined : Math.max(0, amount(precise));
    const value = key === undefined ? next() : named(key);
    const align = flags.includes('-') || width < 0 ? '<' : '>';
    if (/[srac]/.test(type)) {
      const shown = asWords(value, type);
      const safe = template instanceof Markup && !(value instanceof Markup) ? escapeValue(shown).text : shown;
      return pad(type === 'c' ? safe : sliceText(safe, 0, precision), Math.abs(width), align);
    }
    const { lead, digits } =
      asDigits(value, type, flags, precision) ?? fail(`"${whole}" is not a format.`, 'For a plain "%", write two.');
    if (flags.includes('0') && align === '>') return lead + pad(digits, width - lead.length, '>', '0');
    return pad(lead + digits, Math.abs(width), align);
  });
  // Python cannot tell which items of something like a dict are left over.
  const isMapping = values instanceof Dict || Array.isArray(values) || values instanceof Undefined;
  if (used < items.length && !isMapping) fail('The format has fewer places than there are values.');
  return like(template, result);
}

/** A value under the conversion `s`, `r`, `a` or `c`. */
export function asWords(value: Value, type: string): string {
  if (type === 's') return str(value);
  if (type === 'r') return repr(value);
  if (type === 'a') return replaceEach(repr(value), /[^ -~]/gu, codeEscape);
  return lengthOf(text(value) ?? '') === 1 ? str(value) : character(asInteger(value));
}

function asDigits(value: Value, type: string, flags: string, precision: number | undefined) {
  const alternate = flags.includes('#');
  const sign = (size: number | bigint) =>
    isNegative(size) ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  if (/[efg]/i.test(type)) {
    const size = asNumber(value);
    return { lead: sign(size), digits: floatDigits(size, type, precision, alternate) };
  }
  if (!/[diuoxX]/.test(type)) return undefined;
  if (value instanceof Float && /[oxX]/.test(type)) wrongType('an int', value);
  const size = value instanceof Float ? truncate(value.value) : (numeric(value) ?? wrongType('a number', value));
  const { prefix, digits } = integerDigits(size, type);
  return { lead: sign(size) + (alternate ? prefix : ''), digits: pad(digits, precision ?? 0, '>', '0') };
}
