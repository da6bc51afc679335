import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cleanCache } from '../../src/sources/clean-cache.js';
import { readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { zip } from './support/archives.js';
import { serve, user } from './support/setting.js';

test('cleaning says what it frees, and leaves what a running process uses and what is not ours', async () => {
  const me = user({ 'old.zip': zip({ 'files/a': 'x'.repeat(2048) }), 'used.zip': zip({ 'files/b': 'b' }) });
  await formwork(me.cwd, ['create', 'app', '--from', './old.zip']);
  const used = await me.fetch('used.zip');
  writeFiles(me.cacheFolder, { 'git/notes.txt': 'mine' });
  const clean = async (...flags) => (await formwork(me.cwd, ['cache', 'clean', ...flags])).stdout;

  const planned = JSON.parse(await clean('--dry-run', '--json'));
  expect(planned).toEqual({ version: 1, applied: false, folder: me.cacheFolder, sources: 1, bytes: 2048, inUse: 1 });
  expect(await clean()).toMatch(/^Freed 2.0 KiB in .*: 1 fetched source\.\nWhat a running formwork/);

  expect(readdirSync(join(me.cacheFolder, 'archives'))).toHaveLength(1);
  expect(readFiles(used.folder)).toEqual({ 'files/b': 'b' });
  expect(readFiles(join(me.cacheFolder, 'git'))).toEqual({ 'notes.txt': 'mine' });
});

test('a download goes on through a clean, and what a killed one left goes', async () => {
  const me = user();
  const waiting = [];
  let arrived = () => {};
  const { url } = await serve((_, response) => arrived(waiting.push(response)));
  const start = async (name) => {
    const run = formwork(me.cwd, ['create', name, '--from', `${url}/a.zip`]);
    await new Promise((resolve) => {
      arrived = resolve;
    });
    return { run };
  };
  const [living, killed] = [await start('app'), await start('other')];
  killed.run.kill('SIGKILL');
  await killed.run;

  expect(cleanCache(me.cacheFolder)).toEqual({ sources: 0, bytes: 0, inUse: 1 });
  expect(readdirSync(join(me.cacheFolder, 'partial'))).toHaveLength(1);

  waiting[0].end(zip({ 'files/a': '1' }));
  expect((await living.run).exitCode).toBe(0);
  expect(readFiles(join(me.cwd, 'app'))).toEqual({ a: '1' });
  expect(cleanCache(me.cacheFolder)).toMatchObject({ sources: 1, inUse: 0 });
  expect(readFiles(me.cacheFolder)).toEqual({});
});

test('a cache that was never made stays so', () => {
  const { cacheFolder } = user();

  expect([cleanCache(cacheFolder), existsSync(cacheFolder)]).toEqual([{ sources: 0, bytes: 0, inUse: 0 }, false]);
});
