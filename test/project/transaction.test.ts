import { chmodSync, chownSync, existsSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { apply, plan } from '../../src/index.js';
import { HISTORY_LENGTH, historyOf } from '../../src/project/history.js';
import { change, nextCommand, takeBack } from '../safety/support/in-process.js';
import { watched } from '../safety/support/trials.js';
import { readFiles, writeFiles } from '../support/folder.js';
import { snapshot, workbench } from '../support/project.js';

const FIRST = { 'files/a': 'one\n', 'files/src/b': 'one\n', 'files/gone': 'gone\n' };
const SECOND = { 'files/a': 'two\n', 'files/src/b': 'two\n', 'files/new/c': 'c\n' };

/** A project whose template has moved on. */
async function outdated(first = FIRST, second = SECOND) {
  const project = workbench(first);
  await change('create', project.root, { from: project.template });
  project.publish(second);
  return project;
}

test.each([
  ['a file is edited', (project) => project.write('a', 'mine\n')],
  ['a file to be deleted is edited', (project) => project.write('gone', 'mine\n')],
  ['a file is deleted', (project) => project.remove('a')],
  ['a file is made executable', (project) => chmodSync(project.path('a'), 0o755)],
  ['a file takes a new file’s place', (project) => project.write('new/c', 'mine\n')],
  ['a file takes a new folder’s place', (project) => project.write('new', 'mine\n')],
  ['the recipe is edited', (project) => project.write('.formwork/recipe.yaml', '# mine\n')],
  [
    'a folder becomes a link',
    (project) => {
      renameSync(project.path('src'), join(project.folder, 'elsewhere'));
      symlinkSync('../elsewhere', project.path('src'));
    },
  ],
])('nothing is written if, after the plan is made, %s', async (_what, meddle) => {
  const project = await outdated();
  const planned = await plan('update', project.root);
  meddle(project);
  const before = snapshot(project.folder);

  await expect(apply(planned)).rejects.toThrow('changed on disk after the plan was made');
  expect(snapshot(project.folder)).toEqual(before);
});

test('a create takes one write a file, and a few calls a folder', async () => {
  const paths = Array.from({ length: 500 }, (_, index) => `files/folder-${index % 10}/${index}`);
  const project = workbench(Object.fromEntries(paths.map((path) => [path, 'text\n'.repeat(1000)])));

  const { calls } = await watched(project.root, () => change('create', project.root, { from: project.template }));

  expect(Object.keys(project.files())).toHaveLength(500);
  expect(calls.length).toBeLessThan(500 + 10 * 6 + 80);
});

test('a project on a path with a link is made, updated and taken back', async () => {
  const project = workbench(FIRST);
  writeFiles(project.folder, { 'real/deep/own': 'own\n' });
  symlinkSync('real/deep', project.root);

  expect((await project.create()).stderr).toBe('');
  const created = snapshot(project.root);
  project.publish(SECOND);
  await project.do('update');
  expect(readFiles(join(project.folder, 'real/deep'))).toMatchObject({ a: 'two\n', own: 'own\n' });
  takeBack(project.root);
  expect(snapshot(project.root)).toEqual(created);
  await change('update', project.root);
  expect(project.read('a')).toBe('two\n');
});

test('a folder in the way that holds a repository is not moved', async () => {
  const project = await outdated(FIRST, { ...FIRST, 'files/vendor': 'a file\n' });
  project.write('vendor/.git/HEAD', 'mine\n');
  const before = snapshot(project.root);

  await expect(change('update', project.root, {}, 'template')).rejects.toThrow('does not move "vendor/.git/HEAD"');
  expect(snapshot(project.root)).toEqual(before);
});

test('the history keeps the newest steps', async () => {
  const project = await outdated();
  for (let count = 1; count <= HISTORY_LENGTH + 1; count++) {
    project.write('../template/files/a', `${count}\n`);
    await change('update', project.root);
  }
  expect(historyOf(project.root)).toHaveLength(HISTORY_LENGTH);
  takeBack(project.root);
  expect(project.read('a')).toBe(`${HISTORY_LENGTH}\n`);
});

describe.skipIf(process.platform === 'win32')('permissions', () => {
  const NOBODY = 65534;
  const isRoot = process.getuid?.() === 0;

  /** Root may write anywhere, so the rest of the test runs as nobody. */
  async function asUser() {
    const warmUp = await outdated();
    warmUp.write('a', 'mine\n');
    await plan('update', warmUp.root);
    if (isRoot) process.seteuid(NOBODY);
    try {
      const project = await outdated();
      onTestFinished(() => {
        for (const path of ['.', 'src', '.formwork/local']) chmodSync(project.path(path), 0o755);
      });
      return project;
    } finally {
      onTestFinished(() => void (isRoot && process.seteuid(0)));
    }
  }

  test('a read-only file is updated, and stays read-only', async () => {
    const project = await asUser();
    chmodSync(project.path('a'), 0o444);
    const before = snapshot(project.root);

    await change('update', project.root);
    expect(snapshot(project.root).a).toBe('444 two\n');
    takeBack(project.root);
    expect(snapshot(project.root)).toEqual(before);
  });

  test.each([
    ['src', 'Cannot write src/b: permission denied (EACCES).'],
    ['.', 'Cannot write gone: permission denied (EACCES).'],
    ['.formwork/local', 'Cannot write the project: EACCES'],
  ])('the read-only folder %s stops an update, and nothing changes', async (folder, message) => {
    const project = await asUser();
    chmodSync(project.path(folder), 0o555);
    const before = snapshot(project.root);

    await expect(change('update', project.root)).rejects.toThrow(message);
    expect([snapshot(project.root), nextCommand(project.root)]).toEqual([before, '']);
  });

  test('a file that cannot be read is not replaced', async () => {
    const project = await asUser();
    chmodSync(project.path('a'), 0o200);

    await expect(change('update', project.root)).rejects.toThrow('Cannot read it: EACCES');
    expect(project.read('src/b')).toBe('one\n');
  });

  test('a create in a read-only folder leaves nothing', async () => {
    const project = await asUser();
    chmodSync(project.path('src'), 0o555);

    const creating = change('create', project.path('src/deep/app'), { from: project.template });

    await expect(creating).rejects.toThrow('Cannot write the project: EACCES');
    expect(existsSync(project.path('src/deep'))).toBe(false);
  });

  test.runIf(isRoot)('a run as root leaves a replaced file with its owner', async () => {
    const project = await outdated();
    chownSync(project.path('a'), NOBODY, NOBODY);

    await change('update', project.root);

    expect(statSync(project.path('a'))).toMatchObject({ uid: NOBODY, gid: NOBODY });
    expect(readFileSync(project.path('a'), 'utf8')).toBe('two\n');
  });
});

test('a step of the history that has lost a file is not half taken back', async () => {
  const project = await outdated();
  await change('update', project.root);
  rmSync(project.path('.formwork/local/history/2/0'));
  const before = snapshot(project.root);

  expect(() => takeBack(project.root)).toThrow('has lost its copy of a');
  expect(snapshot(project.root)).toEqual(before);
});
