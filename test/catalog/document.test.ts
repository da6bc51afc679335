import { expect, test } from 'vitest';
import { readDocument } from '../../src/catalog/document.js';
import { describeError } from '../../src/errors.js';

const read = (text) => readDocument(Buffer.from(text), 'a.yaml');

function failure(text) {
  try {
    return read(text).data;
  } catch (error) {
    return describeError(error);
  }
}

test('a scalar that would not print as it was typed stays text', () => {
  const document = read('a: 3.10\nb: 007\nc: TRUE\nd: 8080\ne: no\nf: false\n3.10: "1.0"\ng: 12345678901234567890\n');
  const both = { d: 8080, e: 'no', f: false, '3.10': '1.0', g: '12345678901234567890' };
  expect(document.typed()).toEqual({ ...both, a: 3.1, b: 7, c: true });
  expect(document.data).toEqual({ ...both, a: '3.10', b: '007', c: 'TRUE' });
});

test('a path leads to its line, or to that of the nearest key above', () => {
  const { placeOf } = read('# note\na:\n  b:\n    - x\n    - y\n');
  expect([['a'], ['a', 'b', 1], ['a', 'missing']].map((path) => placeOf(path).line)).toEqual([2, 5, 2]);
});

test('JSON with tabs, an empty file and merge keys are read', () => {
  expect(read('{\n\t"a": [1, "b"]\n}').data).toEqual({ a: [1, 'b'] });
  expect(read('# nothing\n').data).toBeNull();
  expect(read('a: &x {b: 1}\nc: {<<: *x}').data.c).toEqual({ b: 1 });
});

test.each([
  ['a: 1\na: 2', 'a.yaml:2: This key is given twice.'],
  ['a: 1\nb: c: d', 'a.yaml:2: This is not valid YAML'],
  ['a: 1\nb: {{name}}', 'a.yaml:2: A value that starts with {{'],
  ['a: 1\nb: {{name}}-api', 'a.yaml:2: A value that starts with {{'],
  ['a: 1\nb: {{#if x}}y{{/if}}', 'a.yaml:2: A value that starts with {{'],
  ["a: 1\nwhen: !has('x')\nb: 1", 'a.yaml:2: A value that starts with !'],
  ['a: 1\nwhen: !a && b', 'a.yaml:2: A value that starts with !'],
  ['a: 1\n<<<<<<< HEAD\n', 'a.yaml:2: This file holds conflict markers.'],
  ['a: 1\nb:\u00A02\nc: 3', 'a.yaml:2: This line holds a no-break space.'],
  ['```yaml\na: 1\n```', 'starts with a Markdown fence'],
  ['a: &x [*x]', 'a.yaml: Cannot read this file'],
  ['a: 1\n---\nb: 2', 'a.yaml:2: This file holds more than one YAML document.'],
])('%j is refused', (text, message) => {
  expect(failure(text)).toContain(message);
});

test('aliases that multiply are refused', () => {
  const levels = Array.from({ length: 12 }, (_, n) => `l${n + 1}: &l${n + 1} [${`*l${n},`.repeat(9)}]`);
  expect(failure(['l0: &l0 x', ...levels].join('\n'))).toContain('Cannot read this file');
});

test('a JSON file may have comment lines', () => {
  const { data } = readDocument(Buffer.from('// mine\n{\n  // the port\n  "port": 80\n}\n'), 'a.json');

  expect(data).toEqual({ port: 80 });
});
