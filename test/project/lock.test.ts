import { readdirSync, renameSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lock } from '../../src/project/writing/lock.js';
import { runUntilWaiting, WAITING_TASK } from '../safety/support/waiting-task.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { createFrom, workbench } from '../support/project.js';

const locksOf = (root) => readdirSync(join(root, '.formwork/local')).filter((name) => name.startsWith('lock'));
const lockable = () => folderWith({ '.formwork/local/.gitignore': '*\n' });

test('a second run is told to wait, and a dead run’s lock is cleared', async () => {
  const project = workbench({ 'formwork.yaml': `format: 1\nname: a\ntasks: [{ ${WAITING_TASK} }]`, 'files/a': 'a' });
  const { run, taskId } = await runUntilWaiting(project.folder, ['create', 'app', '--from', './template']);

  const second = await project.run('undo');
  const reader = await project.run('status');
  run.kill('SIGKILL');
  process.kill(taskId);
  await run;
  const third = await project.run('status');

  expect(second.exitCode).toBe(3);
  expect(second.stderr).toContain(`Another formwork run (process ${run.pid}) is changing this project.\nWait`);
  expect(reader).toMatchObject({ exitCode: 0, stderr: '' });
  expect(third.stderr).toContain('interrupted after it had written all its files. Its tasks may not have run.');
  expect([project.files(), locksOf(project.root)]).toEqual([{ a: 'a' }, []]);
});

test('of runs that start together, each makes its whole change or none', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const project = await createFrom({
    'formwork.yaml': 'format: 1\nname: a\ngroups: [{ id: parts, choose: any }]',
    'files/list.hbs': 'start\n{{slot "names"}}\n',
    'blocks/part/block.yaml': 'group: parts\nmultiple: true\nfills: { names: "{{item.name}}" }',
    'blocks/part/files/{{item.name}}': 'part\n',
  });

  const results = await Promise.all(names.map((name) => project.run('add', `part:${name}`)));

  const added = names.filter((_, index) => results[index].exitCode === 0);
  for (const { exitCode, stderr } of results) if (exitCode !== 0) expect(stderr).toMatch(/Another|changed on disk/);
  const { list, ...parts } = project.files();
  expect(added).not.toEqual([]);
  expect(Object.keys(parts).sort()).toEqual(added);
  expect(list.trim().split('\n').slice(1).sort()).toEqual(added);
  expect(await project.json('status')).toMatchObject({ projects: [{ edited: [], undoSteps: added.length + 1 }] });
  expect(locksOf(project.root)).toEqual([]);
});

test('of runs that create one folder together, one does', async () => {
  const project = workbench({ 'files/a/b': 'b' });

  const results = await Promise.all([1, 2, 3, 4].map(() => project.create()));

  expect(results.filter(({ exitCode }) => exitCode === 0)).toHaveLength(1);
  expect([project.files(), locksOf(project.root)]).toEqual([{ 'a/b': 'b' }, []]);
});

test('a program cannot lock a project twice, by any path', () => {
  const root = lockable();
  const alias = join(folderWith({}), 'alias');
  symlinkSync(root, alias);
  const held = lock(root);

  expect(() => lock(alias)).toThrow('Another formwork run');
  held.release();
  expect(lock(alias).deadRuns).toEqual([]);
});

test.runIf(process.platform === 'linux')('a lock is dead once its process id has gone to another process', () => {
  const root = lockable();
  lock(root);
  const [name] = locksOf(root);
  const local = join(root, '.formwork/local');
  renameSync(join(local, name), join(local, name.replace(/^(lock-\d+)-\d+/, '$1-1')));

  expect(lock(root).deadRuns).toEqual([0]);
});

test('another machine’s lock counts for an hour', () => {
  const root = lockable();
  const file = '.formwork/local/lock-1-1-elsewhere-0-x';
  writeFiles(root, { [file]: '' });
  expect(() => lock(root)).toThrow('on another machine or in a container');

  const earlier = new Date(Date.now() - 61 * 60_000);
  utimesSync(join(root, file), earlier, earlier);
  expect(lock(root).deadRuns).toEqual([0]);
});
