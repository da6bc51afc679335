import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';
import { gitBackend } from '../support/git-server.js';
import { everythingIn, needing, onPosix, repository, serve, setEnvironment, user } from '../support/setting.js';

function addSubmodule(repo, path, url, commit) {
  repo.git('update-index', '--add', '--cacheinfo', `160000,${commit},${path}`);
  repo.commit({ '.gitmodules': `[submodule "a.b"]\n\tpath = ${path}\n\turl = ${url}\n` });
  return repo.git('rev-parse', 'HEAD');
}

test.runIf(onPosix)("the files follow the repository's attributes and none of the user's settings", async () => {
  const me = user();
  const repo = repository();
  const attributes = '*.bat text eol=crlf\n*.md text filter=shout export-ignore\n';
  writeFiles(repo.root, { 'run.sh': 'true\n' });
  chmodSync(join(repo.root, 'run.sh'), 0o755);
  symlinkSync('a.md', join(repo.root, 'link'));
  repo.git('add', '.');
  repo.commit({ '.gitattributes': attributes, 'a.md': 'one\n', 'run.bat': 'two\r\n' });
  const hook = `#!/bin/sh\ntouch ${me.home}/hooked\n`;
  const hooks = folderWith({ 'post-checkout': hook, 'reference-transaction': hook, attributes: '* text eol=crlf' });
  for (const name of ['post-checkout', 'reference-transaction']) chmodSync(join(hooks, name), 0o755);
  me.configure('core.autocrlf', 'true');
  me.configure('core.symlinks', 'false');
  me.configure('core.hooksPath', hooks);
  me.configure('core.attributesFile', join(hooks, 'attributes'));
  me.configure('filter.shout.smudge', 'tr a-z A-Z');
  const surrounding = repository();
  const before = everythingIn(surrounding.root);
  setEnvironment({
    GIT_DIR: join(surrounding.root, '.git'),
    GIT_WORK_TREE: surrounding.root,
    GIT_INDEX_FILE: join(surrounding.root, '.git/index'),
    GIT_OBJECT_DIRECTORY: join(surrounding.root, '.git/objects'),
    GIT_CONFIG_PARAMETERS: "'core.eol=crlf'",
  });
  const umask = process.umask(0o077);
  onTestFinished(() => process.umask(umask));

  const { folder } = await me.fetch(repo.url);

  expect(readFiles(folder)).toEqual({
    '.gitattributes': attributes,
    'a.md': 'one\n',
    'run.bat': 'two\r\n',
    'run.sh': 'true\n',
  });
  expect(['a.md', 'run.sh'].map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o644, 0o755]);
  expect(readlinkSync(join(folder, 'link'))).toBe('a.md');
  expect(existsSync(join(me.home, 'hooked'))).toBe(false);
  expect(everythingIn(surrounding.root)).toBe(before);
});

test('nested submodules come at their recorded commits, with the credentials of their parent', async () => {
  const me = user();
  const root = folderWith();
  const [top, middle, inner] = ['top', 'middle', 'inner'].map((name) => repository(join(root, name)));
  const recorded = inner.commit({ 'a.txt': 'recorded' });
  inner.commit({ 'a.txt': 'later' });
  addSubmodule(top, 'files/shared parts', '../middle', addSubmodule(middle, 'inner', '../inner', recorded));
  const { host } = await serve(needing('me:hunter2', gitBackend(root)));
  // The first protocol gives no commit by its hash alone.
  me.configure('protocol.version', '0');

  for (const source of [`http://me:hunter2@${host}/top`, top.url]) {
    expect(await me.files(source)).toMatchObject({ 'files/shared parts/inner/a.txt': 'recorded' });
  }
  expect(everythingIn(me.cacheFolder)).not.toContain('hunter2');
});

test('a submodule is fetched only for a template that may need it', async () => {
  const me = user();
  const root = folderWith();
  const [top, theme] = ['top', 'theme'].map((name) => repository(join(root, name)));
  top.commit({ 'api/files/a': '1', 'formwork.yaml': '' });
  const commit = addSubmodule(top, 'site/theme', '../theme', theme.commit({ 'style.css': 'b' }));
  const server = await serve(gitBackend(root));
  const source = `${server.url}/top`;

  expect(await me.files(source, { directory: 'api' })).toEqual({ 'files/a': '1' });
  expect(server.requests.filter(({ url }) => url.startsWith('/theme'))).toEqual([]);
  expect(await me.failure(source, { directory: 'site', offline: true })).toMatch(/^3 .*not in the cache/);
  expect(await me.files(source, { directory: 'site', commit })).toEqual({ 'theme/style.css': 'b' });
  expect(await me.files(source, { directory: 'site', offline: true })).toEqual({ 'theme/style.css': 'b' });
});

