import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readForeignRecords } from '../../../src/commands/adopt/foreign-records.js';
import { folderWith } from '../../support/folder.js';

test("Copier's records are read as YAML 1.1, the unnamed one first", () => {
  const root = folderWith({
    '.copier-answers.ci.yml': '_src_path: gh:a/ci\n_commit: 1.10\n',
    '.copier-answers.yml':
      '_commit: v1.0-2-gabc1234\n_src_path: gh:a/b\nodoo: 17.0\nlint: yes\nall: [1.0]\npy: "3.10"\n',
    '.copier/.copier-answers.yml': '{"_src_path": "gh:a/json"}',
    'copier-settings.yml': 'other: file',
  });
  expect(readForeignRecords(root)).toMatchObject([
    {
      source: 'gh:a/b',
      ref: 'v1.0-2-gabc1234',
      answers: { odoo: 17, lint: true, py: '3.10', _kept: { odoo: '17.0', all: '[1.0]' } },
    },
    { source: 'gh:a/ci', ref: '1.10', file: '.copier-answers.ci.yml' },
    { source: 'gh:a/json' },
  ]);
});

test("cruft's record gives the answers, the commit and what to skip", () => {
  const record = {
    template: './template',
    commit: 'a'.repeat(40),
    checkout: null,
    directory: 'python',
    context: { cookiecutter: { name: 'x', _template: './template', __year: '2020' } },
    skip: ['tests/*', '**/*.lock'],
  };
  const folder = folderWith({
    'template/file': '',
    'app/.cruft.json': JSON.stringify(record),
    'app/pyproject.toml': '[tool.cruft]\nskip = ["./README.md"]\n',
  });
  expect(readForeignRecords(join(folder, 'app'))).toEqual([
    {
      source: join(folder, 'template'),
      commit: record.commit,
      ref: 'HEAD',
      follow: true,
      directory: 'python',
      answers: { name: 'x', _kept: { name: 'x' }, _cruft: ['_template'] },
      skip: ['tests', 'README.md', '.cruft.json'],
      exclude: ['/**/*.lock'],
      file: '.cruft.json',
    },
  ]);
});

test.each([
  ['.copier-answers.yml', 'name: x', /no "_src_path"/],
  ['.copier-answers.yml', '<<<<<<< ours\n', /conflict markers/],
  ['.cruft.json', '{}', /no "template"/],
  ['.cruft.json', '{"template": ', /not valid JSON/],
])('a damaged %s is refused', (file, text, message) => {
  expect(() => readForeignRecords(folderWith({ [file]: text }))).toThrow(message);
});
