import { expect, test } from 'vitest';
import { checkout, KEEPS_RECORD, RECORD } from '../support/checkout.js';
import { cookiecutterFiles } from '../support/foreign.js';

const formats = {
  Copier: (files) => ({ 'copier.yml': '', ...files }),
  native: (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`files/${path}`, text])),
};

test.each(Object.keys(formats))('exclusions last, delete nothing, and can be taken back: %s', async (format) => {
  const project = checkout(undefined, formats[format]({ 'a.md': '1', 'src/b.md': '1', 'ci/c': '1', d: '1' }));
  await project.act('create', { exclude: ['*.md'] });
  project.release(undefined, formats[format]({ 'e.md': '2', 'ci/c': '2', d: '2' }));

  await project.act('update', { exclude: ['ci'] });
  expect(project.files()).toEqual({ 'ci/c': '1', d: '2' });
  await project.act('update', { restore: ['src/b.md'] });
  expect(project.files()).toEqual({ 'ci/c': '1', d: '2', 'src/b.md': '1' });
  await project.act('update', { restore: ['*.md'] });
  expect(Object.keys(project.files()).sort()).toEqual(['a.md', 'ci/c', 'd', 'e.md', 'src/b.md']);
});

test.each(Object.keys(formats))(
  'skipIfExists writes a file whenever it is missing, and only then: %s',
  async (format) => {
    const project = checkout(undefined, formats[format]({ 'a.ini': '1', 'b.ini': '1' }));
    project.write('a.ini', 'mine');
    await project.act('create', { skipIfExists: ['*.ini'] });
    project.remove('b.ini');
    project.release(undefined, formats[format]({ 'a.ini': '2', 'b.ini': '2' }));

    await project.act('update');

    expect(project.files()).toEqual({ 'a.ini': 'mine', 'b.ini': '2' });
  },
);

test("a negated exclusion brings back what Copier's template leaves out", async () => {
  const project = checkout(undefined, { 'copier.yml': '_exclude: [copier.yml, "*.txt"]', 'a.txt': '', 'b.txt': '' });
  await project.act('create', { exclude: ['!a.txt'] });
  expect(project.files()).toEqual({ 'a.txt': '' });
});

test('a new _exclude leaves its files in the project, while a changed answer takes them out', async () => {
  const manifest = (more) =>
    `docker: true\n_exclude: [copier.yml, "{% if not docker %}Dockerfile{% endif %}", ${more}]`;
  const project = checkout('v1', { 'copier.yml': manifest(''), Dockerfile: '', example: '', gone: '' });
  await project.act('create');
  project.release('v2', { 'copier.yml': manifest('example'), gone: null });

  await project.act('update', { answers: { docker: false } });

  expect(project.files()).toEqual({ example: '' });
});

test('an update neither writes nor deletes what is excluded on update, and brings back a _skip_if_exists file', async () => {
  const manifest = `_skip_if_exists: [local]\n_exclude: [copier.yml, "{% if _copier_operation == 'update' %}src{% endif %}"]`;
  const project = checkout('v1', { 'copier.yml': manifest, local: '1', 'src/a': '1', 'src/b': '1' });
  await project.act('create');
  project.remove('local');
  project.release('v2', { 'src/a': '2', 'src/b': null, 'src/c': '2' });

  await project.act('update');

  expect(project.files()).toEqual({ local: '1', 'src/a': '1', 'src/b': '1' });
});

test('with an answers file each, one template is applied twice and updated apart', async () => {
  const project = checkout('v1', { 'copier.yml': 'name: x', '{{ name }}.jinja': '1', ...KEEPS_RECORD });
  await project.act('create', { answers: { name: 'a' } });
  await project.act('add', { from: project.template, answersFile: './meta/b.yml', answers: { name: 'b' } });
  project.release('v2', { '{{ name }}.jinja': '2' });

  await project.act('update', { answersFile: 'meta/b.yml' });
  expect(project.files()).toMatchObject({ a: '1', b: '2', 'meta/b.yml': expect.stringContaining('v2') });
  await project.act('update', { answersFile: RECORD });
  expect(project.read('a')).toBe('2');
  await expect(project.act('update', { answersFile: 'other.yml' })).rejects.toThrow(/No template.*other.yml/);
});

test.each(['../a.yml', '/a.yml', '.', ''])('the answers file %j is refused', async (answersFile) => {
  await expect(checkout('v1', KEEPS_RECORD).act('create', { answersFile })).rejects.toThrow(/no file inside/);
});

test('exclusions apply to the files as the hooks leave them', async () => {
  const hook = { 'hooks/post_gen_project.py': "import os\nos.remove('gone.md')\nos.rename('draft', 'notes.md')\n" };
  const files = (text) => cookiecutterFiles({}, { 'gone.md': '', draft: text, a: text }, hook);
  const project = checkout(undefined, files('1'));
  await project.act('create', { trust: true });
  project.release(undefined, files('2'));

  const { warnings } = await project.act('update', { trust: true, exclude: ['*.md'] });

  expect([project.files(), warnings]).toEqual([{ '.keep': '', 'notes.md': '1', a: '2' }, []]);
});
