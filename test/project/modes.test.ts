import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, cpSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { plan } from '../../src/index.js';
import { findProject } from '../../src/project/project.js';
import { ownEdits } from '../../src/session/reconcile/own-edits.js';
import { change, takeBack } from '../safety/support/in-process.js';
import { DISKS, mount } from '../safety/support/other-disks.js';
import { watched } from '../safety/support/trials.js';
import { folderWith } from '../support/folder.js';
import { workbench } from '../support/project.js';

const SCRIPT = '#!/bin/sh\none\ntwo\n';
const modesIn = (root) => {
  const [{ tree }] = findProject(root, () => {}).base.values();
  return Object.fromEntries([...tree].map(([path, { mode }]) => [path, mode.toString(8)]));
};

function publish(project, version, script = 'run.sh') {
  project.publish({ 'files/a': `${version}\n`, 'files/same': 'same\n', [`files/${script}`]: SCRIPT + version });
  chmodSync(join(project.template, 'files', script), 0o755);
}

test.each(Object.keys(DISKS).filter((name) => DISKS[name].modes))('a project lives on %s', async (name) => {
  const project = workbench({});
  const folder = folderWith();
  const root = join(folder, 'app');
  mount(folder, DISKS[name]);
  publish(project, 1);
  await change('create', root, { from: project.template });
  expect(ownEdits(findProject(root, () => {}))).toEqual([]);

  publish(project, 2);
  const { files } = await plan('update', root);
  await change('update', root);

  expect(files.map(({ action }) => action)).toEqual(['modify', 'modify', 'unchanged']);
  expect(modesIn(root)).toEqual({ a: '644', 'run.sh': '755', same: '644' });
  expect(takeBack(root).files).toHaveLength(2);
  expect(takeBack(root).files).toHaveLength(3);
});

test('a template on a disk without modes changes none, and makes only its scripts executable', async () => {
  const project = workbench({ 'files/a': '1\n', 'files/tool': 'no first line to tell by\n' });
  chmodSync(join(project.template, 'files/tool'), 0o755);
  await change('create', project.root, { from: project.template });
  project.publish({ 'files/a': '2\n', 'files/bin/tool': 'no first line to tell by\n', 'files/run.sh': SCRIPT });
  const stick = folderWith();
  cpSync(project.template, stick, { recursive: true });
  mount(stick, DISKS['FAT on Linux']);

  await change('update', project.root, { from: stick });

  const modes = { a: '644', 'bin/tool': '755', 'run.sh': '755' };
  expect(modesIn(project.root)).toEqual(modes);
  for (const path in modes) expect(statSync(project.path(path)).mode & 0o100, path).toBe(path === 'a' ? 0 : 0o100);
});

test("a commit's modes outlive a cache on a disk that has none", async () => {
  const project = workbench({});
  publish(project, 1);
  for (const line of ['init -b main', 'add -A', 'commit -m 1'])
    execFileSync('git', line.split(' '), { cwd: project.template });
  const home = folderWith();
  vi.stubEnv('FORMWORK_HOME', home);
  onTestFinished(() => vi.unstubAllEnvs());
  mount(home, DISKS['a share with no executable files']);

  await change('create', project.root, { from: `git+file://${project.template}` });

  expect(modesIn(project.root)).toEqual({ a: '644', 'run.sh': '755', same: '644' });
});

test('what is new in a folder that a group shares is shared too, and nothing else is', async () => {
  const first = { 'files/shared/a': '1\n', 'files/private/a': '1\n' };
  const project = workbench(first);
  await change('create', project.root, { from: project.template });
  const { gid: own } = statSync(project.root);
  const group = process.getuid() === 0 ? 4242 : own;
  chownSync(project.path('shared'), -1, group);
  chmodSync(project.path('shared'), 0o2775);
  project.publish({ ...first, 'files/shared/b': '', 'files/shared/new/deep/c': '', 'files/private/new/d': '' });

  await change('update', project.root);

  const groupOf = (path) => statSync(project.path(path)).gid;
  const passesOn = (path) => (statSync(project.path(path)).mode & 0o2000) !== 0;
  expect(['shared/b', 'shared/new', 'shared/new/deep/c', 'private/new/d'].map(groupOf)).toEqual([
    group,
    group,
    group,
    own,
  ]);
  // On macOS every folder passes its group on, with no bit.
  const linux = process.platform === 'linux';
  expect(['shared/new', 'shared/new/deep', 'private/new'].map(passesOn)).toEqual([linux, linux, false]);
});

test('each file of an update is on the disk before any file moves', async () => {
  const project = workbench({});
  publish(project, 1);
  await change('create', project.root, { from: project.template });
  publish(project, 2, 'new/run.sh');

  const { calls } = await watched(project.root, () => change('update', project.root));

  const early = calls.slice(
    0,
    calls.findIndex(({ name }) => name === 'renameSync'),
  );
  const staged = (wanted) =>
    early.flatMap(({ name, paths: [path] }) => (name === wanted && path.includes('/journal/') ? path : []));
  expect(staged('writeFileSync').length).toBeGreaterThan(4);
  expect(staged('fsyncSync')).toEqual(staged('writeFileSync'));
});
