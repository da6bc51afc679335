import fc from 'fast-check';
import { expect, test } from 'vitest';
import { harmless } from '../../src/tree/harmless.js';
import { suggest } from '../../src/tree/nearest.js';
import { decodeText, encodeText, isBinary } from '../../src/tree/text.js';
import { readUserText } from '../../src/tree/user-text.js';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

test.each([
  [Buffer.from('é\n'), { encoding: 'utf8', bom: false, eol: '\n' }],
  [Buffer.from('\uFEFFé\r\n'), { encoding: 'utf8', bom: true, eol: '\r\n' }],
  [Buffer.from('\uFEFFé\r\n', 'utf16le'), { encoding: 'utf16le', bom: true, eol: '\r\n' }],
  [utf16be('\uFEFFé\n'), { encoding: 'utf16be', bom: true, eol: '\n' }],
  [Buffer.from('é\n', 'latin1'), { encoding: 'latin1', bom: false, eol: '\n' }],
])('a text is told from the way it was saved (%#)', (bytes, form) => {
  expect(decodeText(bytes)).toEqual({ text: 'é\n', form });
});

test('mixed line ends stay in the text', () => {
  expect(decodeText(Buffer.from('a\r\nb\n')).text).toBe('a\r\nb\n');
});

test('whatever is read as text is written back byte for byte', () => {
  const byte = fc.constantFrom(0, 0x0a, 0x0d, 0x41, 0xc3, 0xa9, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0xd8);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 12 }), (values) => {
      const decoded = decodeText(Uint8Array.from(values));
      if (decoded) expect([...encodeText(decoded.text, decoded.form)]).toEqual(values);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('a PNG is binary, and an empty file is not', () => {
  expect(isBinary(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'))).toBe(true);
  expect(isBinary(Buffer.alloc(0))).toBe(false);
});

test("a user's file gives plain text, or names the line in a legacy code page", () => {
  expect(readUserText(Buffer.from('name: a\rb\r\n', 'utf16le'), 'f')).toBe('name: a\nb\n');
  expect(() => readUserText(Buffer.from('a\ncafé\n', 'latin1'), 'f')).toThrow(
    expect.objectContaining({ where: { file: 'f', line: 2 } }),
  );
});

test('control characters become signs', () => {
  expect(harmless('a\u001B[2J\tb\n\u202E')).toBe('a␛[2J\tb\n\uFFFD');
});

test('a hint gives the nearest name, or else all', () => {
  expect(suggest('dokcer', ['api', 'docker'])).toBe('Did you mean "docker"?');
  expect(suggest('actions', ['api', 'github-actions'])).toBe('Did you mean "github-actions"?');
  expect(suggest('zz', ['api', 'cli'])).toBe('Known: api, cli.');
});
