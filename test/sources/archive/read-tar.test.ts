import { execFileSync, spawnSync } from 'node:child_process';
import { linkSync, readlinkSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readFiles } from '../../support/folder.js';
import { tar } from '../support/archives.js';
import { onPosix, user } from '../support/setting.js';

const hasGnuTar = onPosix && String(spawnSync('tar', ['--version']).stdout).includes('GNU');
const pack = ({ cwd }, flags) => execFileSync('tar', [...flags.split(' '), '-cf', 't.tar', 't'], { cwd });

describe.runIf(hasGnuTar)('what GNU tar writes', () => {
  test.each(['--format=v7', '--format=oldgnu', '--format=pax', '--label=backup', '--listed-incremental=state'])(
    'with %s is unpacked',
    async (flags) => {
      const me = user({ 't/files/a': '1' });
      linkSync(join(me.cwd, 't/files/a'), join(me.cwd, 't/files/b'));
      symlinkSync('a', join(me.cwd, 't/files/link'));
      pack(me, flags);

      const { folder } = await me.fetch('t.tar');

      expect(readFiles(folder)).toEqual({ 'files/a': '1', 'files/b': '1' });
      expect(readlinkSync(join(folder, 'files/link'))).toBe('a');
    },
  );

  test.for(['--format=gnu', ...['0.0', '0.1', '1.0'].map((version) => `--format=pax --sparse-version=${version}`)])(
    'for a sparse file with %s is refused by name',
    async (flags, { skip }) => {
      const me = user({ 't/files/disk.img': 'start' });
      truncateSync(join(me.cwd, 't/files/disk.img'), 2 ** 20);
      pack(me, `--sparse ${flags}`);
      skip(statSync(join(me.cwd, 't.tar')).size > 2 ** 20, 'this disk has no holes');

      expect(await me.failure('t.tar')).toMatch(
        /^3 .*"t\/files\/disk.img" is a sparse file.*without GNU tar's --sparse/s,
      );
    },
  );
});

test.runIf(onPosix)('a later entry replaces an earlier one, and a hard link may name a link', async () => {
  const first = tar({ a: 'old', b: { link: 'a' }, c: 'old' }).subarray(0, -1024);
  const appended = tar({ a: 'new', b: 'file', c: { link: 'a' }, d: { type: 'Link', link: 'c' } });

  const { folder } = await user({ 't.tar': Buffer.concat([first, appended]) }).fetch('t.tar');

  expect(readFiles(folder)).toEqual({ a: 'new', b: 'file' });
  expect(['c', 'd'].map((name) => readlinkSync(join(folder, name)))).toEqual(['a', 'a']);
});
