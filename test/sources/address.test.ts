import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readAddress } from '../../src/sources/address.js';
import { scrub } from '../../src/sources/credentials.js';
import { isLocalSource, recordedSource, withoutCredentials } from '../../src/sources/record.js';
import { folderWith } from '../support/folder.js';

test.each([
  ['gh:acme/base', { kind: 'git', url: 'https://github.com/acme/base.git', source: 'gh:acme/base' }],
  ['gh:acme/base.git/templates/api#v2', { source: 'gh:acme/base', directory: 'templates/api', ref: 'v2' }],
  ['gl:acme/team/base', { url: 'https://gitlab.com/acme/team/base.git', source: 'gl:acme/team/base' }],
  [' acme/base ', { source: 'gh:acme/base', guessed: true }],
  ['git@example.com:acme/base.git', { kind: 'git', url: 'git@example.com:acme/base.git' }],
  ['git+ssh://git@example.com:22/base', { url: 'ssh://git@example.com:22/base' }],
  ['https://example.com/base#next', { kind: 'git', source: 'https://example.com/base', ref: 'next' }],
  ['https://github.com/a/b/tree/main/api', { url: 'https://github.com/a/b', ref: 'main', directory: 'api' }],
  [
    'https://example.com/a/b/-/tree/v1/api?ref_type=tags',
    { url: 'https://example.com/a/b', ref: 'v1', directory: 'api' },
  ],
  ['HTTPS://example.com/base.ZIP', { kind: 'download' }],
  ['https://example.com/get?id=7', { kind: 'download' }],
  ['https://example.com/repos/a/b/tarball/v1', { kind: 'download' }],
  ['git+https://example.com/base.zip', { kind: 'git', source: 'git+https://example.com/base.zip' }],
  ['npm:@acme/base@>=1 <3', { kind: 'npm', name: '@acme/base', ref: '>=1 <3' }],
  ['downloads/base.zip', { kind: 'path' }],
  ['./acme/base', { kind: 'path' }],
])('%s', (text, address) => {
  expect(readAddress(text, folderWith())).toMatchObject(address);
});

test.each([
  '',
  'ext::true',
  'ext://true',
  'git+ext::true',
  'ssh://-oOption/base',
  'ssh://git@-oOption/base',
  'git@host:-option',
  '-oOption:base',
  'gh:acme',
  'gh:acme/../other',
  'npm:--global',
  'npm:../folder',
  'https://example.com/a\nb',
])('%j is no source', (text) => {
  expect(() => readAddress(text, folderWith())).toThrow('is not a source');
});

test.each(['me:hunter2@example.com/base', 'ftp://me:hunter2@example.com/x', 'https://me:hunter2/x@example.com/x'])(
  'the refusal of %s shows no password',
  (text) => {
    expect(() => readAddress(text, folderWith())).toThrow(/^(?!.*hunter2).*example\.com/);
  },
);

test.each([
  ['https://me:pw@example.com/a.git', 'https://example.com/a.git'],
  ['git+https://token@example.com:8443/a', 'git+https://example.com:8443/a'],
  ['https://me@mail.com:p@ss@example.com/a', 'https://example.com/a'],
  ['https://me:a/b#c@example.com/a', 'https://example.com/a'],
  ['ssh://git:pw@example.com/a', 'ssh://git@example.com/a'],
  ['https://example.com/a.zip?sha=main&private_token=abc', 'https://example.com/a.zip?sha=main'],
  ['https://example.com/a.zip?X-Amz-Date=1&X-Amz-Signature=abc', 'https://example.com/a.zip'],
  ['http://[::1]:80/@acme/a.tgz', 'http://[::1]:80/@acme/a.tgz'],
  ['https://example.com:8443/@acme/a.tgz', 'https://example.com:8443/@acme/a.tgz'],
  ['git@example.com:a.git', 'git@example.com:a.git'],
  ['npm:@acme/a@1', 'npm:@acme/a@1'],
])('%s is stored as %s', (source, stored) => {
  expect([withoutCredentials(source), recordedSource(source, resolve('project'))]).toEqual([stored, stored]);
});

test("another program's message loses every URL's credentials, and the password on its own", () => {
  const message = "no access to 'https://token@other.example/': p@ssword is wrong";
  expect(scrub(message, 'https://me:p%40ssword@example.com/a')).toBe(
    "no access to 'https://other.example/': *** is wrong",
  );
});

test.each([
  ['templates/api', '../templates/api'],
  ['project/acme/base', './acme/base'],
  ['project/..hidden', './..hidden'],
  ['project', './'],
  ['.', '../'],
])('the path %s is recorded as %s, and is found again', (path, recorded) => {
  const root = folderWith();
  const project = join(root, 'project');
  expect(recordedSource(join(root, path), project)).toBe(recorded);
  expect(readAddress(recorded, project)).toEqual({ kind: 'path', path: join(root, path) });
});

test('owner/repo is local only where such a folder exists', () => {
  const cwd = folderWith({ 'acme/base/files/a': '' });
  const sources = ['acme/base', '~/base', 'base.zip', 'acme/other', 'npm:base', 'ext::true'];
  expect(sources.filter((source) => isLocalSource(source, cwd))).toEqual(['acme/base', '~/base', 'base.zip']);
});