test.runIf(onPosix)('an unreachable submodule stops only a template that is made of it', async () => {
  const me = user();
  const repo = repository();
  repo.commit({ 'formwork.yaml': '', 'linked/formwork.yaml': '', 'copier.d/copier.yml': '' });
  addSubmodule(repo, 'site/theme', '../gone.git', '1'.repeat(40));

  expect((await me.fetch(repo.url)).warnings).toEqual([expect.stringMatching(/^site\/theme .* could not be fetched/)]);
  expect((await me.fetch(repo.url, { directory: 'copier.d' })).warnings).toEqual([]);
  symlinkSync('../site/theme/files', join(repo.root, 'linked/files'));
  repo.git('add', 'linked');
  repo.commit({});
  for (const directory of ['site', 'site/theme/deep', 'linked']) {
    expect(await me.failure(repo.url, { directory }), directory).toMatch(/^3 Cannot fetch .*gone.git/);
  }
  repo.commit({ '.gitmodules': '[submodule "a"]\npath = site/theme\nurl = ../gone.git\nupdate = none\n' });
  expect((await me.fetch(repo.url, { directory: 'site' })).warnings).toEqual([
    expect.stringContaining('update = none'),
  ]);
});

test("a remote repository's submodule reads no local path", async () => {
  const me = user();
  me.configure('protocol.allow', 'always');
  const mine = repository();
  const commit = mine.commit({ 'private.txt': 'my own notes' });
  const root = folderWith();
  const top = repository(join(root, 'top'));
  const { url } = await serve(gitBackend(root));

  for (const given of [
    mine.root.replaceAll('\\', '/'),
    pathToFileURL(mine.root).href,
    'ext::true',
    '--help',
    'plain',
  ]) {
    addSubmodule(top, 'files', given, commit);
    expect(await me.failure(`${url}/top`), given).toMatch(/^3 The submodule "files" .* does not follow/);
  }
  addSubmodule(top, 'files', '../../../../elsewhere', commit);
  expect(await me.failure(`${url}/top`)).toContain(`Cannot fetch ${url}/elsewhere`);
  expect(everythingIn(me.cacheFolder)).not.toContain('my own notes');
});

test('files that could not be filled are named, every time, to the template that holds them', async () => {
  const me = user();
  const repo = repository();
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`;
  repo.git('update-index', '--add', '--cacheinfo', `160000,${'a'.repeat(40)},api/stray`);
  const commit = repo.commit({ 'api/logo.png': pointer, 'web/a': '' });
  const warnings = [
    expect.stringMatching(/^api\/logo.png .* Git LFS/),
    expect.stringMatching(/^api\/stray .* is empty/),
  ];

  expect((await me.fetch(repo.url, { directory: 'api' })).warnings).toEqual(warnings);
  expect((await me.fetch(repo.url, { directory: 'api', commit })).warnings).toEqual(warnings);
  expect((await me.fetch(repo.url, { directory: 'web' })).warnings).toEqual([]);
});

test('a tree with a forbidden name, or past the limits, is refused before it is written', async () => {
  const me = user();
  const repo = repository();
  repo.commit({ a: 'a' });
  const treeOf = (names, child) => {
    const input = names.map((name) => `040000 tree ${child}\t${name}\n`).join('');
    return execFileSync('git', ['mktree'], { cwd: repo.root, input, encoding: 'utf8' }).trim();
  };
  const failureOf = (tree) => {
    repo.git('update-ref', 'HEAD', repo.git('commit-tree', '-m', 'Change', tree));
    return me.failure(repo.url);
  };
  const leaf = repo.git('rev-parse', 'HEAD^{tree}');
  const many = Array.from({ length: 320 }, (_, index) => index);

  expect(await failureOf(treeOf(['..'], leaf))).toMatch(/^3 Cannot unpack.*invalid path/);
  expect(await failureOf(treeOf(['.GIT'], leaf))).toMatch(/^3 Cannot unpack.*invalid path/);
  expect(await failureOf(treeOf(many, treeOf(many, leaf)))).toMatch(/^3 .*more than 100000 files/);
});
