import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { executable, formwork } from '../support/formwork.js';
import { tarGz, zip } from './support/archives.js';
import { gitBackend } from './support/git-server.js';
import { registryFor } from './support/registry.js';
import { everythingIn, needing, onPosix, repository, serve, setEnvironment, user } from './support/setting.js';

/** A user whose project is `app`. `create` and `run` insist on success, and give all that was printed. */
function owner(files) {
  const me = user(files);
  const app = join(me.cwd, 'app');
  const succeed = async (cwd, words) => {
    const { exitCode, all } = await formwork(cwd, words, { all: true });
    expect(exitCode, all).toBe(0);
    return all;
  };
  return {
    ...me,
    app,
    create: (...words) => succeed(me.cwd, ['create', 'app', '--from', ...words]),
    run: (...words) => succeed(app, words),
    layers: () => parse(readFileSync(join(app, '.formwork/recipe.yaml'), 'utf8')).layers,
  };
}

async function host(login) {
  const root = folderWith();
  const server = await serve(login ? needing(login, gitBackend(root)) : gitBackend(root));
  return { ...server, repo: repository(join(root, 'base')), source: `${server.url}/base` };
}

test('a project moves from release to release, and follows a branch once that is chosen', async () => {
  const me = owner();
  const repo = repository();
  const commit = repo.commit({ 'files/a': '1.9' }, 'v1.9.0');
  await me.create(repo.url);
  expect(me.layers()).toMatchObject([{ source: repo.url, ref: 'v1.9.0', version: '1.9.0', commit }]);

  repo.commit({ 'files/a': '1.10' }, 'v1.10.0');
  repo.commit({ 'files/a': 'candidate' }, 'v2.0.0-rc.1');
  await me.run('update');
  expect(readFiles(me.app)).toEqual({ a: '1.10' });

  await me.run('update', '--ref', 'main');
  repo.commit({ 'files/a': 'tip' });
  await me.run('update');
  expect(readFiles(me.app)).toEqual({ a: 'tip' });
});

test('two templates of one repository update each to its own release', async () => {
  const me = owner();
  const repo = repository();
  repo.commit({ 'api/files/api': '1', 'web/files/web': '1' }, 'api/v1.0.0', 'web/v3.0.0');
  const missing = await formwork(me.cwd, ['create', 'app', '--from', repo.url, '--directory', 'cli']);
  expect([missing.exitCode, missing.stderr]).toEqual([2, expect.stringContaining('Its templates: api, web')]);
  await me.create(repo.url, '--directory', 'api');
  await me.run('add', '--from', repo.url, '--directory', 'web');

  repo.commit({ 'api/files/api': '2', 'web/files/web': 'unreleased' }, 'api/v1.1.0');
  await me.run('update');

  expect(readFiles(me.app)).toEqual({ api: '2', web: '1' });
  expect(me.layers().map(({ ref }) => ref)).toEqual(['api/v1.1.0', 'web/v3.0.0']);
});

test('credentials reach neither the project, nor the cache, nor the output', async () => {
  const me = owner();
  const server = await host('me:hunter2');
  const source = `http://me:hunter2@${server.host}/base`;
  server.repo.commit({ 'files/a': '1' }, 'v1.0.0');
  const created = await me.create(source, '--json');
  server.repo.commit({ 'files/a': '2' }, 'v2.0.0');

  const without = await formwork(me.app, ['update']);
  const updated = await me.run('update', '--from', source);
  const wrong = await formwork(me.app, ['update', '--debug', '--from', source.replace('hunter2', 'hunter2x')]);

  expect([without.exitCode, wrong.exitCode, readFiles(me.app)]).toEqual([3, 3, { a: '2' }]);
  expect(me.layers()).toMatchObject([{ source: server.source }]);
  expect(
    [created, updated, wrong.stdout, wrong.stderr, everythingIn(me.app), everythingIn(me.home)].join(),
  ).not.toContain('hunter2');
});

