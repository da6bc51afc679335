import { describe, expect, test } from 'vitest';
import { readJson } from '../../src/jinja/data/read-json.js';
import { readYaml, readYamlDocuments } from '../../src/jinja/data/read-yaml.js';
import { repr } from '../../src/jinja/print.js';
import { refusal } from './render.js';

describe('JSON', () => {
  test('keeps the order of keys, floats and long ints', () => {
    const text = '\ufeff{"b": 1.0,\r\n"2": [12345678901234567890, 1e2, -0], "1": "\\u00e9", "b": null}';
    expect(repr(readJson(text, 'a.json'))).toBe("{'b': None, '2': [12345678901234567890, 100.0, 0], '1': 'é'}");
  });

  test.each([
    ['{\n"a": 1,\n}', 'a.json:3: This is not valid JSON: a comma stands before "}".'],
    ['{\n// note\n}', 'JSON has no comments.'],
    ['{\n"a": "C:\\dir"}', 'a.json:2: This is not valid JSON: a string is left open, or has a bad escape.'],
    ['{"a": 1} x', 'expected the end'],
    ['', 'expected a value'],
    ['['.repeat(10_000), 'nested more than 200'],
  ])('refuses %#', (text, expected) => expect(refusal(() => readJson(text, 'a.json'))).toContain(expected));
});

describe('YAML is read as PyYAML reads it', () => {
  test.each([
    ['[yes, No, on, y, n, ~, "no"]', "[True, False, True, 'y', 'n', None, 'no']"],
    [
      '[3.10, 1e3, 1.e+3, 010, 09, 0o7, 0x1F, 1_000, 1:30, -.inf]',
      "[3.1, '1e3', 1000.0, 8, '09', '0o7', 31, 1000, 90, -inf]",
    ],
    ['[2024-01-02, 2024-1-2, !!str 1, !!float 1]', "[datetime.date(2024, 1, 2), '2024-1-2', '1', 1.0]"],
    ['2: a\n1: b\n2: c\nno:', "{2: 'c', 1: 'b', False: None}"],
    ['a: &x {k: 1, j: 1}\nb:\n  z: 0\n  <<: *x\n  k: 2', "{'a': {'k': 1, 'j': 1}, 'b': {'k': 2, 'j': 1, 'z': 0}}"],
    ['a:\n  b: [\n  1,\n2\n]\n  c: "x\ny"#note', "{'a': {'b': [1, 2], 'c': 'x y'}}"],
    ['a: |\n  kept\nb: |\n  no line end', "{'a': 'kept\\n', 'b': 'no line end'}"],
    ['\ufeffa: |\r\n  x\r\n  y\r\n', "{'a': 'x\\ny\\n'}"],
    ["'a\x85  b'", "'a b'"],
    ['# nothing\n', 'None'],
  ])('%j', (text, expected) => expect(repr(readYaml(text, 'a.yml'))).toBe(expected));

  test('with several documents and !include', () => {
    const include = (name) => `from ${name}`;
    expect(repr(readYamlDocuments('---\n!include a/*.yml\n---\nb: 1', 'a.yml', { include }))).toBe(
      "['from a/*.yml', {'b': 1}]",
    );
  });

  const levels = Array.from({ length: 40 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`);

  test.each([
    ['a: 1\nb: {{ name }}', 'a.yml:2: A key cannot be a map or a list.\nPut a value that starts with "{{" in quotes.'],
    ['a: 1\nb: c: d', 'a.yml:2: This is not valid YAML'],
    ['a: [1\nb: 2', 'This is not valid YAML'],
    ['a: !!python/object/apply:os.getcwd []', 'a.yml:1: The YAML tag !!python/object/apply:os.getcwd is not supported'],
    ['a: !include b', 'The YAML tag !include is not supported'],
    ['a: 2024-02-30', '"2024-02-30" is not a valid date.'],
    ['a: &a [*a]', 'No anchor "&a" ends before this alias.'],
    ['a\n---\nb', 'Expected one YAML document'],
    [`k0: &k0 x\n${levels.join('\n')}`, 'stand for more than 5000000 values'],
    [`- &a x\n${'- *a\n'.repeat(1001)}`, 'more than 1000 aliases'],
    ['- '.repeat(10_000), 'nested more than 200'],
    ['['.repeat(10_000), 'nested more than 200'],
  ])('refuses %#', (text, expected) => expect(refusal(() => readYaml(text, 'a.yml'))).toContain(expected));
});
