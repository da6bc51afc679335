import { contains, isTrue, memberOf, same } from '../../../catalog/operators.js';
import type { Data, DataMap } from '../../../tree/data.js';
import { json, shell, toml, xml, yaml } from './quote.js';
import { Fault } from './syntax.js';
import { CASES, identifier, plural } from './words.js';

/** What helpers may ask of the project. */
export interface Project {
  has(ref: string): boolean;
  /** The texts that blocks give to a slot, in rendering order. */
  fills(slot: string): string[];
  seed(): string;
}

export interface Helper {
  /** The least and the most arguments. */
  takes: [number, number];
  /** The names that it takes as `name=value`; any, if absent. */
  named?: string[];
  /** It tests its arguments, so a variable of a block that is not chosen counts as `null`. */
  tests?: boolean;
  call(args: Data[], named: DataMap, project: Project): Data;
}

/** A value as a tag prints it. */
export function textOf(value: Data | undefined): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map(textOf).join(',');
  if (typeof value !== 'object') return String(value);
  throw new Fault('A map cannot be printed.', `Name one of its members: ${Object.keys(value).join(', ')}.`);
}

const listOf = (value: Data | undefined) => (Array.isArray(value) ? value : isTrue(value) ? [value ?? null] : []);
const ofValue = (call: (value: Data) => Data): Helper => ({ takes: [1, 1], named: [], call: ([a = null]) => call(a) });
const test = (call: (a: Data, b: Data) => boolean, count = 2): Helper => ({
  takes: [count, count],
  named: [],
  tests: true,
  call: ([a = null, b = null]) => call(a, b),
});

/** Thousands of files respell the same name, so the last result is kept. */
function ofText(call: (text: string) => string): Helper {
  let last = { text: '', result: call('') };
  return ofValue((value) => {
    const text = textOf(value);
    if (text !== last.text) last = { text, result: call(text) };
    return last.result;
  });
}

function indent([first, second]: Data[]): string {
  const [text, width] = typeof first === 'number' && typeof second !== 'number' ? [second, first] : [first, second];
  if (typeof width !== 'number' || !(width >= 0 && width <= 1000)) {
    throw new Fault('indent takes a text and a number of spaces.');
  }
  return textOf(text).replace(/\n(?=[^\n])/g, `\n${' '.repeat(width)}`);
}

/** Import lines as formatters order them: by the quoted module, with a.js before a-b.js and v2 before v10. */
function byModule(lines: string[]): string[] {
  const keyOf = (line: string) =>
    (/["']([^"']*)["']\W*$/.exec(line)?.[1] ?? line)
      .replaceAll('.', '!')
      .replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return lines.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}

function uuid(seed: string, key: string): string {
  const hex = process.getBuiltinModule('node:crypto').createHash('sha256').update(`${seed}\0${key}`).digest('hex');
  const variant = '89ab'[Number.parseInt(hex.charAt(16), 16) % 4];
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

export const HELPERS: ReadonlyMap<string, Helper> = new Map<string, Helper>([
  ...Object.entries(CASES).map(([name, respell]): [string, Helper] => [name, ofText(respell)]),
  ['lower', ofText((text) => text.toLowerCase())],
  ['upper', ofText((text) => text.toUpperCase())],
  ['identifier', ofText(identifier)],
  ['plural', ofText(plural)],
  ['eq', test(same)],
  ['ne', test((a, b) => !same(a, b))],
  ['not', test((value) => !isTrue(value), 1)],
  ['includes', test(contains)],
  ['has', { takes: [1, 1], named: [], call: ([ref], _, project) => project.has(textOf(ref)) }],
  ['lookup', { takes: [2, 2], named: [], call: ([value, key]) => memberOf(value, textOf(key)) ?? null }],
  ['join', { takes: [1, 2], named: [], call: ([list, by = ', ']) => listOf(list).map(textOf).join(textOf(by)) }],
  ['split', { takes: [2, 2], named: [], call: ([text, by]) => (textOf(text) ? textOf(text).split(textOf(by)) : []) }],
  ['indent', { takes: [2, 2], named: [], call: indent }],
  ['uuid', { takes: [1, 9], named: [], call: (keys, _, project) => uuid(project.seed(), keys.map(textOf).join('\0')) }],
  [
    'slot',
    {
      takes: [1, 1],
      named: ['sort'],
      call([name], { sort }, project) {
        const fills = project.fills(textOf(name));
        if (sort === 'imports') return byModule([...new Set(fills)]);
        return isTrue(sort) ? [...new Set(fills)].sort() : fills;
      },
    },
  ],
  ['json', ofValue(json)],
  ['yaml', ofValue(yaml)],
  ['toml', ofValue(toml)],
  ['xml', ofText(xml)],
  ['shell', ofValue((value) => shell((Array.isArray(value) ? value : [value]).map(textOf)))],
]);

/** Helpers that decide for themselves which of their parts are worked out. */
export const CONTROL = ['if', 'unless', 'each', 'with', 'raw', 'and', 'or'];
