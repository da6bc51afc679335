import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { repository, setEnvironment, user } from '../sources/support/setting.js';
import { folderWith } from '../support/folder.js';
import { createFrom, workbench } from '../support/project.js';

const including = (url, more = '') => ({ 'formwork.yaml': `include: [{ from: "${url}" }]\n${more}` });
const migrations = (...versions) =>
  `tasks: [${versions.map((version) => `{ run: [node, -p, "'to ${version}'"], version: ${version} }`)}]`;

test('an included repository is pinned by create and add, and moved by update', async () => {
  const base = repository();
  const pinned = base.commit({ 'blocks/a/files/a': 'one\n', 'blocks/b/files/b': 'one\n' }, 'v1.0.0');
  const project = await createFrom(including(base.url), '--with', 'a');
  const newest = base.commit({ 'blocks/a/files/a': 'two\n', 'blocks/b/files/b': 'two\n' }, 'v1.1.0');

  await project.do('add', 'b');
  expect(project.files()).toEqual({ a: 'one\n', b: 'one\n' });
  expect(project.read('.formwork/recipe.yaml')).toContain(`commit: ${pinned}\n        version: 1.0.0`);
  expect((await project.run('status', '--check')).exitCode).toBe(1);

  await project.do('update');
  expect(project.files()).toEqual({ a: 'two\n', b: 'two\n' });
  expect(project.read('.formwork/recipe.yaml')).toContain(newest);
});

test("an included catalog's migrations go by its own releases, the oldest first", async () => {
  const base = repository();
  base.commit({ 'files/a': '' }, 'v5.0.0');
  const project = await createFrom(including(base.url, 'version: 1.0.0'));
  base.commit({ 'formwork.yaml': migrations('5.10.0', '1.1.0', '5.9.0', '5.10.0-rc.1', '6.0.0') }, 'v5.10.0');
  project.publish(including(base.url, 'version: 1.1.0'));

  const { warnings } = await project.json('update', '--dry-run', '--no-tasks');
  const { tasks } = await project.json('update', '--trust');

  expect(tasks.map(({ run }) => run[2])).toEqual(["'to 5.9.0'", "'to 5.10.0-rc.1'", "'to 5.10.0'"]);
  expect(warnings).toHaveLength(3);
  expect(warnings[0]).toContain('The migration to 5.9.0 is not run');
});

test('repositories that include each other are named, and so is the line of one that cannot be had', async () => {
  const hub = folderWith();
  repository(join(hub, 'one.git')).commit(including('gh:acme/two'), 'v1.0.0');
  repository(join(hub, 'two.git')).commit(including('gh:acme/one'), 'v1.0.0');
  user().configure(`url.${pathToFileURL(hub)}/.insteadOf`, 'https://github.com/acme/');
  setEnvironment({ GIT_ALLOW_PROTOCOL: 'file' });

  const cycle = await workbench(including('gh:acme/one')).create();
  const missing = await workbench({ 'formwork.yaml': 'name: a\ninclude: [{ from: "gh:acme/one", ref: v9 }]' }).create();

  expect([cycle.exitCode, missing.exitCode]).toEqual([2, 2]);
  expect(cycle.stderr).toContain('gh:acme/one → gh:acme/two → gh:acme/one.');
  expect(missing.stderr).toMatch(/formwork.yaml:2: .* has no tag/);
});
