import { expect, test } from 'vitest';
import { merge, merged } from './support.js';

const options = { higherPins: true };
const tox = ['tox.ini', '[tox]\nenvlist = @\n'];
const step = ['ci.yml', 'steps:\n- name: Install\n  run: npm ci@\n'];
const filled = (text, values) => values.map((value) => text.replace('@', value));

// biome-ignore format: one case a line reads as a table
test.each([
  [...step, '', ' --silent', ' --no-audit --silent', ' --no-audit --silent'],
  [...step, '', ' --silent -f', ' --silent', ' --silent -f'],
  ['package.json', '{\n  "scripts": {\n    "test": "jest@"\n  }\n}\n', '', ' --ci', ' --ci --bail', ' --ci --bail'],
])('an update merges the list in %s, %j', (path, text, ...values) => {
  const [base, mine, template, result] = filled(text, values);
  expect(merged(path, base, mine, template, options)).toBe(result);
  expect(merge(path, base, mine, template).kind).toBe('conflict');
});

// biome-ignore format: one case a line reads as a table
test.each([
  ['two names for one', ...tox, 'py39,docs', 'py311,docs', 'py312,docs'],
  ['names in braces', ...tox, 'py{39,310}', 'py{39,310,311}', 'py{310,312}'],
  ['no name left', ...tox, 'a,b', 'a', 'b'],
  ['a text with commas', 'setup.cfg', '[metadata]\nauthor = @\n', 'A', 'A, B', 'A, C'],
  ['different flags', ...step, '', ' --silent', ' --verbose'],
  ['a value for the flag', ...step, '', ' --omit', ' --omit dev'],
  ['a flag that one side took out', ...step, ' -f', ' --silent', ' -f --silent'],
  ['an edit on the next line', 'a.sh', 'make@\n', '\nrun', ' -k\nrun fast', ' -k -s\nrun'],
])('it stays a conflict: %s', (_, path, text, ...values) => {
  const [base, mine, template] = filled(text, values);
  expect(merge(path, base, mine, template, options).kind).toBe('conflict');
  expect(merge(path, base, template, mine, options).kind).toBe('conflict');
});

test('a conflict elsewhere in the file leaves the list merged', () => {
  const ini = (list, size) => `[flake8]\nignore = ${list}\n\nmax-line-length = ${size}\n`;
  const { regions } = merge('.flake8', ini('E1', 80), ini('E1,E2', 90), ini('E0,E1', 100), options);
  expect(regions.map((region) => region.text ?? region.mine)).toEqual([
    '[flake8]\nignore = E0,E1,E2\n\n',
    'max-line-length = 90\n',
  ]);
});
