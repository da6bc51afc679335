import { readdirSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../../src/limits.js';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';
import { tar, tarGz, zip } from '../support/archives.js';
import { onPosix, repository, user } from '../support/setting.js';

const filesOf = (bytes, request) => user({ base: bytes }).files('base', request);
const failureOf = (bytes) => user({ base: bytes }).failure('base');

function lower(limit, value) {
  const before = limits[limit];
  limits[limit] = value;
  onTestFinished(() => Object.assign(limits, { [limit]: before }));
}

describe.each(Object.entries({ zip, tarGz, tar }))('%s', (_, pack) => {
  test.each([
    [{ 'formwork.yaml': '', 'files/é.txt': 'a' }, undefined, ['files/é.txt', 'formwork.yaml']],
    [
      { 'top/': '', 'top/files/a': 'a', '__MACOSX/top/._files': '', '._top': '', '.DS_Store': '' },
      undefined,
      ['files/a'],
    ],
    [{ './': '', './files/a': 'a' }, undefined, ['files/a']],
    [{ 'top/api/files/a': 'a' }, 'api', ['files/a']],
    [{ 'templates/api/files/a': 'a' }, 'templates/api', ['files/a']],
  ])('finds the template in %j', async (entries, directory, paths) => {
    expect(Object.keys(await filesOf(pack(entries), { directory })).sort()).toEqual(paths);
  });

  test.runIf(onPosix)('keeps links, empty folders and the executable bit, and no other bits', async () => {
    const entries = {
      run: { text: 'a', mode: 0o6700 },
      plain: { mode: 0 },
      'bin/run': { link: '../run' },
      'empty/': '',
    };
    const { folder } = await user({ base: pack(entries) }).fetch('base');
    expect(['run', 'plain'].map((name) => statSync(join(folder, name)).mode & 0o7777)).toEqual([0o755, 0o644]);
    expect([readlinkSync(join(folder, 'bin/run')), readdirSync(join(folder, 'empty'))]).toEqual(['../run', []]);
  });

  test('refuses whatever leads outside, and keeps nothing', async () => {
    const outside = folderWith();
    for (const entries of [
      { '../escaped': 'a' },
      { 'a/../../escaped': 'a' },
      { '..\\escaped': 'a' },
      { [`${outside}/escaped`]: 'a' },
      { link: { link: outside }, 'link/escaped': 'a' },
      { 'a/link': { link: '../..' } },
      { here: { link: '.' }, up: { link: 'here/..' } },
      { loop: { link: 'loop' } },
    ]) {
      const me = user({ base: pack({ fine: 'a', ...entries }) });
      expect(await me.failure('base'), JSON.stringify(entries)).toMatch(/^3 The archive .* leads outside/);
      const written = readdirSync(me.cacheFolder, { recursive: true }).filter((path) => !path.startsWith('claims'));
      expect([written, readdirSync(outside)]).toEqual([['partial'], []]);
    }
  });

  test('refuses entries that clash', async () => {
    for (const a of ['text', { link: '.' }]) {
      expect(await failureOf(pack({ a, 'a/b': '' }))).toMatch(/^3 .*takes the place of another/);
    }
  });

  test('refuses what is past a limit', async () => {
    expect(await failureOf(pack({ huge: { size: limits.fileBytes + 1 } }))).toMatch(/^3 .*larger than 512 MiB, "huge"/);
    expect(await failureOf(pack({ [`${'a/'.repeat(64)}a`]: '' }))).toMatch(/^3 .*more than 64 folders deep/);
    lower('templateBytes', 2 ** 20);
    const half = 'a'.repeat(2 ** 19);
    expect(await failureOf(pack({ a: half, b: half, c: half }))).toMatch(/^3 .*unpacks to more than 1 MiB/);
    lower('files', 2);
    expect(await failureOf(pack({ a: '', b: '', c: '' }))).toMatch(/^3 .*more than 2 files/);
    lower('archiveBytes', 10);
    expect(await failureOf(pack({ a: '' }))).toMatch(/^3 .*base is larger than/);
  });

  test('refuses an archive that is cut short', async () => {
    const whole = pack({ a: 'a'.repeat(600), b: 'b' });
    for (const share of [0.25, 0.5, 0.95]) {
      expect(await failureOf(whole.subarray(0, whole.length * share))).toMatch(/^3 The archive .* is damaged/);
    }
  });

  test('unpacks large and many files byte for byte', async () => {
    const entries = Object.fromEntries(
      Array.from({ length: 200 }, (_, n) => [`f${n}`, `${n},`.repeat(n % 50 ? n % 7 : 200_000)]),
    );
    expect(await filesOf(pack(entries))).toEqual(entries);
  });
});

test.each(['zip', 'tar.gz'])('a %s from git archive works, long names included', async (format) => {
  const me = user();
  const repo = repository();
  const files = { [`files/${'é'.repeat(70)}.txt`]: 'a' };
  repo.commit(files);
  repo.git('archive', '--prefix=base-1.0/', `--output=${join(me.cwd, `base.${format}`)}`, 'HEAD');
  expect(await me.files(`base.${format}`)).toEqual(files);
});

test('a zip from Windows works', async () => {
  expect(await filesOf(zip({ 'top\\files\\caf\x82': { text: 'a', encoding: 'latin1' } }))).toEqual({
    'files/café': 'a',
  });
});

test('a zip too large to hold in memory gives the same files as a small one', async () => {
  const entries = { empty: '', small: 'é', large: 'a'.repeat(2 ** 19) };
  const padded = zip({ ...entries, '._padding': { text: Buffer.alloc(33 * 2 ** 20), level: 0 } });
  expect([await filesOf(padded), await filesOf(zip(entries))]).toEqual([entries, entries]);
});

test('a zip whose bytes are not what it declares is refused', async () => {
  expect(await failureOf(zip({ a: { text: 'a'.repeat(1000), size: 1 } }))).toMatch(/^3 .*is damaged/);
  expect(await failureOf(zip({ a: { text: 'a', checksum: 1 } }))).toMatch(/^3 .*checksum of "a"/);
  expect(await failureOf(zip({ a: { text: 'a', flags: 1 } }))).toMatch(/^3 .*needs a password/);
});

test('a hard link is a copy of an earlier entry, and a device is refused', async () => {
  expect(await filesOf(tar({ a: 'a', b: { type: 'Link', link: 'a' } }))).toEqual({ a: 'a', b: 'a' });
  expect(await failureOf(tar({ b: { type: 'Link', link: '../a' } }))).toMatch(/^3 .*hard link that leads outside/);
  expect(await failureOf(tar({ a: { type: 'FIFO' } }))).toMatch(/^3 .*is not a file, a folder or a link/);
});

test('what is no archive says so', async () => {
  expect(await failureOf('<!DOCTYPE html>')).toMatch(/^3 .*is not a \.zip.*\nIt is a web page/);
  expect(await failureOf('')).toMatch(/^3 .*is not a \.zip/);
  for (const inner of ['text', 'text'.repeat(500), tarGz({ a: '' }), '']) {
    expect(await failureOf(gzipSync(inner))).toMatch(/^3 .*is damaged/);
  }
});

test('a digest finds the same files again, or says that they changed', async () => {
  const me = user({ 'base.zip': zip({ a: '1' }) });
  const { commit } = await me.fetch('base.zip');
  writeFiles(me.cwd, { 'base.zip': zip({ a: '2' }) });

  expect(await me.files('base.zip')).toEqual({ a: '2' });
  expect(readFiles((await me.fetch('base.zip', { commit })).folder)).toEqual({ a: '1' });
  expect(await me.failure('base.zip', { commit, cacheFolder: folderWith() })).toMatch(/^3 .*has changed since/);
});
