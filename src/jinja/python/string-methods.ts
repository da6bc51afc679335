import { fail } from '../budget.js';
import { truthy } from '../compare.js';
import { joinText, repr } from '../print.js';
import { define } from '../signature.js';
import { Callable, Dict, Markup, Tuple, text, type Value } from '../values.js';
import { encode } from './bytes.js';
import { lazyPattern, lengthOf, sliceText, spaces, splitLines } from './characters.js';
import { asText, iterate } from './iterate.js';
import { escapeValue, joinMarkup, replaceEach } from './markup.js';
import { asInteger, sliceIndices, wrongType } from './numbers.js';
import { capitalize, expandTabs, pad, replace, split, splitFromRight, strip, title } from './strings.js';

function method(parameters: string, body: (self: string, ...args: Value[]) => Value): Callable {
  return define(`self ${parameters}`, (self, ...args) => body(asText(self), ...args));
}

export const optionalText = (value: Value = null): string | undefined => (value === null ? undefined : asText(value));

/** True if the text has a match of `some` and none of `none`. */
function check(some: string, none = '[]'): Callable {
  const [wanted, unwanted] = [lazyPattern(some), lazyPattern(none)];
  return method('', (self) => wanted().test(self) && !unwanted().test(self));
}
const allOf = (characters: string) => check('[^]', `[^${characters}]`);

/** A method that looks at the part between `start` and `end`. That is undefined if it starts after its end. */
function searching(body: (part: string | undefined, wanted: Value, offset: number) => Value): Callable {
  return method('sub start? end?', (self, wanted, start = null, end = null) => {
    if (start === null && end === null) return body(self, wanted, 0);
    const length = lengthOf(self);
    const [from, to] = sliceIndices([start, end], length);
    const beyond = from > to || (start !== null && asInteger(start) > length);
    return body(beyond ? undefined : sliceText(self, from, to), wanted, from);
  });
}

function finding(direction: 'indexOf' | 'lastIndexOf', required: boolean): Callable {
  return searching((part, wanted, offset) => {
    const sub = asText(wanted);
    const at = part?.[direction](sub) ?? -1;
    if (at < 0) return required ? fail(`${repr(wanted)} is not in the string.`) : -1;
    return offset + lengthOf((part as string).slice(0, at));
  });
}

const affix = (side: 'startsWith' | 'endsWith') =>
  searching((part, wanted) =>
    (wanted instanceof Tuple ? wanted.items : [wanted]).map(asText).some((one) => part?.[side](one)),
  );

const stripping = (side: 'left' | 'right' | 'both') =>
  method('chars?', (self, chars) => strip(self, optionalText(chars), side));

const padding = (align: string) =>
  method('width fillchar?', (self, width, fill = ' ') => pad(self, asInteger(width), align, asText(fill)));

const splitting = (cut: typeof split) =>
  method('sep? maxsplit?', (self, separator, most = -1) => cut(self, optionalText(separator), asInteger(most)));

function partitioning(fromRight: boolean): Callable {
  return method('sep', (self, separator) => {
    const [before = '', after] = (fromRight ? splitFromRight : split)(self, asText(separator), 1);
    if (after !== undefined) return new Tuple([before, separator, after]);
    return new Tuple(fromRight ? ['', '', self] : [self, '', '']);
  });
}

function makeTable(_: string, from: Value, to?: Value, dropped: Value = ''): Dict {
  const code = (key: Value) => text(key)?.codePointAt(0) ?? key;
  if (to === undefined) {
    if (!(from instanceof Dict)) wrongType('a dict', from);
    return new Dict(from.entries().map(([key, value]) => [code(key), value]));
  }
  const [keys, values] = [iterate(asText(from)), iterate(asText(to))];
  if (keys.length !== values.length) fail('The two strings must have the same length.');
  const table = new Dict(keys.map((key, index) => [code(key), code(values[index] as Value)]));
  for (const key of iterate(dropped)) table.set(code(key), null);
  return table;
}

function translate(self: string, table: Value): string {
  if (!(table instanceof Dict)) wrongType('a dict', table);
  return replaceEach(self, /./gsu, (character) => {
    const found = table.get(character.codePointAt(0) as number);
    if (typeof found === 'number' && found >= 0 && found <= 0x10ffff) return String.fromCodePoint(found);
    return found === undefined ? character : (optionalText(found) ?? '');
  });
}

const swapCase = (character: string) =>
  character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
