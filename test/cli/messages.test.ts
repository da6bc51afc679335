import { expect, test } from 'vitest';
import { writeFiles } from '../support/folder.js';
import { createFrom, workbench } from '../support/project.js';
import { SHOP } from '../support/shop.js';

test('adopt counts edited and missing files apart, and no skipped ones', async () => {
  const project = workbench({ 'files/edited': 'a', 'files/same': 'a', 'files/missing': 'a', 'files/skipped': 'a' });
  writeFiles(project.root, { edited: 'b', same: 'a', skipped: 'b' });

  const { stdout } = await project.do('adopt', '--from', '../template', '--skip', 'skipped');

  expect(stdout).toContain("1 file differs from the template, and 1 file of the template's is missing");
});

test('a dry run shows what --on-conflict would write, and says which side is taken', async () => {
  const project = await createFrom({ 'files/a': 'old\n' });
  project.write('a', 'mine\n');

  const { stdout } = await project.updateTo({ 'files/a': 'new\n' }, '--diff', '--on-conflict', 'template');

  expect(stdout).toContain("a  (conflict: the template's side was taken)");
  expect(stdout).toContain('-mine\n+new\n');
  expect(project.read('a')).toBe('mine\n');
});

test('a mistake in the flags is a JSON document too', async () => {
  const project = await createFrom({ 'files/a': 'a' });

  expect(await project.json('add', '--bogus')).toMatchObject({
    error: { message: expect.stringContaining('--bogus') },
  });
});

test.each([
  ['_block: [cli]', 'Did you mean "_blocks"?'],
  ['_blocks: [api, cli]', 'api and cli cannot go together'],
])('the answers file %s is refused', async (text, message) => {
  const project = workbench(SHOP);
  writeFiles(project.folder, { 'answers.yaml': text });

  const { exitCode, stderr } = await project.create('--answers', 'answers.yaml');

  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a default that steps in for a removed block is named', async () => {
  const project = await createFrom(SHOP, '--with', 'cli');

  expect((await project.do('remove', 'cli')).stderr).toContain('api takes the place of cli');
});

test('--restore of a folder brings back what is skipped in it, and a file in a skipped folder is refused', async () => {
  const project = await createFrom({ 'files/a/1': '1', 'files/b/2': '2' }, '--skip', 'a/1', '--skip', 'b');

  expect((await project.run('update', '--restore', 'b/2')).stderr).toContain('--restore b,');
  await project.do('update', '--restore', 'a');

  expect(project.files()).toEqual({ 'a/1': '1' });
});

test('an add that would take blocks out names the flags that allow it', async () => {
  const project = await createFrom(SHOP);

  expect((await project.run('add', 'cli')).stderr).toContain('also pass --without cors.');
  await project.do('add', 'cli', '--without', 'cors');
});

test('an answer that was the default of another, changed one is pointed out', async () => {
  const project = await createFrom(SHOP);

  const { warnings } = await project.json('update', '-d', 'name=shop');

  expect(warnings).toEqual([expect.stringContaining("-d 'description=The shop service'")]);
});
