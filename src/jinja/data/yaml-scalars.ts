import { fail } from '../budget.js';
import { parseOffset } from '../python/clock.js';
import { dateTime, wallTime } from '../python/datetime.js';
import { parseFloating, parseInteger } from '../python/numbers.js';
import { binary, signed } from '../python/operators.js';
import { Float, type Value } from '../values.js';

const timestamp =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(\.\d*)?(?:[ \t]*(Z|[-+]\d\d?(?::\d\d)?))?)?$/;

/** YAML 1.1's types as PyYAML tells them apart: `y` and `1e3` are strings, `no` is false, and `1:30` is 90. */
const types: [string, RegExp][] = [
  ['null', /^(~|null|Null|NULL|)$/],
  ['bool', /^([Yy]es|YES|[Nn]o|NO|[Tt]rue|TRUE|[Ff]alse|FALSE|[Oo]n|ON|[Oo]ff|OFF)$/],
  ['int', /^[-+]?(0b[01_]+|0[0-7_]*|0x[\da-fA-F_]+|[1-9][\d_]*(:[0-5]?\d)*)$/],
  ['float', /^(([-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)([eE][-+]\d+)?|[-+]?\d[\d_]*(:[0-5]?\d)+\.[\d_]*)$/],
  ['float', /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/],
  ['timestamp', new RegExp(`(?=^\\d{4}-\\d\\d-\\d\\d$|.*:)${timestamp.source}`)],
  ['merge', /^<<$/],
  ['value', /^=$/],
];

/** The type that a scalar without quotes has. */
export function plainType(text: string): string {
  return types.find(([, pattern]) => pattern.test(text))?.[0] ?? 'str';
}

export function scalarValue(type: string, text: string): Value {
  if (type === 'null') return null;
  if (type === 'bool')
    return plainType(text.toLowerCase()) === type ? /^(yes|true|on)$/i.test(text) : unfit(type, text);
  if (type === 'int' || type === 'float') return numberValue(type, text);
  return type === 'timestamp' ? timeValue(text) : text;
}

const unfit = (type: string, text: string) =>
  fail(`"${text}" is not a valid ${type}.`, 'If it is text, put it in quotes.');

function numberValue(type: 'int' | 'float', text: string): Value {
  const plain = text.replaceAll('_', '').replace(/^[-+]/, '');
  const places = plain.split(':').map((place): Value => {
    if (type === 'float') return new Float(parseFloating(place.replace(/^\.(?=[in])/i, '')) ?? unfit(type, text));
    return parseInteger(place, /^0\d+$/.test(plain) ? 8 : /^0[bx]/.test(plain) ? 0 : 10) ?? unfit(type, text);
  });
  const size = places.reduce((total, place) => binary('+', binary('*', total, 60), place));
  return signed(text.startsWith('-'), size);
}

function timeValue(text: string): Value {
  const [, year, month, date, hour, minute = 0, second = 0, fraction = '', zone] =
    timestamp.exec(text) ?? unfit('date', text);
  const fields = [year, month, date, hour ?? 0, minute, second, fraction.slice(1, 4).padEnd(3, '0')].map(Number);
  const wall = wallTime(fields) ?? unfit('date', text);
  const offset = zone === undefined ? undefined : (parseOffset(zone) ?? 0);
  return dateTime({ wall, offset }, hour === undefined ? 'date' : 'datetime');
}
