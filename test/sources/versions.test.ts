import { expect, test } from 'vitest';
import { compareVersions, releasesOf, versionOfTag } from '../../src/sources/versions.js';

test.each([
  '0.9 v1 1.0.1 v1.2 1.9.0 1.10.0 2024.01.05 2024-02-01 2024.10.1',
  '1.0.0-0 1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-next.1 1.0.0-rc.1 1.0.0',
  '1.0.dev1 1.0a1.dev2 1.0a1 1.0b2 1.0rc1 1.0 1.0.post1.dev0 1.0.post1 1.1.dev1',
  'v1.2-rc1 v1.2-rc1-4-gabc1234 v1.2 v1.2-3-gabc1234 1.2.0-10-g0000000 api/v1.2.1 api@1.3.0 my-api-v1.4.0',
])('these rise: %s', (line) => {
  const versions = line.split(' ');
  const table = (compare) => versions.map((_, a) => versions.map((_, b) => compare(a, b)));
  expect(table((a, b) => compareVersions(versions[a], versions[b]))).toEqual(table((a, b) => Math.sign(a - b)));
});

test.each([
  ['v1.2', '1.2.0'],
  ['1.2.0+build.5', '1.2.0'],
  ['1.0a1', '1.0.0-alpha.1'],
  ['2024.01.05', '2024.1.5'],
])('%s equals %s', (a, b) => {
  expect(compareVersions(a, b)).toBe(0);
});

test.each(['', 'main', 'v', '1.x', '1a23456', 'abc1234', '1.2.3 final', '1.0-.'])('%j is no version', (text) => {
  expect([compareVersions(text, '1.0'), compareVersions('1.0', text)]).toEqual([undefined, undefined]);
});

test('releases leave out pre-releases in either spelling, and the fuller of two equal tags leads', () => {
  const tags = ['v1', 'v1.0.0', 'v0.9.post1', 'v2.0.0-rc.1', '2.0b1', '2.0.dev3', 'v2-SNAPSHOT', 'latest'];
  expect(releasesOf(tags)).toEqual(['v1.0.0', 'v1', 'v0.9.post1']);
});

test('a version is its tag without the prefix', () => {
  const tags = ['templates/api/v1.2.0', '2024.01.05', 'api-v1.2.0-3-gabc1234', 'stable'];
  expect(tags.map(versionOfTag)).toEqual(['1.2.0', '2024.01.05', '1.2.0-3-gabc1234', undefined]);
});
