import { spend } from '../budget.js';
import { replaceEach } from './markup.js';
import { pad } from './strings.js';

/** A time as a clock on the wall shows it. */
export interface Moment {
  /** Its UTC fields are the clock's reading. */
  wall: Date;
  /** In minutes east of UTC. A naive time has none. */
  offset?: number;
  zone?: string;
}

export const day = 86_400_000;
export const weekdays = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const months = 'January February March April May June July August September October November December'.split(
  ' ',
);

export const composites: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** As on Linux in the C locale, with the flags `-`, `_`, `0` and `^`. */
export function strftime(format: string, moment: Moment): string {
  return replaceEach(format, /%([-_0^]?)([a-zA-Z%])/g, (whole, flag, code) => {
    spend(8);
    const composite = composites[code];
    const number = numberField(code, moment);
    if (number) return flag === '-' ? String(number[0]) : pad(String(number[0]), number[1], '>', fillFor(flag, code));
    const words = composite ? strftime(composite, moment) : (wordField(code, moment) ?? whole);
    return flag === '^' ? words.toUpperCase() : words;
  });
}

const fillFor = (flag: string, code: string) => (flag === '_' || (flag !== '0' && 'ekl'.includes(code)) ? ' ' : '0');

function dayOfYear(date: Date): number {
  return Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / day);
}

/** A number and its width. */
function numberField(code: string, { wall, offset = 0 }: Moment): [number, number] | undefined {
  const [year, weekday, hour] = [wall.getUTCFullYear(), wall.getUTCDay(), wall.getUTCHours()];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(wall.getTime() + (3 - sinceMonday) * day);
  const fields: Record<string, [number, number]> = {
    Y: [year, 1],
    y: [year % 100, 2],
    C: [Math.floor(year / 100), 2],
    m: [wall.getUTCMonth() + 1, 2],
    d: [wall.getUTCDate(), 2],
    e: [wall.getUTCDate(), 2],
    j: [dayOfYear(wall) + 1, 3],
    H: [hour, 2],
    k: [hour, 2],
    I: [hour % 12 || 12, 2],
    l: [hour % 12 || 12, 2],
    M: [wall.getUTCMinutes(), 2],
    S: [wall.getUTCSeconds(), 2],
    f: [wall.getUTCMilliseconds() * 1000, 6],
    s: [Math.floor(wall.getTime() / 1000) - offset * 60, 1],
    w: [weekday, 1],
    u: [sinceMonday + 1, 1],
    U: [Math.floor((dayOfYear(wall) + 7 - weekday) / 7), 2],
    W: [Math.floor((dayOfYear(wall) + 7 - sinceMonday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    G: [thursday.getUTCFullYear(), 1],
    g: [thursday.getUTCFullYear() % 100, 2],
  };
  return fields[code];
}

function wordField(code: string, { wall, offset, zone = '' }: Moment): string | undefined {
  const [weekday = '', month = ''] = [weekdays[wall.getUTCDay()], months[wall.getUTCMonth()]];
  const half = wall.getUTCHours() < 12 ? 'AM' : 'PM';
  const fields: Record<string, string> = {
    A: weekday,
    a: weekday.slice(0, 3),
    B: month,
    b: month.slice(0, 3),
    h: month.slice(0, 3),
    p: half,
    P: half.toLowerCase(),
    z: offsetText(offset, ''),
    Z: zone,
    n: '\n',
    t: '\t',
    '%': '%',
  };
  return fields[code];
}

export function offsetText(offset: number | undefined, separator: string): string {
  if (offset === undefined) return '';
  const parts = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(separator);
}
