import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formwork } from '../support/formwork.js';
import { createFrom, snapshot, workbench } from '../support/project.js';

const log = (word, more = '') =>
  `{ run: [node, -e, 'fs.appendFileSync("log", process.argv[1] + "\\n")', "${word}"]${more} }`;
const fail = (more = '') => `{ run: [node, -e, 'console.log("it broke"); process.exit(7)']${more} }`;
const withTasks = (...tasks) => ({
  'formwork.yaml': `version: 1.0.0\ntasks:\n${tasks.map((task) => `  - ${task}\n`).join('')}`,
  'files/sub/a': 'a\n',
});

test('without consent nothing is written; --no-tasks and --trust each go on', async () => {
  const project = workbench(withTasks(log('ran')));

  const { exitCode, stderr } = await project.create();

  expect([exitCode, snapshot(project.root)]).toEqual([2, undefined]);
  expect(stderr).toMatch(/node -e .*ran\n.*--trust.*--no-tasks/);
  await project.create('--no-tasks');
  expect(project.files()).toEqual({ 'sub/a': 'a\n' });
  project.remove('');
  await project.create('--trust');
  expect(project.read('log')).toBe('ran\n');
});

test('a dry run lists the tasks and runs none', async () => {
  const project = workbench(withTasks(log('ran')));

  const { stdout } = await project.create('--dry-run', '--json', '--trust');

  expect(JSON.parse(stdout)).toMatchObject({ applied: false, tasks: [{ status: 'planned' }] });
  expect(snapshot(project.root)).toBeUndefined();
});

test('an answer is one argument, never shell syntax', async () => {
  const project = await createFrom(
    withTasks(log('{{name}}', ', cwd: sub')),
    '--trust',
    '-d',
    'name=a b; touch x $(id)',
  );

  expect(project.files()).toEqual({ 'sub/a': 'a\n', 'sub/log': 'a b; touch x $(id)\n' });
});

test('a task runs for each element that its when lets through, in its own folder', async () => {
  const template = withTasks(log('{{each.value}}', `, each: "['x', 'y', 'z']", when: each.index != 1, cwd: sub`));

  expect((await createFrom(template, '--trust')).read('sub/log')).toBe('x\nz\n');
});

test('a failed task keeps the files, exits 3, and says how to run it again', async () => {
  const project = workbench(withTasks(fail(', optional: true'), log('second'), fail(), log('never')));

  const { exitCode, stdout, stderr } = await project.create('--trust', '--json');

  expect([exitCode, project.files()]).toEqual([3, { 'sub/a': 'a\n', log: 'second\n' }]);
  expect(JSON.parse(stdout).tasks.map(({ status }) => status)).toEqual(['failed', 'done', 'failed', 'skipped']);
  expect(stderr).toContain('it broke');
  project.remove('');
  expect((await project.create('--trust')).stderr).toMatch(/exited with 7.*\nTo run it again: cd app && node -e/);
});

test('a task that fails before the files leaves nothing', async () => {
  const project = workbench(withTasks(log('first', ', stage: before'), fail(', stage: before')));

  expect([(await project.create('--trust')).exitCode, snapshot(project.root)]).toEqual([3, undefined]);
});

test('a task cannot be sent to a folder outside the project', async () => {
  const project = workbench(withTasks(log('ran', ', cwd: ".."')));

  expect((await project.create('--trust')).exitCode).not.toBe(0);
  expect(existsSync(join(project.folder, 'log'))).toBe(false);
});

test('migrations run once, when an update passes their version', async () => {
  const project = await createFrom(withTasks(log('create')), '--trust');
  const next = withTasks(
    log('create'),
    ...['1.0.0', '1.9.0', '1.10.0', '2.0.0'].map((version) => log(version, `, version: ${version}`)),
  );

  await project.updateTo({ ...next, 'formwork.yaml': next['formwork.yaml'].replace('1.0.0', '1.10.0') }, '--trust');
  await project.do('update', '--trust');

  expect(project.read('log')).toBe('create\n1.9.0\n1.10.0\n');
});

test('an item’s task runs when that item comes or goes, and not for the others', async () => {
  const project = await createFrom(
    {
      'formwork.yaml': 'groups: [{ id: parts, title: Parts, choose: any }]',
      'blocks/job/block.yaml': `group: parts\nmultiple: true\ntasks:\n  - ${log('in {{item.name}}')}\n  - ${log('out {{item.name}}', ', on: [remove]')}`,
    },
    ...['--with', 'job:a', '--trust'],
  );

  await project.do('add', 'job:b', '--trust');
  await project.do('remove', 'job:a', '--trust');

  expect(project.read('log')).toBe('in a\nin b\nout a\n');
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s stops the child and keeps the files; meanwhile a second run is told to wait',
  async (signal) => {
    const project = workbench(
      withTasks(`{ run: [node, -e, 'console.log("pid " + process.pid); setInterval(Object, 1000)'] }`),
    );
    const running = formwork(project.folder, ['create', 'app', '--from', './template', '--trust']);
    const pid = await new Promise((resolve) =>
      running.stderr.on('data', (text) => /pid (\d+)/.test(text) && resolve(/pid (\d+)/.exec(text)[1])),
    );

    const second = await project.run('undo');
    running.kill(signal);

    expect([second.exitCode, second.stderr]).toEqual([3, expect.stringContaining('Wait for it to end')]);
    expect([(await running).exitCode, project.files()]).toEqual([130, { 'sub/a': 'a\n' }]);
    expect(() => process.kill(Number(pid), 0)).toThrow('ESRCH');
  },
);

test('choices come from a command only with consent, and from a project’s file always', async () => {
  const project = workbench({
    'formwork.yaml': `options:
  table: { type: choice, choicesFrom: { run: [node, -p, '"users\\norders"'] } }
  script: { type: choice, choicesFrom: { file: package.json, key: scripts } }`,
    'files/a.hbs': '{{table}} {{script}}\n',
  });
  project.write('package.json', '{"scripts": {"build": "tsc"}}');

  expect((await project.create('-d', 'table=users', '-d', 'script=build')).stderr).toContain('wants to run code');
  const { stderr } = await project.create('--trust', '-d', 'table=user', '-d', 'script=biuld');
  expect(stderr).toMatch(/Did you mean "users".*\n.*Did you mean "build"/);
  await project.create('--trust', '-d', 'table=orders', '-d', 'script=build');
  expect(project.read('a')).toBe('orders build\n');
});
