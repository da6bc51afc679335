import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, readFiles } from '../../support/folder.js';
import { gitBackend } from '../support/git-server.js';
import { everythingIn, needing, onPosix, repository, serve, setEnvironment, user } from '../support/setting.js';

async function hosted(login) {
  const me = user();
  const root = folderWith();
  const repo = repository(join(root, 'base'));
  const commit = repo.commit({ a: '1' }, 'v1.0.0');
  const server = await serve(login ? needing(login, gitBackend(root)) : gitBackend(root));
  return { me, repo, commit, server, source: `${server.url}/base` };
}

test('a password in the URL is used, and is kept nowhere, not even by a credential helper', async () => {
  const { me, server, source } = await hosted('me:hunter2/@');
  me.configure('credential.helper', `store --file=${join(me.home, 'saved').replaceAll('\\', '/')}`);
  const progress = [];

  const fetched = await me.fetch(`http://me:hunter2%2F%40@${server.host}/base`, {
    onProgress: (text) => progress.push(text),
  });

  expect([fetched.source, readFiles(fetched.folder), progress[0]]).toEqual([source, { a: '1' }, `Fetching ${source}`]);
  expect(everythingIn(me.home) + progress).not.toContain('hunter2');
});

test("without a password git fails at once and repeats no token; the user's helper supplies one", async () => {
  const { me, server, source } = await hosted('me:hunter2');
  for (const login of ['', 'wrongtoken@', 'me:wrongtoken@']) {
    const failure = await me.failure(`http://${login}${server.host}/base`);
    expect(failure).toMatch(/^3 Cannot fetch.*credential helper/s);
    expect(failure).not.toContain('wrongtoken');
  }
  me.configure('credential.helper', '!f() { echo username=me; echo password=hunter2; }; f');
  expect(await me.files(source)).toEqual({ a: '1' });
});

test('a server of plain files works', async () => {
  const { me, repo } = await hosted();
  repo.git('update-server-info');
  const { url } = await serve((request, response) => {
    const file = join(repo.root, '.git', request.url.split('?')[0]);
    if (existsSync(file)) response.end(readFileSync(file));
    else response.writeHead(404).end();
  });
  expect(await me.files(url)).toEqual({ a: '1' });
});

test("short forms go where the user's insteadOf sends them", async () => {
  const me = user();
  const root = folderWith();
  repository(join(root, 'acme/base.git')).commit({ 'api/a': '1' }, 'v1.0.0');
  setEnvironment({ GIT_ALLOW_PROTOCOL: 'file' });
  for (const host of ['github', 'gitlab'])
    me.configure(`url.${pathToFileURL(root)}/.insteadOf`, `https://${host}.com/`);

  expect(await me.fetch('acme/base')).toMatchObject({ source: 'gh:acme/base', ref: 'v1.0.0' });
  expect(await me.fetch('gl:acme/base#main')).toMatchObject({ source: 'gl:acme/base', ref: 'main' });
  expect(await me.files('gh:acme/base/api')).toEqual({ a: '1' });
  expect(await me.failure('acme/typo')).toMatch(/^3 Cannot fetch gh:acme\/typo.*There is no folder acme\/typo here/s);
});

test.runIf(onPosix)("ssh goes through the user's command", async () => {
  const { me, repo } = await hosted();
  const folder = folderWith({ ssh: 'exec sh -c "$2"\n' });
  setEnvironment({ GIT_SSH_COMMAND: `sh ${folder}/ssh`, GIT_SSH_VARIANT: 'simple' });
  expect(await me.files(`git@127.0.0.1:${repo.root}`)).toEqual({ a: '1' });
});

test('a cached commit and --offline touch no network, and a failure suggests --offline', async () => {
  const { me, repo, commit, server, source } = await hosted();
  expect(await me.failure(source, { offline: true })).toMatch(/^3 .*is not in the cache/);
  await me.fetch(source);
  const branch = repo.commit({ a: 'branch' });
  const { version } = await me.fetch(source, { ref: 'main' });
  repo.commit({ a: '2' }, 'v2.0.0');
  await me.fetch(source, { ref: 'v1.0.0' });
  server.requests.length = 0;

  expect(await me.fetch(source, { ref: 'main', commit: branch })).toMatchObject({ pinned: 'branch', version });
  expect(await me.fetch(source, { ref: 'main', offline: true })).toMatchObject({ commit: branch });
  expect(await me.fetch(source, { offline: true })).toMatchObject({
    commit,
    warnings: [expect.stringContaining('v2.0.0')],
  });
  expect(await me.failure(source, { ref: 'v2.0.0', offline: true })).toMatch(/^3 .*at v2.0.0 is not in the cache/);
  expect(server.requests).toEqual([]);

  await server.stop();
  expect(await me.failure(source)).toMatch(/^3 Cannot fetch.*add --offline/s);
  expect(await me.failure(source, { ref: 'v2.0.0' })).toMatch(/^3 Cannot fetch(?!.*--offline)/s);
});

test('parallel fetches share one whole copy', async () => {
  const { me, source } = await hosted();
  const results = await Promise.all([1, 2, 3, 4].map(() => me.fetch(source)));
  expect(new Set(results.map(({ folder }) => folder)).size).toBe(1);
  expect(readFiles(results[0].folder)).toEqual({ a: '1' });
  expect(readdirSync(join(me.cacheFolder, 'partial'))).toEqual([]);
});

test.each(['base.git', 'base.zip'])('a silent server of %s times out, and a signal cancels', async (name) => {
  const me = user();
  const silent = await serve(() => {});
  setEnvironment({ FORMWORK_FETCH_TIMEOUT: '0.3' });
  expect(await me.failure(`${silent.url}/${name}`)).toMatch(/^3 Timed out .* no answer for 0.3 s/);

  const cancel = new AbortController();
  const slow = await serve(() => cancel.abort());
  expect(await me.failure(`${slow.url}/${name}`, { signal: cancel.signal, timeoutSeconds: 600 })).toMatch(/^130 /);
  expect(readdirSync(join(me.cacheFolder, 'partial'))).toEqual([]);
});

test('without git the error says so', async () => {
  const { me, source } = await hosted();
  setEnvironment({ PATH: me.cwd });
  expect(await me.failure(source)).toMatch(/^3 This source needs git/);
});
