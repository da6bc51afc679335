import { checkLength, fail, spend } from '../budget.js';
import { numeric } from '../compare.js';
import { str } from '../print.js';
import { type Dict, Float, Markup, text, typeName, Undefined, type Value } from '../values.js';
import { sliceText } from './characters.js';
import { momentOf } from './datetime.js';
import { character, floatDigits, integerDigits, isNegative } from './format-number.js';
import { escapeValue, replaceEach } from './markup.js';
import { asInteger, asNumber } from './numbers.js';
import { asWords } from './percent-format.js';
import { strftime } from './strftime.js';
import { pad } from './strings.js';

const piece = /\{\{|\}\}|\{((?:[^{}!:[]|\[[^\]{}]*\])*)(?:!([sra]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]/g;

/** Python's `template.format(...)`. */
export function formatFields(
  template: Value,
  args: readonly Value[],
  named: Dict,
  { attributeOf, itemOf }: Members,
): string {
  let automatic = 0;
  let numbered = false;
  const lookUp = (path: string): Value => {
    const [first = ''] = path.split(/[.[]/, 1);
    numbered ||= /^\d+$/.test(first);
    let value = first === '' ? args[automatic++] : /^\d+$/.test(first) ? args[Number(first)] : named.get(first);
    if (numbered && automatic > 0) fail('A format cannot mix {} with numbered fields.');
    for (const [, name, key = ''] of path.slice(first.length).matchAll(/\.([^.[]*)|\[([^\]]*)\]/g)) {
      if (value === undefined) break;
      spend(1);
      const own = name === undefined ? undefined : attributeOf(value, name);
      value = own === undefined ? itemOf(value, name ?? (/^\d+$/.test(key) ? Number(key) : key)) : own;
    }
    return value === undefined ? fail(`The format has no value for {${path}}.`) : value;
  };
  const expand = (source: string): string =>
    replaceEach(source, piece, (whole, path, conversion, spec = '') => {
      if (whole.length === 1) fail(`The format has a stray "${whole}".`, 'For a plain brace, write two.');
      if (path === undefined) return whole.slice(1);
      const value = lookUp(path);
      const shown = formatValue(conversion ? asWords(value, conversion) : value, expand(spec));
      return template instanceof Markup && !(value instanceof Markup) ? escapeValue(shown).text : shown;
    });
  return expand(str(template));
}

const specification =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<alternate>#)?(?<zero>0)?(?<width>\d*)(?<group>[,_])?(?:\.(?<precision>\d+))?(?<type>[bcdeEfFgGnosxX%]?)$/su;
type Spec = Partial<
  Record<'fill' | 'align' | 'sign' | 'alternate' | 'zero' | 'width' | 'group' | 'precision' | 'type', string>
>;

function formatValue(value: Value, source: string): string {
  if (source === '') return str(value);
  if (value instanceof Undefined) value.fail();
  const moment = momentOf(value);
  if (moment) return strftime(source, moment);
  const unfit = () => fail(`The format "${source}" does not fit a value of type ${typeName(value)}.`);
  const spec: Spec = specification.exec(source)?.groups ?? unfit();
  const { type = '', zero, fill = zero ?? ' ' } = spec;
  const width = Number(spec.width);
  checkLength(width);
  const precision = spec.precision === undefined ? undefined : Number(spec.precision);
  const words = text(value);
  if (words !== undefined) {
    if (!/^s?$/.test(type) || spec.sign || spec.alternate || spec.group || spec.align === '=') unfit();
    return pad(sliceText(words, 0, precision), width, spec.align ?? '<', fill);
  }
  const size = numeric(value) ?? unfit();
  const { prefix, digits } = numberDigits(value, spec, precision) ?? unfit();
  const lead = (isNegative(size) ? '-' : (spec.sign ?? '').replace('-', '')) + (spec.alternate ? prefix : '');
  const align = spec.align ?? (zero ? '=' : '>');
  const room = width - lead.length;
  const body = spec.group
    ? grouped(digits, spec.group, prefix !== '', align === '=' && fill === '0' ? room : 0)
    : digits;
  return align === '=' ? lead + pad(body, room, '>', fill) : pad(lead + body, width, align, fill);
}

function numberDigits(value: Value, { type = '', alternate, group, sign }: Spec, precision: number | undefined) {
  if (type === 's' || (group && /[cn]/.test(type)) || (group === ',' && /[boxX]/.test(type))) return undefined;
  if (value instanceof Float || /[efg%]/i.test(type)) {
    if (/[bcdoxX]/.test(type)) return undefined;
    const size = asNumber(value) * (type === '%' ? 100 : 1);
    const digits = floatDigits(size, type.replace('%', 'f'), precision, Boolean(alternate));
    return { prefix: '', digits: type === '%' ? `${digits}%` : digits };
  }
  if (precision !== undefined || (type === 'c' && (sign || alternate))) return undefined;
  return type === 'c' ? { prefix: '', digits: character(asInteger(value)) } : integerDigits(numeric(value) ?? 0, type);
}

/** Zeros that fill the number up to `width` are grouped along with it. */
function grouped(digits: string, separator: string, inFours: boolean, width: number): string {
  const whole = inFours ? digits : (/^\d*/.exec(digits)?.[0] ?? '');
  if (whole === '') return digits;
  const [size, tail] = [inFours ? 4 : 3, digits.slice(whole.length)];
  const room = width - tail.length;
  const padded = pad(whole, room - Math.floor((room - 1) / (size + 1)), '>', '0');
  spend(padded.length);
  const groups: string[] = [];
  for (let end = padded.length; end > 0; end -= size) groups.push(padded.slice(Math.max(0, end - size), end));
  return groups.reverse().join(separator) + tail;
}

interface Members {
  attributeOf(value: Value, name: string): Value | undefined;
  itemOf(value: Value, key: Value): Value | undefined;
}
