import { fail, spend } from '../budget.js';
import { escapeRegExp } from '../syntax/scanner.js';
import { parseOffset } from './clock.js';
import { wallTime } from './datetime.js';
import { compilePattern, findMatches } from './regex.js';
import { composites, type Moment, months, weekdays } from './strftime.js';

const names = (all: string[], length?: number) => all.map((name) => name.slice(0, length)).join('|');
const upTo59 = '[0-5]?[0-9]';
const upTo12 = '1[0-2]|0?[1-9]';
const fields: Record<string, string> = {
  Y: '[0-9]{4}',
  y: '[0-9]{2}',
  m: upTo12,
  d: '3[01]|[12][0-9]|[0 ]?[1-9]',
  H: '2[0-3]|[01]?[0-9]',
  I: upTo12,
  M: upTo59,
  S: upTo59,
  f: '[0-9]{1,6}',
  p: 'am|pm',
  z: 'Z|[+-][0-9]{2}:?[0-9]{2}',
  Z: 'utc|gmt',
  B: names(months),
  b: names(months, 3),
  A: names(weekdays),
  a: names(weekdays, 3),
};

/** Python's `datetime.strptime`. */
export function strptime(text: string, format: string): Moment {
  spend(50 + format.length * 4);
  const source = escapeRegExp(format.replace(/%(.)/g, (whole, code) => composites[code] ?? whole))
    .replace(/\s+/g, '\\s+')
    .replace(/%(.?)/g, (whole, code) =>
      code === '%' ? code : `(?P<${code}>${fields[code] ?? fail(`A date cannot be read with ${whole}.`)})`,
    );
  const unfit = () => fail(`"${text}" is not a date in the format "${format}".`);
  const [match = unfit()] = findMatches(compilePattern(`^${source}\\Z`, 'i'), text, 1);
  const { Y, y, m, d, H, I, M, S, f = '', p = '', z, B, b = B } = match.groups ?? {};
  const year = y ? Number(y) + (Number(y) < 69 ? 2000 : 1900) : Y;
  const month = b ? months.findIndex((name) => name.toLowerCase().startsWith(b.toLowerCase())) + 1 : m;
  const hour = I ? (Number(I) % 12) + (/pm/i.test(p) ? 12 : 0) : H;
  const parts = [year, month, d, hour, M, S, f.slice(0, 3).padEnd(3, '0')];
  const wall = wallTime(parts.map((part) => (part === undefined ? part : Number(part)))) ?? unfit();
  return { wall, offset: z === undefined ? undefined : (parseOffset(z) ?? 0) };
}
