import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../support/folder.js';
import { registryFor, useRegistry } from './support/registry.js';
import { serve, user } from './support/setting.js';

test('a package comes by range or dist-tag, runs no script, and stays for offline use', async () => {
  const me = user();
  const registry = await registryFor(me, '@acme/base');
  const run = `node -e "require('fs').writeFileSync(process.argv[1], '')" "${join(me.cwd, 'ran')}"`;
  const scripts = { prepare: run, prepack: run, preinstall: run, postinstall: run };
  for (const version of ['1.9.0', '1.10.0', '2.0.0']) registry.publish(version, { 'files/a': version }, { scripts });
  registry.publish('3.0.0-rc.1', {}, { tag: 'next' });
  const source = 'npm:@acme/base';

  const newest = await me.fetch(source);
  expect(newest).toMatchObject({ kind: 'npm', source, ref: undefined, commit: '2.0.0', version: '2.0.0' });
  expect(readFiles(newest.folder)['files/a']).toBe('2.0.0');
  expect(await me.fetch(`${source}@^1`)).toMatchObject({ source, ref: '^1', pinned: 'branch', version: '1.10.0' });
  expect(await me.fetch(source, { ref: 'next' })).toMatchObject({ version: '3.0.0-rc.1' });
  expect(await me.failure(`${source}@4`)).toMatch(
    /^2 .*no version that matches "4"\.\nIt has: latest, next, 3.0.0-rc.1, 2.0.0, 1.10.0/,
  );
  expect(existsSync(join(me.cwd, 'ran'))).toBe(false);

  registry.requests.length = 0;
  expect(await me.fetch(source, { ref: '1.10.0', commit: '1.10.0' })).toMatchObject({ pinned: 'tag' });
  expect(await me.fetch(source, { offline: true })).toEqual(newest);
  expect(await me.fetch(`${source}@next`, { offline: true })).toMatchObject({ version: '3.0.0-rc.1' });
  expect(await me.failure(`${source}@1.9.0`, { offline: true })).toMatch(/^3 .*not in the cache/);
  expect(registry.requests).toEqual([]);
});

test('a range gives the version that npm would install, offline too', async () => {
  const me = user();
  const registry = await registryFor(me, 'base');
  const publish = (version, fields) => registry.publish(version, { v: version }, { tag: 'other', ...fields });
  publish('1.0.0');
  publish('1.1.0');
  publish('1.2.0', { deprecated: 'broken' });
  publish('1.3.0', { engines: { node: '<1' } });
  publish('1.4.0-rc.1');
  publish('2.0.0-rc.1', { tag: 'latest' });
  const versionOf = async (source, options) => (await me.fetch(source, options)).version;

  expect(await me.files('npm:base@1.2.0')).toMatchObject({ v: '1.2.0' });
  expect(await me.files('npm:base@^1')).toMatchObject({ v: '1.1.0' });
  expect(await versionOf('npm:base@^1', { offline: true })).toBe('1.1.0');
  expect(await versionOf('npm:base')).toBe('2.0.0-rc.1');
});

test("the project's .npmrc names the registry, whose package is not mistaken for another's", async () => {
  const me = user();
  const own = await registryFor(me, 'base');
  const usual = await registryFor(me, 'base');
  own.publish('1.0.0', { a: 'own' });
  usual.publish('1.0.0', { a: 'usual' });

  expect(await me.files('npm:base@1.0.0')).toMatchObject({ a: 'usual' });
  writeFiles(me.cwd, { '.npmrc': `registry=${own.url}\n`, 'package.json': '{}' });
  expect(await me.files('npm:base@1.0.0', { cwd: join(me.cwd, 'not/yet') })).toMatchObject({ a: 'own' });
});

test('failures say what to do', async () => {
  const me = user();
  const registry = await registryFor(me, 'base');
  registry.publish('1.0.0', {});
  for (const ref of ['file:../a', 'npm:other', 'git+file:///a', '--global']) {
    expect(await me.failure('npm:base', { ref })).toMatch(/^2 .*is not a version, a range or a dist-tag/);
  }
  expect(await me.failure('npm:other')).toMatch(/^3 Cannot fetch npm:other.*Check the name/s);
  await me.fetch('npm:base');

  useRegistry(me, (await serve(() => {})).url);
  expect(await me.failure('npm:base', { timeoutSeconds: 0.3 })).toMatch(/^3 Timed out.*add --offline/s);
});
