import { existsSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, writeFiles } from '../support/folder.js';
import { zip } from './support/archives.js';
import { git, repository, setEnvironment, user } from './support/setting.js';

test('a folder is used where it is, and needs no cache', async () => {
  const me = user({ 'acme/base/api/files/a': 'a' });
  const source = join(me.cwd, 'acme/base');
  const expected = { kind: 'folder', source, folder: join(source, 'api'), directory: 'api', warnings: [] };

  expect(await me.fetch('acme/base', { directory: '.\\api/' })).toEqual(expected);
  setEnvironment({ HOME: me.cwd, USERPROFILE: me.cwd });
  expect(await me.fetch('~/acme/base', { directory: 'api', cwd: me.home })).toEqual(expected);
  expect(existsSync(me.cacheFolder)).toBe(false);
});

test('a work tree is taken as it is now, unless a ref or a git URL asks for a commit', async () => {
  const me = user();
  const repo = repository();
  repo.commit({ 'api/a': 'released' }, 'v1.0.0');
  writeFiles(repo.root, { 'api/a': 'draft' });

  expect(await me.files(repo.root)).toEqual({ 'api/a': 'draft' });
  expect(await me.files(repo.root, { ref: 'HEAD' })).toEqual({ 'api/a': 'released' });
  expect(await me.files(repo.url)).toEqual({ 'api/a': 'released' });
  expect(await me.fetch(join(repo.root, 'api'), { ref: 'v1.0.0' })).toMatchObject({
    kind: 'git',
    source: repo.root,
    directory: 'api',
  });
});

test('a bare repository and a bundle are git sources', async () => {
  const me = user();
  const repo = repository();
  const commit = repo.commit({ a: 'a' }, 'v1.0.0');
  git(me.cwd, 'clone', '--bare', repo.root, 'base.git');
  repo.git('bundle', 'create', join(me.cwd, 'base.bundle'), '--all');

  for (const name of ['base.git', 'base.bundle']) {
    expect(await me.fetch(name)).toMatchObject({ kind: 'git', source: join(me.cwd, name), commit, version: '1.0.0' });
  }
});

test('a missing directory lists the templates that there are', async () => {
  const me = user({
    'templates/api/formwork.yaml': '',
    'templates/api/files/files/a': '',
    'templates/web/blocks/a/block.yaml': '',
    'old/cookiecutter.json': '',
    'py/copier.yml': '',
    'docs/index.md': '',
    'node_modules/x/files/a': '',
  });
  expect(await me.failure('.', { directory: 'api' })).toBe(
    `2 There is no directory "api" in ${me.cwd}.\nDid you mean "templates/api"?\nIts templates: old, py, templates/api, templates/web`,
  );
});

test('a directory cannot lead outside its source', async () => {
  const me = user({ 'base/a': '' });
  symlinkSync(folderWith(), join(me.cwd, 'base/away'), 'junction');
  for (const directory of ['..', 'a/../../b', me.cwd, 'away']) {
    expect(await me.failure('base', { directory })).toMatch(/^2 .*outside/);
  }
});

test('what is not there, or has no versions, is a usage error', async () => {
  const me = user({ 'base/a': '', 'base.zip': zip({ a: '' }) });
  expect(await me.failure('./nowhere')).toMatch(/^2 There is no folder .*nowhere/);
  expect(await me.failure('nowhere.zip')).toMatch(/^2 There is no archive/);
  expect(await me.failure('base', { ref: 'v1' })).toMatch(/^2 .*is not a git repository/);
  expect(await me.failure('base.zip', { ref: 'v1' })).toMatch(/^2 .*is an archive, so it has no version/);
});

test('a cache that cannot be written is a failed fetch', async () => {
  const me = user({ 'base.zip': zip({ a: '' }), file: '' });
  expect(await me.failure('base.zip', { cacheFolder: join(me.cwd, 'file/cache') })).toMatch(
    /^3 Cannot fetch.*\n.*FORMWORK_HOME/,
  );
});

test("a killed run's leftovers are swept once they are old, and a running one's are left alone", async () => {
  const me = user({ 'base.zip': zip({ a: '' }) });
  const partial = join(me.cacheFolder, 'partial');
  for (const name of ['killed', 'running']) mkdirSync(join(partial, name, 'built'), { recursive: true });
  utimesSync(join(partial, 'killed'), 0, 0);

  await me.fetch('base.zip');

  expect(readdirSync(partial)).toEqual(['running']);
});
