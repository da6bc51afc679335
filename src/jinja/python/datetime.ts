import { str } from '../print.js';
import { define } from '../signature.js';
import { Float, HostObject, type Value } from '../values.js';
import { checkedDate } from './clock.js';
import { day, type Moment, offsetText, strftime } from './strftime.js';

const moments = new WeakMap<object, Moment>();
const durations = new WeakMap<object, number>();

/** The time in a date or datetime object, and undefined for any other value. */
export function momentOf(value: Value): Moment | undefined {
  return value instanceof HostObject ? moments.get(value) : undefined;
}

const instant = ({ wall, offset = 0 }: Moment) => wall.getTime() - offset * 60_000;

/** The ISO text of a date or datetime object, and undefined for any other value. */
export function isoText(value: Value, separator = 'T'): string | undefined {
  const moment = momentOf(value);
  if (!moment) return undefined;
  const [date = '', time = ''] = moment.wall.toISOString().split('T');
  if ((value as HostObject).table.type === 'date') return date;
  return date + separator + time.replace('.000Z', '').replace('Z', '000') + offsetText(moment.offset, ':');
}

export function dateTime(moment: Moment, type: 'date' | 'datetime' = 'datetime'): HostObject {
  const { wall } = moment;
  const field = (code: string) => Number(strftime(`%${code}`, moment));
  const codes = new Map(
    Object.entries({ year: 'Y', month: 'm', day: 'd', hour: 'H', minute: 'M', second: 'S', microsecond: 'f' }),
  );
  const methods: Record<string, () => Value> = {
    weekday: () => field('u') - 1,
    isoweekday: () => field('u'),
    timestamp: () => new Float(instant(moment) / 1000),
    date: () => dateTime({ wall: new Date(Math.floor(wall.getTime() / day) * day) }, 'date'),
  };
  const object: HostObject = new HostObject({
    type,
    attributes(name) {
      if (codes.has(name)) return field(codes.get(name) as string);
      if (name === 'strftime') return define('format', (format) => strftime(str(format), moment));
      if (name === 'isoformat') return define('sep?', (separator = 'T') => isoText(object, str(separator)) as string);
      return Object.hasOwn(methods, name) ? define('', methods[name] as () => Value) : undefined;
    },
    str: () => isoText(object, ' ') as string,
    repr() {
      const fields = [...codes.values()].map(field).slice(0, type === 'date' ? 3 : 7);
      while (fields.length > 5 && fields.at(-1) === 0) fields.pop();
      return `datetime.${type}(${fields.join(', ')})`;
    },
    operate(operator, other, reversed) {
      const span = other instanceof HostObject ? durations.get(other) : undefined;
      if (span !== undefined && (operator === '+' || (operator === '-' && !reversed))) {
        return dateTime({ ...moment, wall: checkedDate(wall.getTime() + (operator === '+' ? span : -span)) }, type);
      }
      const second = momentOf(other);
      if (!second || reversed) return undefined;
      const gap = instant(moment) - instant(second);
      return operator === '-' ? duration(gap) : compared(operator, gap);
    },
  });
  moments.set(object, moment);
  return object;
}

const compared = (operator: string, gap: number) =>
  operator === '==' ? gap === 0 : operator === '<' ? gap < 0 : undefined;

function duration(milliseconds: number): HostObject {
  const days = Math.floor(milliseconds / day);
  const rest = milliseconds - days * day;
  const clock = strftime(`%-H:%M:%S${rest % 1000 ? '.%f' : ''}`, { wall: new Date(rest) });
  const object = new HostObject({
    type: 'timedelta',
    attributes: new Map<string, Value>([
      ['days', days],
      ['seconds', Math.floor(rest / 1000)],
      ['total_seconds', define('', () => new Float(milliseconds / 1000))],
    ]),
    truthy: () => milliseconds !== 0,
    str: () => (days === 0 ? clock : `${days} day${Math.abs(days) === 1 ? '' : 's'}, ${clock}`),
    operate(operator, other, reversed) {
      const span = other instanceof HostObject && !reversed ? durations.get(other) : undefined;
      return span === undefined ? undefined : compared(operator, milliseconds - span);
    },
  });
  durations.set(object, milliseconds);
  return object;
}

/** A date from its fields (the month counts from 1), or undefined if there is no such time. */
export function wallTime([year = 1900, month = 1, date = 1, hour = 0, minute = 0, second = 0, milli = 0]: readonly (
  | number
  | undefined
)[]): Date | undefined {
  const wall = new Date(0);
  wall.setUTCFullYear(year, month - 1, date);
  const exists = year > 0 && wall.getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60;
  return exists ? new Date(wall.setUTCHours(hour, minute, second, milli)) : undefined;
}