test('several projects ask their source no more often than one does', async () => {
  const me = owner();
  const { repo, source, requests } = await host();
  repo.commit({ 'files/a': '1' }, 'v1.0.0');
  await me.create(source);
  for (const name of ['two', 'three']) cpSync(me.app, join(me.cwd, name), { recursive: true });
  const asked = async (tag, ...folders) => {
    repo.commit({ 'files/a': tag }, tag);
    const before = requests.length;
    await me.run('update', ...folders);
    return requests.length - before;
  };

  expect(await asked('v1.1.0', '.')).toBeGreaterThanOrEqual(await asked('v1.2.0', '.', '../two', '../three'));
  expect(readFiles(join(me.cwd, 'three'))).toEqual({ a: 'v1.2.0' });
});

test('with the server gone, the recorded version and --offline still work', async () => {
  const me = owner();
  const { repo, source, stop } = await host();
  repo.commit({ 'files/a': '1', 'blocks/extra/block.yaml': 'title: Extra\n', 'blocks/extra/files/b': '1' }, 'v1.0.0');
  await me.create(source);
  await stop();

  await me.run('add', 'extra');
  expect(readFiles(me.app)).toEqual({ a: '1', b: '1' });
  expect(await formwork(me.app, ['update'])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining('--offline'),
  });
  await me.run('update', '--offline');
  rmSync(me.app, { recursive: true });
  await me.create(source, '--offline');
  expect(readFiles(me.app)).toEqual({ a: '1' });
});

test.each([
  ['base', (a) => ({ 'base/files/a': a })],
  ['base.zip', (a) => ({ 'base.zip': zip({ 'top/files/a': a }) })],
])('the local source %s is found after it has moved with the project', async (name, version) => {
  const me = owner(version('1'));
  await me.create(name);
  expect(me.layers()).toMatchObject([{ source: `../${name}` }]);
  const moved = folderWith(version('2'));
  renameSync(me.app, join(moved, 'app'));
  writeFiles(moved, { 'app/deep/mine': '' });

  expect(await formwork(join(moved, 'app/deep'), ['update'])).toMatchObject({ exitCode: 0 });
  expect(readFiles(join(moved, 'app'))).toEqual({ a: '2', 'deep/mine': '' });
});

test('a work tree that was taken at a release moves to the next release, not to its drafts', async () => {
  const me = owner();
  const repo = repository(join(me.cwd, 'base'));
  repo.commit({ 'files/a': '1' }, 'v1.0.0');
  await me.create('base', '--ref', 'v1.0.0');
  repo.commit({ 'files/a': '2' }, 'v2.0.0');
  writeFiles(repo.root, { 'files/a': 'draft' });

  await me.run('update');

  expect(readFiles(me.app)).toEqual({ a: '2' });
});

test('the same source given again keeps each directory, and the branch that is followed', async () => {
  const me = owner();
  const { repo, host: address } = await host('me:hunter2');
  const source = `http://me:hunter2@${address}/base`;
  repo.commit({ 'api/files/api': '1', 'web/files/web': '1' }, 'v1.0.0');
  await me.create(`${source}#main`, '--directory', 'api');
  await me.run('add', '--from', source, '--directory', 'web');
  repo.commit({ 'api/files/api': '2', 'web/files/web': '2' }, 'v2.0.0');
  repo.commit({ 'api/files/api': 'tip', 'web/files/web': 'tip' });

  await me.run('update', '--from', source);

  expect(readFiles(me.app)).toEqual({ api: 'tip', web: '2' });
});

test('a new tag or another directory is recorded though the commit is the same', async () => {
  const me = owner();
  const repo = repository();
  repo.commit({ 'old/files/a': 'old', 'new/files/a': 'new' }, 'v1.0.0-rc.1');
  await me.create(repo.url, '--directory', 'old', '--ref', 'v1.0.0-rc.1');
  repo.git('tag', 'v1.0.0');

  await me.run('update');
  expect(me.layers()).toMatchObject([{ ref: 'v1.0.0', version: '1.0.0' }]);
  await me.run('update', '--directory', 'new');
  expect([me.layers()[0].directory, readFiles(me.app)]).toEqual(['new', { a: 'new' }]);
});

