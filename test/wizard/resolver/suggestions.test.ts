import { expect, test } from 'vitest';
import { folderWith, readFiles } from '../../support/folder.js';
import { addedByBoth, textConflict, twoClashes } from './conflicts.js';
import { open } from './open-resolver.js';

const envlist = () =>
  textConflict('tox.ini', '[tox]\n', ['envlist = py39,dask\n', 'envlist = py39\n', 'envlist = py310\n']);
const lists = () => textConflict('list.txt', ['one\nsame\ntwo\n', 'old\n', 'three\nsame\nfour\n']);

test('a suggestion is shown as the result with its reason, and enter does not apply it', async () => {
  const screen = open([envlist()]);
  expect(screen.text()).toMatch(/different words.*Suggested: the joined text.*envlist = py310,dask/s);
  await screen.press('enter');
  expect(screen.applied()).toBeUndefined();

  await screen.press('a', 'enter');
  expect(screen.applied()).toEqual({ 'tox.ini': { kind: 'text', text: '[tox]\nenvlist = py310,dask\n' } });
});

test('accepting all leads to a summary, which leaves the rest to be decided', async () => {
  const screen = open([twoClashes(), envlist()]);
  await screen.press('t', 'A');
  expect(screen.text()).toMatch(/app.ts #1 +the template's.*app.ts #2 +to decide.*tox.ini +joined/s);
  await screen.press('end');
  expect(screen.text()).toContain('envlist = py310,dask');

  await screen.press('enter');
  expect(screen.text()).toContain('Conflict 2 of 3');
  await screen.press('B', 'enter');
  expect(screen.applied()['app.ts'].text).toBe('top\nport = 8080\nmiddle\ntheir end\nmy end\n');
});

test('one undo takes back all that were accepted together', async () => {
  const screen = open([envlist(), textConflict('a.txt', ['a\n', '', 'b\n'])]);
  await screen.press('A');
  expect(screen.text()).toContain('all decided');
  await screen.press('u');
  expect(screen.text()).toContain('2 to decide');
});

test.each([
  [['space', 'down', 'down', 'down', 'space'], 'one\nsame\nfour\n'],
  [['m', 't'], 'one\nthree\nsame\ntwo\nfour\n'],
  [['m', 't', 'o'], 'three\none\nsame\nfour\ntwo\n'],
  [['down', 'down', 'space'], ''],
])('the keys %j pick the lines %j', async (keys, text) => {
  const screen = open([lists()], { columns: 60, rows: 20 });
  await screen.press('l', ...keys, 'enter', 'enter');
  expect(screen.applied()).toEqual({ 'list.txt': { kind: 'text', text } });
});

test('picked lines keep a file without a final newline as it is', async () => {
  const screen = open([textConflict('a.txt', ['mine', 'old', 'theirs'])]);
  await screen.press('l', 'm', 't', 'enter', 'enter');
  expect(screen.applied()['a.txt'].text).toBe('mine\ntheirs');
});

test('a file that both added is one diff, and one key accepts the suggestion for all of it', async () => {
  const screen = open([addedByBoth('a.sh', ['own\n', '', 'new\n'], 'both\n', ['', '', 'more\n'])]);
  expect(screen.text()).toMatch(/You both added this file.*▸ - own.*▸ \+ new.* both.*\+ more/s);
  expect(screen.text()).not.toContain('Base');
  await screen.press('a', 'enter');
  expect(screen.applied()).toEqual({ 'a.sh': { kind: 'mine' } });
});

test('K keeps a file for good, until another decision is made in it', async () => {
  const screen = open([twoClashes(), envlist()]);
  await screen.press('K', 'K', 't', 'enter');
  expect(screen.applied()).toEqual({ 'app.ts': { kind: 'as-is', forGood: true }, 'tox.ini': { kind: 'template' } });
});

test('a choice of side is suggested for the same conflict elsewhere, and no text is stored', async () => {
  const home = folderWith();
  const first = open([twoClashes()], { home });
  await first.press('t', 'l', 'm', 'enter', 'enter');
  expect(readFiles(home)).toEqual({ 'decisions.txt': expect.stringMatching(/^\s*[\da-f]{32} template\n$/) });

  const second = open([{ ...twoClashes(), path: 'other.ts' }], { home });
  expect(second.text()).toContain("Suggested: the template's. You chose this");
  await second.press('n');
  expect(second.text()).toContain('No suggestion');
});

test.each([
  [60, 20],
  [120, 30],
])("at %i×%i the template's commits stand beside the conflict", async (columns, rows) => {
  const commits = [{ id: 'abcdef123', subject: 'Drop Python 3.9' }];
  const history = { commits: async () => () => commits, news: async () => ({ title: 'News', lines: ['Much faster'] }) };
  const screen = open([envlist()], { history, columns, rows });
  await screen.waitFor('Drop Python 3.9');
  await screen.press('w');
  await screen.waitFor(/abcdef1.*Much faster/s);
});

test('a long line opens at the word that differs, and z gives it the whole screen', async () => {
  const line = (word) => `${'filler '.repeat(80)}${word}\n`;
  const screen = open([textConflict('a.md', [line('OWN'), line('OLD'), line('NEW')])], { columns: 60, rows: 20 });
  expect(screen.text()).toMatch(/OWN.*OLD.*NEW/s);
  await screen.press('z');
  expect(screen.text().match(/filler/g)).toHaveLength(80);
  expect(screen.text()).not.toContain('NEW');
});