const upperOrTitle = '\\p{Uppercase}\\p{Lt}';

const createMethods = (): Record<string, Callable> => ({
  lower: method('', (self) => self.toLowerCase()),
  upper: method('', (self) => self.toUpperCase()),
  casefold: method('', (self) => self.toUpperCase().toLowerCase().replaceAll('ς', 'σ')),
  swapcase: method('', (self) => replaceEach(self, /./gsu, swapCase)),
  capitalize: method('', capitalize),
  title: method('', title),
  strip: stripping('both'),
  lstrip: stripping('left'),
  rstrip: stripping('right'),
  ljust: padding('<'),
  rjust: padding('>'),
  center: padding('center'),
  zfill: method('width', (self, width) => {
    const sign = /^[+-]?/.exec(self)?.[0] ?? '';
    return sign + pad(self.slice(sign.length), asInteger(width) - sign.length, '>', '0');
  }),
  expandtabs: method('tabsize?', (self, size = 8) => expandTabs(self, asInteger(size))),
  split: splitting(split),
  rsplit: splitting(splitFromRight),
  splitlines: method('keepends?', (self, keep = false) => splitLines(self, truthy(keep))),
  partition: partitioning(false),
  rpartition: partitioning(true),
  join: method('items', (self, items) => joinText(iterate(items), self, asText)),
  replace: method('old new count?', (self, old, fresh, most = -1) =>
    replace(self, asText(old), asText(fresh), asInteger(most)),
  ),
  removeprefix: method('prefix', (self, part) =>
    self.startsWith(asText(part)) ? self.slice(asText(part).length) : self,
  ),
  removesuffix: method('suffix', (self, part) =>
    self.endsWith(asText(part)) ? self.slice(0, self.length - asText(part).length) : self,
  ),
  startswith: affix('startsWith'),
  endswith: affix('endsWith'),
  find: finding('indexOf', false),
  rfind: finding('lastIndexOf', false),
  index: finding('indexOf', true),
  rindex: finding('lastIndexOf', true),
  count: searching((part, wanted) => {
    const sub = asText(wanted);
    if (part === undefined) return 0;
    return sub === '' ? lengthOf(part) + 1 : split(part, sub, -1).length - 1;
  }),
  encode: method('encoding? errors?', (self, name = 'utf-8', errors = 'strict') =>
    encode(self, asText(name), asText(errors)),
  ),
  maketrans: method('x y? z?', makeTable),
  translate: method('table', translate),
  isalpha: allOf('\\p{L}'),
  isalnum: allOf('\\p{L}\\p{N}'),
  isdecimal: allOf('\\p{Nd}'),
  isdigit: allOf('\\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨'),
  isnumeric: allOf('\\p{N}零一二三四五六七八九十百千万'),
  isspace: allOf(spaces),
  isascii: check('', '[^\\0-\\x7f]'),
  isprintable: check('', '(?! )[\\p{C}\\p{Z}]'),
  isidentifier: check('^[\\p{XID_Start}_]', '\\P{XID_Continue}'),
  islower: check('\\p{Lowercase}', `[${upperOrTitle}]`),
  isupper: check('\\p{Uppercase}', '[\\p{Lowercase}\\p{Lt}]'),
  istitle: check('\\p{Cased}', `\\p{Cased}[${upperOrTitle}]|(?<!\\p{Cased})\\p{Lowercase}`),
});

let methods: Map<string, Callable> | undefined;

/** `more` has the methods that must reach into other values. */
export function stringMethod(
  name: string,
  self: string | Markup,
  more?: ReadonlyMap<string, Callable>,
): Callable | undefined {
  methods ??= new Map(Object.entries(createMethods()));
  const plain = methods.get(name) ?? more?.get(name);
  if (!plain || typeof self === 'string') return plain;
  if (name === 'join') return define('self items', (_, items) => joinMarkup(iterate(items), self));
  // What a method of markup gives is markup again, so the text that it brings in is escaped.
  return new Callable((args, named, run) => {
    const safe = args.map((item, index) => (name === 'replace' && index === 2 ? escapeValue(item) : item));
    return asMarkup(plain.call(safe, named, run));
  });
}

function asMarkup(value: Value): Value {
  if (value instanceof Tuple) return new Tuple(value.items.map(asMarkup));
  return typeof value === 'string' ? new Markup(value) : Array.isArray(value) ? value.map(asMarkup) : value;
}
