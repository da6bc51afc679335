import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { git, onPosix, repository } from '../sources/support/setting.js';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { executable, formwork } from '../support/formwork.js';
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

test('a folder whose code may not run is not called up to date', async () => {
  const project = await createFrom({ 'formwork.js': '', 'files/a': 'one\n' }, '--trust');
  project.publish({ 'formwork.js': '', 'files/a': 'two\n' });

  const [plain, trusted] = [await project.run('status', '--check'), await project.run('status', '--check', '--trust')];

  expect([plain.exitCode, trusted.exitCode]).toEqual([2, 1]);
  expect(plain.stdout + plain.stderr).toContain('--trust');
});

test.runIf(onPosix)(
  "the documented job leaves a current project alone, and commits an update's conflicts",
  async () => {
    const page = readFileSync(new URL('../../docs/many-projects.md', import.meta.url), 'utf8');
    const script = parse(/```yaml\n(.*?)```/s.exec(page)[1]).jobs.drift.steps.at(-1).run;
    const template = repository();
    template.commit({ 'files/a': 'one\n' }, 'v1.0.0');
    const [project, origin] = [repository(), folderWith()];
    await formwork(project.root, ['create', '.', '--from', template.url]);
    git(origin, 'init', '--bare');
    project.git('remote', 'add', 'origin', origin);
    project.git('add', '.');
    project.commit({ a: 'mine\n' });
    const programs = `formwork() { "$NODE" "$FORMWORK" "$@"; }; gh() { echo "gh $*"; }`;
    const job = () =>
      execa('sh', ['-ec', `${programs}\n${script}`], {
        cwd: project.root,
        stdin: 'ignore',
        env: { NODE: process.execPath, FORMWORK: executable, RUNNER_TEMP: folderWith() },
      });

    expect((await job()).stdout).not.toContain('gh pr');
    template.commit({ 'files/a': 'two\n' }, 'v1.1.0');
    expect((await job()).stdout).toContain('gh pr create');
    expect(git(origin, 'show', 'template-update:a')).toMatch(/^<{7}.*mine.*two/s);
    expect((await formwork(project.root, ['status', '--check'])).exitCode).toBe(1);
  },
);
