import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { executable, formwork } from '../support/formwork.js';
import { conflict } from './support.js';

const sides = { base: 'a: 1\nb: 1\n', ours: 'a: 2\nb: 1\n', theirs: 'a: 1\nb: 2\n' };
const run = (cwd, ...flags) => formwork(cwd, ['merge-file', 'base', 'ours', 'theirs', ...flags]);

test('the result is printed, and the name tells the format', async () => {
  const cwd = folderWith(sides);
  expect(await run(cwd, '--name', 'a.yml')).toMatchObject({ exitCode: 0, stdout: 'a: 2\nb: 2\n', stderr: '' });
  expect(await run(cwd)).toMatchObject({ exitCode: 1, stdout: conflict(sides.ours, sides.base, sides.theirs) });
  expect(readFiles(cwd)).toEqual(sides);
});

test("--write replaces the user's file and keeps its mode", async () => {
  const cwd = folderWith(sides);
  chmodSync(join(cwd, 'ours'), 0o750);
  const { mode } = statSync(join(cwd, 'ours'));

  expect(await run(cwd, '--name', 'a.yml', '--write')).toMatchObject({ exitCode: 0, stdout: '' });

  expect(readFiles(cwd)).toEqual({ ...sides, ours: 'a: 2\nb: 2\n' });
  expect(statSync(join(cwd, 'ours')).mode).toBe(mode);
});

test('a missing file is named, and a binary file is left as it is', async () => {
  const cwd = folderWith({ base: '\0a', ours: '\0b' });
  expect(await run(cwd)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('theirs: There is no such file.'),
  });
  writeFiles(cwd, { theirs: '\0c' });
  expect(await run(cwd, '--write')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('binary') });
  expect(readFiles(cwd).ours).toBe('\0b');
});

test('git can use it as a merge driver', async () => {
  const cwd = folderWith({ '.gitattributes': '*.yml merge=formwork\n' });
  const git = (...words) => execa('git', words, { cwd, reject: false });
  const commit = async (merges, clashes) => {
    writeFiles(cwd, { 'my file.yml': merges, 'clash.yml': clashes });
    await git('add', '.');
    await git('commit', '-m', 'Change');
  };
  await git('init', '-b', 'main');
  await git(
    'config',
    'merge.formwork.driver',
    `'${process.execPath}' '${executable}' merge-file %O %A %B --name %P --write`,
  );
  await commit(sides.base, 'a: 1\n');
  await git('switch', '-c', 'other');
  await commit(sides.theirs, 'a: 3\n');
  await git('switch', 'main');
  await commit(sides.ours, 'a: 2\n');

  await git('merge', 'other');

  expect((await git('diff', '--name-only', '--diff-filter=U')).stdout).toBe('clash.yml');
  expect(readFileSync(join(cwd, 'my file.yml'), 'utf8')).toBe('a: 2\nb: 2\n');
  expect(readFileSync(join(cwd, 'clash.yml'), 'utf8')).toBe(conflict('a: 2\n', 'a: 1\n', 'a: 3\n'));
});
