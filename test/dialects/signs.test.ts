import { expect, test } from 'vitest';
import { dialectOf } from '../../src/dialects/signs.js';
import { folderWith } from '../support/folder.js';

test.each([
  [['src/main.py.jinja'], 'copier'],
  [['{{ name }}/a'], 'copier'],
  [['{{ _copier_conf.answers_file }}.jinja', 'files/a'], 'copier'],
  [['files/a.jinja'], 'native'],
  [['api/copier.yml', 'api/a.jinja'], undefined],
  [['{{cookiecutter.slug}}/a'], undefined],
  [['README.md'], undefined],
])('a folder with %j and no manifest is %s', (paths, dialect) => {
  expect(dialectOf(folderWith(Object.fromEntries(paths.map((path) => [path, '']))))).toBe(dialect);
});
