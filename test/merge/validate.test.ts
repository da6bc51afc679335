import { expect, test } from 'vitest';
import { syntaxProblem } from '../../src/merge/validate.js';

test.each([
  ['tsconfig.build.json', '{\n  // why\n  "a": [1,],\n}'],
  ['.vscode/settings.json', ''],
  ['package.json', '{ "//": "a", "//": "b" }'],
  ['.prettierrc', 'semi: false\n'],
  ['a.yml', '---\na: !Ref b\n---\na: &x [1]\nb: *x\n? [k]\n: v\n'],
  ['a.yml', '# nothing\n'],
  ['a.toml', '[[a]]\nx = 1\n[b]\n[[a]]\nx = 2\r\n'],
  ['setup.cfg', '[a]\n[a]\n'],
  ['a.txt', '{'],
])('%s may hold %j', (path, text) => {
  expect(syntaxProblem(path, text)).toBeUndefined();
});

test.each([
  ['package.json', '{\n  // why\n  "a": 1\n}', 2, /cannot hold comments/],
  ['a.json', '{\n  "a": 1,\n}', 3, /comma too many/],
  ['a.json', '{\n"a": {\n"b": 1,\n"b": 2}}', 4, /a\.b is given twice/],
  ['a.json', '', 1, /empty/],
  ['a.yaml', 'a: 1\nb: 2\na: 3\n', 3, /a is given twice/],
  ['a.yaml', 'a: 1\nb: *gone\n', 2, /no anchor/],
  ['a.yaml', 'a: 1\n b: 2\n', 1, /./],
  ['a.toml', 'a = 1\na = 2\n', 2, /multiple times/],
])('%s may not hold %j', (path, text, line, message) => {
  expect(syntaxProblem(path, text)).toEqual({ line, message: expect.stringMatching(message) });
});

test.each([
  ['a.json', ''],
  ['a.yml', ''],
  ['a.toml', 'a = '],
])('extreme nesting in %s is a problem, not a crash', (path, start) => {
  for (const depth of [300, 20_000])
    expect(syntaxProblem(path, start + '['.repeat(depth) + ']'.repeat(depth))).toBeDefined();
});
