import { join } from 'node:path';
import { expect, test } from 'vitest';
import { apply, load, plan, render, UsageError } from '../../src/index.js';
import { renderBlock } from '../../src/testing.js';
import { folderWith, readFiles } from '../support/folder.js';

test('changing what render gave leaves the next render alone', async () => {
  const catalog = await load(folderWith({ 'files/a': 'one' }));
  render(catalog).get('a').bytes.fill(0);
  expect(String(render(catalog).get('a').bytes)).toBe('one');
});

test('an option that is misspelt or of the wrong kind is refused, and nothing is written', async () => {
  const from = folderWith({ 'files/a': 'template\n' });
  const folder = folderWith({ a: 'mine\n' });
  const catalog = await load(from);

  expect(() => render(catalog, { with: 'api' })).toThrow('"with" takes an array of strings');
  expect(() => render(catalog, { date: 'soon' })).toThrow('"date" takes an ISO time');
  await expect(plan('create', folder, { from, notasks: true })).rejects.toMatchObject({
    hint: 'Did you mean "noTasks"?',
  });
  await expect(apply(await plan('create', folder, { from }), { onConflict: 'theirs' })).rejects.toThrow(UsageError);
  expect(readFiles(folder)).toEqual({ a: 'mine\n' });
});

test("an extension's steps show in the plan, and run only with trust", async () => {
  const from = folderWith({ 'files/a': '', 'formwork.js': 'export const steps = [(tree) => tree.set("b", "made")];' });
  const folder = join(folderWith(), 'app');

  await expect(plan('create', folder, { from })).rejects.toThrow('wants to run code');
  expect((await plan('create', folder, { from, trust: true })).files.map(({ path }) => path)).toEqual(['a', 'b']);
});

test("renderBlock edits the user's own files", async () => {
  const folder = folderWith({ 'blocks/a/block.yaml': 'edits: [{merge: a.json, data: {b: 2}}]' });
  expect(await renderBlock(folder, 'a', { files: { 'a.json': '{ "a": 1 }' } })).toEqual({
    'a.json': '{ "a": 1, "b": 2 }',
  });
});

test('merged data keeps its spelling in a file without types, and a file that takes no data says so', async () => {
  const merging = (path, data) =>
    renderBlock(folderWith({ 'blocks/a/block.yaml': `edits: [{merge: ${path}, data: ${data}}]` }), 'a');
  expect(await merging('setup.cfg', '{mypy: {python: 3.10, strict: True}}')).toEqual({
    'setup.cfg': '[mypy]\npython = 3.10\nstrict = True\n',
  });
  expect(await merging('.env', '{PIN: 007}')).toEqual({ '.env': 'PIN=007\n' });
  expect(await merging('.gitattributes', '"*.png binary"')).toEqual({ '.gitattributes': '*.png binary\n' });
  await expect(merging('a.xml', '{a: 1}')).rejects.toThrow('Data can be merged only into');
});
