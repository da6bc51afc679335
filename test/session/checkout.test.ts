import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, KEEPS_RECORD, RECORD } from '../support/checkout.js';

test("a Copier template's checkout gives its newest release, and says so", async () => {
  const project = checkout('v1.0.0', { 'copier.yml': '', a: 'release', ...KEEPS_RECORD });
  project.release(undefined, { a: 'later' });

  const { warnings } = await project.act('create');

  expect(project.files()).toEqual({ a: 'release', [RECORD]: '_commit: v1.0.0\n_src_path: ../template\n' });
  expect(warnings).toEqual([expect.stringMatching(/Taking v1.0.0.*--ref HEAD/)]);
});

test.each([
  ['without a release', undefined, undefined],
  ['with --ref HEAD', 'v1.0.0', 'HEAD'],
])('%s it gives what is not committed too, but nothing that git ignores', async (_, tag, ref) => {
  const project = checkout(tag, { 'copier.yml': '', '.gitignore': 'junk', a: 'old', gone: '', ...KEEPS_RECORD });
  project.draft({ a: 'new', gone: null, 'more/b': '', junk: '' });

  await project.act('create', { ref });
  expect(project.own()).toEqual({ '.gitignore': 'junk', a: 'new', 'more/b': '' });
  expect(project.read(RECORD)).toContain('_commit');

  project.draft({ a: 'newer' });
  await project.act('update');
  expect(project.read('a')).toBe('newer');
});

test("reading a checkout starts no program that the checkout's settings name", async () => {
  const project = checkout(undefined, { 'copier.yml': '', '.gitattributes': 'a filter=own', a: '1' });
  const trace = join(project.folder, 'ran');
  for (const key of ['core.fsmonitor', 'filter.own.clean']) project.git('config', key, `touch "${trace}"`);
  project.draft({ a: '2' });

  await project.act('create');

  expect([project.read('a'), existsSync(trace)]).toEqual(['2', false]);
});

test('other formats, and projects that were made from the folder, take its files as they are', async () => {
  const native = checkout('v1.0.0', { 'files/a': 'release' });
  native.draft({ 'files/a': 'draft' });
  await native.act('create');

  const older = checkout(undefined, { 'copier.yml': '', a: 'first' });
  rmSync(join(older.template, '.git'), { recursive: true });
  await older.act('create');
  older.release('v1.0.0', { a: 'release' });
  older.draft({ a: 'draft' });
  await older.act('update');

  expect([native.read('a'), older.read('a')]).toEqual(['draft', 'draft']);
});

test('pre-releases count only when they are asked for, and an update does not go back from one', async () => {
  const project = checkout('v1.0.0', { 'copier.yml': '', a: 'release' });
  project.release('v2.0.0a1', { a: 'alpha' });
  await project.act('create', { prereleases: true });
  project.release('v2.0.0b1', { a: 'beta' });

  await project.act('update');
  expect(project.read('a')).toBe('alpha');
  expect((await project.run('status', '--check', '--prereleases')).exitCode).toBe(1);
  await project.act('update', { prereleases: true });
  expect(project.read('a')).toBe('beta');
});

test(':current: stays at the commit, and the project goes on following its branch', async () => {
  const project = checkout(undefined, { 'copier.yml': 'name: x', 'a.jinja': 'one {{ name }}' });
  await expect(project.act('create', { ref: ':current:' })).rejects.toThrow(/new project has no version/);
  await project.act('create', { ref: 'HEAD' });
  project.release('v1.0.0', { 'a.jinja': 'two {{ name }}' });
  project.release(undefined, { 'a.jinja': 'three {{ name }}' });

  await project.act('update', { ref: ':current:', answers: { name: 'y' } });
  expect(project.read('a')).toBe('one y');
  await project.act('update');
  expect(project.read('a')).toBe('three y');
});
