import { fail } from '../budget.js';
import { numeric, truthy } from '../compare.js';
import { writeJson } from '../data/write-json.js';
import { str } from '../print.js';
import { attributeOf } from '../python/access.js';
import { floatDigits } from '../python/format-number.js';
import { asText } from '../python/iterate.js';
import { replaceEach } from '../python/markup.js';
import { asInteger, asNumber, parseFloating, parseInteger, round, truncate, wrongType } from '../python/numbers.js';
import { binary, signed } from '../python/operators.js';
import { define, defineWithRun } from '../signature.js';
import { type Callable, Float, Markup, text, Undefined, type Value } from '../values.js';
import { prettyPrint } from './pretty-print.js';

function toFloat(value: Value): number | undefined {
  if (value instanceof Undefined) value.fail();
  if (text(value) !== undefined) return parseFloating(asText(value));
  return numeric(value) === undefined ? undefined : asNumber(value);
}

function toInteger(value: Value, fallback: Value = 0, base: Value = 10): Value {
  const exact = text(value) === undefined ? numeric(value) : parseInteger(asText(value), asInteger(base));
  if (exact !== undefined && !(value instanceof Float)) return exact;
  const size = toFloat(value);
  return size === undefined || !Number.isFinite(size) ? fallback : truncate(size);
}

function roundFilter(value: Value, places: Value = 0, method: Value = 'common'): Value {
  if (method === 'common') return places === null ? toInteger(round(value, 0)) : round(value, asInteger(places));
  if (method !== 'ceil' && method !== 'floor') fail('The method of rounding is "common", "ceil" or "floor".');
  if (!(value instanceof Float) && asNumber(places) >= 0) return new Float(asNumber(value));
  const unit = binary('**', 10, places);
  return binary('/', truncate(Math[method](asNumber(binary('*', value, unit)))), unit);
}

function fileSize(value: Value, isBinary: Value = false): string {
  const size = toFloat(value) ?? wrongType('a number', value);
  const base = truthy(isBinary) ? 1024 : 1000;
  if (size < base) return size === 1 ? '1 Byte' : `${truncate(size)} Bytes`;
  let power = 1;
  while (power < 8 && size >= base ** (power + 1)) power++;
  const unit = base === 1024 ? `${'KMGTPEZY'[power - 1]}iB` : `${'kMGTPEZY'[power - 1]}B`;
  return `${floatDigits((base * size) / base ** (power + 1), 'f', 1, false)} ${unit}`;
}

const withDefault = define('value default_value? boolean?', (value, fallback = '', ifFalse = false) =>
  value instanceof Undefined || (truthy(ifFalse) && !truthy(value)) ? fallback : value,
);

export const valueFilters: Record<string, Callable> = {
  default: withDefault,
  d: withDefault,
  int: define('value default? base?', toInteger),
  float: define('value default?', (value, fallback = new Float(0)) => {
    const size = toFloat(value);
    return size === undefined ? fallback : new Float(size);
  }),
  abs: define('x', (value) =>
    value instanceof Float ? new Float(Math.abs(value.value)) : signed((numeric(value) ?? 0) < 0, value),
  ),
  round: define('value precision? method?', roundFilter),
  filesizeformat: define('value binary?', fileSize),
  attr: defineWithRun('obj name', (run, value, name) => {
    const found = attributeOf(value, str(name));
    return found === undefined ? run.missing(`There is no attribute "${str(name)}".`) : found;
  }),
  pprint: define('value', prettyPrint),
  tojson: define('value indent?', (value, indent = null) => {
    const json = writeJson(value, {
      sortKeys: true,
      indent: indent === null ? undefined : (text(indent) ?? asInteger(indent)),
    });
    return new Markup(replaceEach(json, /[<>&']/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`));
  }),
};
