import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { createFrom } from '../support/project.js';

async function fleet() {
  const project = await createFrom({ 'formwork.yaml': 'name: t\nversion: 1.0.0', 'files/a': 'one\n' });
  for (const name of ['edited', 'broken', 'last'])
    cpSync(project.root, join(project.folder, name), { recursive: true });
  writeFiles(project.folder, { 'edited/a': 'mine\n', 'broken/.formwork/recipe.yaml': 'format: 9\n' });
  project.publish({ 'formwork.yaml': 'name: t\nversion: 2.0.0', 'files/a': 'two\n' });
  return { folder: project.folder, run: (...words) => formwork(project.folder, words) };
}

test('update goes on past a failure, and ends in a table and the worst exit code', async () => {
  const { folder, run } = await fleet();

  const { exitCode, stdout, stderr } = await run('update', 'app', 'edited', 'broken', 'last');

  expect(exitCode).toBe(2);
  expect(stdout).toMatch(/app +1.0.0 → 2.0.0 +updated.*\nedited .* conflicts.*\nbroken +failed\nlast .* updated/);
  expect(stderr).toContain('Upgrade formwork');
  expect(['app', 'edited', 'last'].map((name) => readFiles(join(folder, name)).a)).toEqual([
    'two\n',
    'mine\n',
    'two\n',
  ]);
});

test('status reports each project, and only --check fails on drift', async () => {
  const { run } = await fleet();
  await run('update', 'last');

  const { exitCode, stdout } = await run('status', '--check', '--json', 'edited', 'last');

  expect([exitCode, (await run('status', 'edited', 'last')).exitCode]).toEqual([1, 0]);
  expect(JSON.parse(stdout).projects).toMatchObject([
    {
      directory: 'edited',
      exitCode: 1,
      edited: ['a'],
      layers: [{ version: '1.0.0', newest: '2.0.0', outdated: true }],
    },
    { directory: 'last', exitCode: 0, edited: [], layers: [{ outdated: false }] },
  ]);
});

test('a check that cannot reach the template does not pass', async () => {
  const project = await createFrom({ 'files/a': 'one\n' });
  project.publish({});

  expect([(await project.run('status')).exitCode, (await project.run('status', '--check')).exitCode]).toEqual([0, 2]);
});