test('a named catalog keeps the ref that its source spells', async () => {
  const me = owner();
  const repo = repository();
  repo.commit({ 'files/a': 'release' }, 'v1.0.0');
  repo.commit({ 'files/a': 'tip' });
  await formwork(me.cwd, ['catalog', 'add', 'team', `${repo.url}#main`]);

  await me.create('team');

  expect(readFiles(me.app)).toEqual({ a: 'tip' });
});

test("a template's own .npmrc has no say in fetching what it includes", async () => {
  const other = await serve((_, response) => response.writeHead(404).end());
  const me = owner({
    'base/formwork.yaml': 'format: 1\nname: base\ninclude: [{ from: "npm:parts" }]\n',
    'base/package.json': '{}',
    'base/.npmrc': `registry=${other.url}\n`,
  });
  const registry = await registryFor(me, 'parts');
  registry.publish('1.0.0', { 'blocks/part/block.yaml': 'title: Part\n', 'blocks/part/files/a': '1' });

  await me.create('./base', '--with', 'part');

  expect([readFiles(me.app), other.requests]).toEqual([{ a: '1' }, []]);
});

test('an npm range is kept by an update', async () => {
  const me = owner();
  const registry = await registryFor(me, 'base');
  registry.publish('1.0.0', { 'files/a': '1.0' });
  await me.create('npm:base@^1');
  registry.publish('1.1.0', { 'files/a': '1.1' });
  registry.publish('2.0.0', { 'files/a': '2.0' });

  await me.run('update');

  expect(readFiles(me.app)).toEqual({ a: '1.1' });
});

test('a run killed while it downloads does not disturb the parallel runs after it', async () => {
  const me = owner();
  const archive = tarGz({ 'files/a': '1' });
  const server = await serve((_, response) => {
    if (server.requests.length > 1) response.end(archive);
    else response.write(archive.subarray(0, 30), () => doomed.kill('SIGKILL'));
  });
  const create = (name) => formwork(me.cwd, ['create', name, '--from', `${server.url}/base.tar.gz`]);
  const doomed = create('killed');
  await doomed;

  await Promise.all(['a', 'b', 'c'].map(create));

  expect(readFiles(me.cwd)).toEqual({ 'a/a': '1', 'b/a': '1', 'c/a': '1' });
});

test.runIf(onPosix)('an interrupt during a fetch ends git too, and leaves nothing', async () => {
  const me = owner();
  const hangUps = [];
  const server = await serve(({ socket }) => {
    hangUps.push(new Promise((resolve) => socket.on('close', resolve)));
    running.kill('SIGINT');
  });
  const running = formwork(me.cwd, ['create', 'app', '--from', `${server.url}/base.git`]);

  expect(await running).toMatchObject({ exitCode: 130 });
  await Promise.all(hangUps);
  expect([existsSync(me.app), readdirSync(join(me.cacheFolder, 'partial'))]).toEqual([false, []]);
});

test.runIf(onPosix)('in a terminal, an ssh that wants a password fails and does not wait', async () => {
  const me = owner({ ssh: 'read password </dev/tty\necho "Permission denied (password)." >&2\nexit 255\n' });
  setEnvironment({ GIT_SSH_COMMAND: `sh ${me.cwd}/ssh`, GIT_SSH_VARIANT: 'simple' });
  const words = [executable, 'create', 'app', '--yes', '--from', 'git@127.0.0.1:base'];
  const terminal = spawn(process.execPath, words, { cwd: me.cwd, env: process.env, cols: 300 });

  await new Promise((resolve) => {
    let screen = '';
    terminal.onData((text) => {
      screen += text;
      if (/ssh-agent|Timed out/.test(screen)) resolve(screen);
    });
  }).then((screen) => expect(screen).toContain('Permission denied'));
});
