import { fail, spend } from '../budget.js';
import { str } from '../print.js';
import type { Frozen, Value } from '../values.js';
import { parseFloating } from './numbers.js';
import { day, type Moment, offsetText, strftime } from './strftime.js';

export function checkedDate(time: number): Date {
  const date = new Date(time);
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : fail('The date is out of range.');
}

/** The instant `time` in a zone: `local`, `utc`, an offset such as `+02:00`, or a name such as `Europe/Berlin`. */
export function inZone(time: number, name: string, frozen: Frozen): Moment {
  const { offset, zone } = zoneAt(checkedDate(time), name, frozen);
  return {
    wall: checkedDate(time + offset * 60_000),
    offset,
    zone: zone ?? (offset ? `UTC${offsetText(offset, ':')}` : 'UTC'),
  };
}

/** The minutes of `+02:00`, `-0530` or `+2`. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = /^([+-])(\d\d?)(?::?(\d\d))?$/.exec(text) ?? [];
  return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) + 0 : undefined;
}

function zoneAt(date: Date, name: string, frozen: Frozen): { offset: number; zone?: string } {
  if (name === 'local') return { offset: frozen.utcOffset ?? 0 };
  const fixed = /^(utc|z)$/i.test(name) ? 0 : parseOffset(name.replace(/^UTC/, ''));
  if (fixed !== undefined) return { offset: fixed };
  spend(2000);
  const label = (locale: string, timeZoneName: 'short' | 'longOffset') =>
    new Intl.DateTimeFormat(locale, { timeZone: name, timeZoneName }).formatToParts(date).at(-1)?.value ?? '';
  try {
    const zone = [label('en-US', 'short'), label('en-GB', 'short')].find((short) => /^[A-Z]+$/.test(short));
    return { offset: parseOffset(label('en-US', 'longOffset').slice(3, 9)) ?? 0, zone };
  } catch {
    return fail(`There is no time zone "${name}".`, 'Use "utc", "local" or a name such as "Europe/Berlin".');
  }
}

const spans = new Map([
  ['weeks', 7 * day],
  ['days', day],
  ['hours', 3_600_000],
  ['minutes', 60_000],
  ['seconds', 1000],
  ['microseconds', 0.001],
]);
const monthSpans = new Map([
  ['years', 12],
  ['quarters', 3],
  ['months', 1],
]);

/** What `{% now zone + 'days=2, hours=1', format %}` prints. */
export function formatNow(
  frozen: Frozen,
  zone: Value,
  format: string,
  shift?: { sign: number; offset: string },
): string {
  const name = str(zone ?? 'local');
  const now = inZone(frozen.now.getTime(), name, frozen);
  if (!shift) return strftime(format, now);
  let [months, milliseconds] = [0, 0];
  for (const part of shift.offset.split(',')) {
    spend(1);
    const [unit = '', amount = ''] = part.split('=').map((side) => side.trim());
    const count = shift.sign * (parseFloating(amount) ?? Number.NaN);
    if (spans.has(unit) && Number.isFinite(count)) milliseconds += count * (spans.get(unit) ?? 0);
    else if (monthSpans.has(unit) && Number.isInteger(count)) months += count * (monthSpans.get(unit) ?? 0);
    else fail(`"${part.trim()}" is not an offset.`, 'Write it like "days=2, hours=1".');
  }
  const wall = new Date(now.wall);
  wall.setUTCMonth(wall.getUTCMonth() + months);
  // A month that is too short ends on its last day.
  if (wall.getUTCDate() !== now.wall.getUTCDate()) wall.setUTCDate(0);
  const shifted = checkedDate(wall.getTime() + milliseconds);
  return strftime(format, { ...inZone(shifted.getTime() - (now.offset ?? 0) * 60_000, name, frozen), wall: shifted });
}
