import { expect, test } from 'vitest';
import { diskOf } from '../../src/plan/disk.js';
import { reconcile } from '../../src/plan/reconcile.js';
import { textOf } from '../../src/tree/text.js';
import { textFile } from '../../src/tree/tree.js';
import { applied } from '../support/in-process.js';
import { workbench } from '../support/project.js';

const TEXT = 'first line\nsecond line\nthird line\nfourth line\nfifth line\n';
const treeOf = (files, origin = {}) =>
  new Map(Object.entries(files).map(([path, text]) => [path, { ...textFile(text), blocks: [], ...origin }]));
const diskWith = (files) => diskOf(treeOf(files));
const outline = (files) => files.map(({ path, action }) => `${action} ${path}`);

test.each([
  ['edited', { 'users.ts': `${TEXT}users\nmine\n` }, ['create cats.ts', 'conflict users.ts']],
  ['deleted', {}, ['create cats.ts']],
])('a file that goes with its item and was %s is not taken for another item’s', (_how, mine, expected) => {
  const base = treeOf({ 'users.ts': `${TEXT}users\n` }, { blocks: ['route:users'] });
  const tree = treeOf({ 'cats.ts': `${TEXT}cats\n` }, { blocks: ['route:cats'] });

  expect(outline(reconcile(base, diskWith(mine), tree))).toEqual(expected);
});

test('a change follows a file that the user moved and the template renamed', () => {
  const files = reconcile(treeOf({ 'a.ts': TEXT }), diskWith({ 'lib/a.ts': TEXT }), treeOf({ 'b.ts': `${TEXT}new\n` }));

  expect(outline(files)).toEqual(['modify lib/a.ts']);
  expect(textOf(files[0].after).text).toBe(`${TEXT}new\n`);
});

test('of two equal copies, the one with the same name is the moved file', () => {
  const disk = diskWith({ 'docs/a.md': TEXT, 'copy.md': TEXT });

  expect(outline(reconcile(treeOf({ 'a.md': TEXT }), disk, treeOf({ 'a.md': 'new\n' })))).toEqual(['modify docs/a.md']);
});

test('a deleted file does not claim its moved twin', () => {
  const base = treeOf({ 'a/index.ts': TEXT, 'b/index.ts': TEXT });
  const tree = treeOf({ 'a/index.ts': `${TEXT}a\n`, 'b/index.ts': `${TEXT}b\n` });

  const files = reconcile(base, diskWith({ 'lib/b/index.ts': TEXT }), tree);

  expect(textOf(files.find(({ path }) => path === 'lib/b/index.ts').after).text).toBe(`${TEXT}b\n`);
});

test('an owned file does not replace one of the user’s that resembles it', () => {
  const owned = (text) => treeOf({ 'ci.yml': text }, { policy: 'owned' });

  const [file] = reconcile(owned(TEXT), diskWith({ 'nightly.yml': `${TEXT}mine\n` }), owned(`new\n${TEXT}`));

  expect(textOf(file.after).text).toBe(`new\n${TEXT}mine\n`);
});

test('a moved file that the template drops stays, with a warning', () => {
  const files = reconcile(treeOf({ Dockerfile: TEXT }), diskWith({ 'ops/Dockerfile': TEXT }), new Map());

  expect(files).toMatchObject([{ path: 'ops/Dockerfile', action: 'keep', warning: expect.stringContaining('stays') }]);
});

test('a new file in a deleted folder says how to get it', () => {
  const files = reconcile(treeOf({ 'test/a': 'a' }), diskWith({}), treeOf({ 'test/a': 'a', 'test/b': 'b' }));

  expect(files.map(({ warning }) => warning)).toEqual([undefined, expect.stringContaining('--restore test/b')]);
});

test('a deleted file says when it misses a change', () => {
  const files = reconcile(treeOf({ a: 'a', b: 'b' }), diskWith({}), treeOf({ a: 'a', b: 'B' }));

  expect(files.map(({ note }) => note.includes('misses'))).toEqual([false, true]);
});

test.each([
  [['lint'], 'delete a.js'],
  [[], 'conflict a.js'],
])('a formatted file of the blocks %j that the template drops gives %s', (blocks, expected) => {
  const base = treeOf({ 'a.js': "run('a');\n" }, { blocks });

  expect(outline(reconcile(base, diskWith({ 'a.js': 'run("a")\n' }), new Map()))).toEqual([expected]);
});

test('a skipped file is not taken for a missing one that it resembles', async () => {
  const text = (last) => `${Array.from({ length: 12 }, (_, line) => `setting ${line}`).join('\n')}\n${last}\n`;
  const project = workbench({ 'formwork.yaml': 'format: 1', 'files/a.conf': text('one'), 'files/b.conf': 'b\n' });
  await applied('create', project, { skip: ['b.conf'] });
  project.remove('a.conf');
  project.write('b.conf', text('one'));
  project.publish({ 'formwork.yaml': 'format: 1', 'files/a.conf': text('two'), 'files/b.conf': 'b\n' });

  await applied('update', project);

  expect(project.files()).toEqual({ 'b.conf': text('one') });
});
