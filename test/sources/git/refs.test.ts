import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { choicesOf } from '../../../src/sources/git/refs.js';
import { repository, user } from '../support/setting.js';

describe('the default version', () => {
  test.each([
    ['v1.9.0 v1.10.0 v2.0.0-rc.1 2.0b1 nightly', undefined, 'v1.10.0'],
    ['2023.12.31 2024.01.05', undefined, '2024.01.05'],
    ['v1.2 4711 api/v9.0.0', undefined, 'v1.2'],
    ['api/v1.2.0 web/v3.0.0 v5.0.0', 'api', 'api/v1.2.0'],
    ['api/v1.2.0 v5.0.0', 'templates/api', 'api/v1.2.0'],
    ['api/v3.0.0 templates/api/v1.0.0', 'templates/api', 'templates/api/v1.0.0'],
    ['api@1.1.0 api-client@2.0.0', 'api', 'api@1.1.0'],
    ['api-v1.1.0 api-client-v2.0.0 api/v2/v2.0.0', 'api', 'api-v1.1.0'],
    ['web/v3.0.0 v1.0.0', 'api', 'v1.0.0'],
    ['web/v3.0.0 v1.0.0-rc.1', 'api', undefined],
  ])('of %s for %s is %s', (tags, directory, ref) => {
    const refs = new Map([['HEAD', 'head'], ...tags.split(' ').map((tag) => [`refs/tags/${tag}`, tag])]);
    const [choice] = choicesOf(refs, undefined, directory);
    expect([choice.ref, choice.commit]).toEqual([ref, ref ?? 'head']);
  });

  test('is the commit of the highest release, annotated or not', async () => {
    const me = user();
    const repo = repository();
    repo.commit({ a: '1.9' }, 'v1.9.0');
    const commit = repo.commit({ a: '1.10' });
    repo.git('tag', '--annotate', '--message=Release', 'v1.10.0');
    repo.commit({ a: 'later' }, 'v2.0.0-rc.1');

    expect(await me.fetch(repo.url)).toMatchObject({
      source: repo.url,
      ref: 'v1.10.0',
      pinned: 'tag',
      version: '1.10.0',
      commit,
    });
    expect(await me.files(repo.url)).toEqual({ a: '1.10' });
  });

  test("is the default branch for want of tags, even if the server's HEAD names none", async () => {
    const me = user();
    const repo = repository();
    expect(await me.failure(repo.url)).toMatch(/^2 .*has no commits/);
    const commit = repo.commit({ a: 'a' });
    expect(await me.fetch(repo.url)).toMatchObject({ ref: undefined, pinned: undefined, version: undefined, commit });
    repo.git('symbolic-ref', 'HEAD', 'refs/heads/never-pushed');
    expect(await me.fetch(repo.url)).toMatchObject({ ref: undefined, commit });
  });
});

test('a ref is a tag, a branch, HEAD, a hash or what git describe says', async () => {
  const repo = repository();
  const first = repo.commit({ a: '1' }, 'v1.2');
  const second = repo.commit({ a: '2' });
  repo.git('update-ref', 'refs/pull/7/head', second);
  const third = repo.commit({ a: '3' });
  repo.git('branch', 'v1.2', third);
  const middle = { commit: second, version: `1.2-1-g${second.slice(0, 7)}` };
  const tip = { commit: third, version: `1.2-2-g${third.slice(0, 7)}`, pinned: 'branch' };

  for (const [ref, expected] of [
    ['v1.2', { commit: first, version: '1.2', pinned: 'tag' }],
    ['1.2', { commit: first, ref: 'v1.2' }],
    [first, { commit: first, version: '1.2', pinned: 'commit' }],
    ['main', { ...tip, ref: 'main' }],
    ['HEAD', { ...tip, ref: 'HEAD' }],
    ['refs/heads/v1.2', { ...tip, ref: 'refs/heads/v1.2' }],
    ['pull/7/head', { ...middle, pinned: 'branch' }],
    [second.slice(0, 7), { ...middle, pinned: 'commit' }],
    [`v${middle.version}`, { ...middle, pinned: 'commit' }],
  ]) {
    expect(await user().fetch(repo.url, { ref }), ref).toMatchObject(expected);
  }
});

test('templates in one repository have their own versions', async () => {
  const me = user();
  const repo = repository();
  repo.commit({ 'api/files/a': '1', 'web/files/a': '1' }, 'api/v1.0.0', 'web/v3.0.0');
  repo.commit({ 'api/files/a': '2', 'web/files/a': 'unreleased' }, 'api/v1.1.0');
  repo.commit({ 'cli/files/a': 'new' });
  const version = async (directory, ref) => (await me.fetch(repo.url, { directory, ref })).version;

  expect(await me.files(repo.url, { directory: 'api' })).toEqual({ 'files/a': '2' });
  expect(await me.files(repo.url, { directory: 'web' })).toEqual({ 'files/a': '1' });
  expect(await version('api', 'v1.0.0')).toBe('1.0.0');
  expect(await version('api', 'main')).toMatch(/^1\.1\.0-1-g/);
  expect(await version('web', 'main')).toMatch(/^3\.0\.0-2-g/);
  expect(await version('cli')).toBeUndefined();
  expect(await me.failure(repo.url, { directory: 'ap' })).toMatch(
    /^2 .*\nDid you mean "api"\?\nIts templates: api, cli, web/,
  );
});

test('a recorded commit wins over a moved tag, and outlives its repository in the cache', async () => {
  const me = user();
  const repo = repository();
  const commit = repo.commit({ a: 'first' }, 'v1.0.0');
  repo.commit({ a: 'second' });
  repo.git('tag', '--force', 'v1.0.0');

  expect(await me.files(repo.root, { ref: 'v1.0.0', commit })).toEqual({ a: 'first' });
  expect(await me.failure(repo.root, { commit: 'a'.repeat(40) })).toMatch(/^3 .*no longer has the commit/);
  rmSync(repo.root, { recursive: true });
  expect(await me.fetch(repo.root, { ref: 'v1.0.0', commit })).toMatchObject({
    commit,
    version: '1.0.0',
    pinned: 'tag',
  });
});

test('a bad ref is a usage error that says what there is', async () => {
  const me = user();
  const repo = repository();
  repo.commit({ a: 'a' }, 'v1.0.0');

  expect(await me.failure(repo.url, { ref: 'mian' })).toMatch(
    /^2 .*"mian"\.\nDid you mean "main"\? It has: main, v1\.0\.0/,
  );
  expect(await me.failure(repo.url, { ref: 'deadbee' })).toMatch(/^2 .*has no tag, branch or commit/);
  for (const ref of ['--upload-pack=true', 'main:refs/heads/x', 'v*', 'a\nb']) {
    expect(await me.failure(repo.url, { ref })).toMatch(/^2 .*is not the name of a tag/);
  }
  expect(await me.failure(repo.url, { commit: '../..' })).toMatch(/^2 .*is not a git commit/);
});

test('a SHA-256 repository works', async () => {
  const me = user();
  const repo = repository(undefined, '--object-format=sha256');
  repo.commit({ a: 'a' }, 'v1.0.0');
  expect(await me.files(repo.url)).toEqual({ a: 'a' });
});
