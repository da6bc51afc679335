import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeholderFor } from '../../src/catalog/secret.js';
import { settle } from '../../src/catalog/settle.js';
import { readValue, writeValue } from '../../src/catalog/values.js';

const choices = [
  { value: 'MIT', label: 'The MIT licence' },
  { value: '3.10', label: '3.10' },
  { value: 'old', label: 'old', unavailable: 'No longer offered.' },
];

test.each([
  ['string', '3.10', '3.10'],
  ['string', 'no', 'no'],
  ['string', 7, '7'],
  ['boolean', 'No', false],
  ['boolean', 'TRUE', true],
  ['number', ' 007 ', 7],
  ['choice', 'mit', 'MIT'],
  ['choice', 'The MIT licence', 'MIT'],
  ['multichoice', '3.10, MIT, mit', ['3.10', 'MIT']],
  ['list', 'a, b,,', ['a', 'b']],
  ['list', '["a,b", 007]', ['a,b', '007']],
  ['list', '', []],
  ['data', '{a: 1}', { a: 1 }],
])('as a %s, %j is %j', (type, given, value) => {
  expect(readValue({ type, choices }, given)).toEqual({ value });
});

test.each([
  ['string', ['a'], 'Give text'],
  ['boolean', 'maybe', 'Give yes or no'],
  ['number', '', 'Give a number'],
  ['number', '1,5', 'Give a number'],
  ['number', '1e999', 'Give a number'],
  ['choice', 'MTI', 'Did you mean "MIT"?'],
  ['choice', 'old', 'No longer offered.'],
])('as a %s, %j is refused', (type, given, problem) => {
  expect(readValue({ type, choices }, given).problem).toContain(problem);
});

test('a list is read back from the text that it is written as', () => {
  const element = fc.string({
    unit: fc.constantFrom('a', ',', ' ', '[', ']', '"', '\n', '\\', '#', '1'),
    maxLength: 4,
  });
  fc.assert(
    fc.property(fc.array(element, { maxLength: 3 }), (value) => {
      expect(readValue({ type: 'list' }, writeValue('list', value))).toEqual({ value });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const port = { key: 'port', type: 'number', prompt: 'Port', default: 80, asked: true };
const low = (value) => (value > 9000 ? 'Too high.' : undefined);

test.each([
  [
    { answers: { port: '1' }, saved: { port: 2 } },
    { value: 1, from: 'answer', problem: undefined },
  ],
  [
    { answers: {}, saved: { port: 2 } },
    { value: 2, default: 2, from: 'saved' },
  ],
  [
    { answers: {}, saved: { port: 9001 } },
    { value: 80, from: 'default', problem: undefined },
  ],
  [{ answers: { port: 9001 } }, { from: 'answer', problem: 'Too high.' }],
  [{ answers: { port: 'x' } }, { value: 80, problem: expect.stringContaining('Give a number') }],
])('an answer ranks above a saved default that fits, and that above the declared one (%#)', (input, question) => {
  expect(settle(port, input, low)).toMatchObject(question);
});

test('a skipped question takes its default, whatever was answered', () => {
  expect(settle({ ...port, asked: false }, { answers: { port: 1 } }).value).toBe(80);
});

test('without a default an answer is needed, also for a key that every object inherits', () => {
  const question = settle({ key: 'constructor', type: 'string', prompt: '', asked: true }, { answers: {} });
  expect(question).toMatchObject({ value: '', from: 'missing', problem: 'An answer is needed.' });
});

test('a secret takes no saved default, and its placeholder is not validated', () => {
  const secret = { key: 'token', type: 'secret', prompt: '', asked: true };
  expect(settle(secret, { answers: {}, saved: { token: 'x' } }).from).toBe('missing');
  expect(settle(secret, { answers: { token: placeholderFor('token') } }, () => 'Bad.').problem).toBeUndefined();
});
