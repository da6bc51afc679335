import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { decodeKeys } from '../../../src/wizard/kit/decode-keys.js';
import { editField, fieldLines, fieldWith } from '../../../src/wizard/kit/field.js';
import { fit, lineWidth, spansOf, textWidth, wrap, wrapSpans, wrapWords } from '../../../src/wizard/kit/line.js';
import { COLOURS } from '../../../src/wizard/kit/theme.js';

const plain = (line) =>
  spansOf(line)
    .map(({ text }) => text)
    .join('');
const texts = fc
  .array(fc.constantFrom('a', ' ', '語', 'é', 'e\u0301', '👩‍💻', '\t', '\u001B[2J', 'word'), { maxLength: 40 })
  .map((parts) => parts.join(''));
const seeded = { seed: 1, numRuns: 200 };

function typed(start, input, multiline = false) {
  const { text, cursor } = decodeKeys(input, true).keys.reduce((field, key) => editField(field, key, multiline), start);
  return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
}

test('keys decode the same wherever a chunk ends', () => {
  const input =
    'a\u001B[A語\u001B[1;5D\u001B\u001B[D\u001B[200~x\r\n\u0003\u001B[A\u001B[201~\u001B[3~\u001Bb\u007F\u0005\u001Bj\u001B[<0;9;4M\u001B[<0;9;4m\u001B[M`!!\u001B[M#!!\u001B\t';
  const names = 'a up 語 ctrl+left alt+left paste delete alt+b backspace ctrl+e alt+j mouse mouse esc tab'.split(' ');
  for (let at = 0; at <= input.length; at++) {
    const first = decodeKeys(input.slice(0, at));
    const keys = [...first.keys, ...decodeKeys(first.rest + input.slice(at), true).keys];
    expect(keys.map(({ name }) => name)).toEqual(names);
    expect(keys[5].text).toBe('x\n\u0003\u001B[A');
  }
});

test('a mouse report of another form is not Enter', () => {
  expect(decodeKeys('\u001B[32;9;4M\u001BOM').keys.map(({ name }) => name)).toEqual(['unknown', 'enter']);
});

test.each([
  ['one two', '\u0017', 'one |'],
  ['one two', '\u001Bb\u000B', 'one |'],
  ['one two', '\u0001\u001Bd', '| two'],
  ['one two', '\u001B\u001B[D', 'one |two'],
  ['one two', '\u001B[1;3D\u001B[1;9D\u001B\u001B[C', 'one| two'],
  ['one two', '\u001B[1;10D\u001B\u007F', '|two'],
  ['one two', '\u0001\u001B[3;3~', '| two'],
  ['one two', '\u001B[98;3u\u001B[27;3;127~', '|two'],
  ['one', '\u001Bx\u001B.∫', 'one∫|'],
  ['a👩‍💻', '\u007F', 'a|'],
  ['e\u0301語', '\u001B[D\u001B[Dx', 'x|e\u0301語'],
  ['ab', '\u001B[D\u001B[200~x\ny\n\u001B[201~', 'ax y|b'],
])('in the field %j, the keys %j give %j', (text, input, result) => {
  expect(typed(fieldWith(text), input)).toBe(result);
});

test('typing replaces a suggestion, and a cursor key keeps it', () => {
  expect(typed(fieldWith('8080', true), '90')).toBe('90|');
  expect(typed(fieldWith('8080', true), '\u001B[C1')).toBe('80801|');
});

test('a field of several lines moves between them', () => {
  expect(typed(fieldWith(''), 'one\n語語\u001B[Ax\u001B[By', true)).toBe('onxe\n語語y|');
});

test('a field keeps its cursor in sight and inside its width', () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 4, max: 20 }), (text, width) => {
      const lines = fieldLines(fieldWith(text), { width, height: 2 });
      expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(width);
      expect(lines.flat().filter(({ inverse }) => inverse)).toHaveLength(1);
    }),
    seeded,
  );
});

test('fitted text has exactly its width, and wrapped text loses nothing but spaces', () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 30 }), (text, width) => {
      expect(stringWidth(plain(fit(text, width)))).toBe(width);
      for (const rows of [wrap(text, width), wrapSpans(text, width), wrapWords(text, width)]) {
        expect(Math.max(...rows.map(lineWidth))).toBeLessThanOrEqual(width);
        expect(rows.map(plain).join('').replaceAll(' ', '')).toBe(plain(text).replaceAll(' ', ''));
      }
    }),
    seeded,
  );
});

test('the quick measure of width agrees with the full one', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => code)
    .filter((code) => code < 0x3100 || code > 0xfeff || code % 64 === 0)
    .map((code) => String.fromCharCode(code));
  expect(characters.filter((character) => textWidth(character) !== stringWidth(character))).toEqual([]);
});

test.each(Object.entries(COLOURS))('the colour for %s stands out on white and on black', (_, [colour]) => {
  const cube = (step) => (step === 0 ? 0 : 55 + 40 * step);
  const channels = [36, 6, 1].map((unit) =>
    colour >= 232 ? 8 + 10 * (colour - 232) : cube(Math.floor((colour - 16) / unit) % 6),
  );
  const [red, green, blue] = channels.map((value) => (value === 0 ? 0 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  expect(Math.min(1.05 / (luminance + 0.05), (luminance + 0.05) / 0.05)).toBeGreaterThan(3.5);
});
