import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptedEditor } from '../../support/editor.js';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { SHOP } from '../../support/shop.js';
import { formworkInTerminal } from '../../support/terminal.js';

function plain(cwd, words, env = { TERM: 'dumb' }) {
  const terminal = formworkInTerminal(cwd, words, { env });
  let read = 0;
  /** Each pair is a text that must be printed, and the reply to the prompt after it. */
  async function replies(...pairs) {
    for (const [text, reply] of pairs) {
      await terminal.waitFor(() => terminal.output().includes(text, read) && terminal.output().endsWith(': '));
      read = terminal.output().length;
      terminal.type(`${reply}\r`);
    }
  }
  return { ...terminal, replies, exitCode: async () => (await terminal.exited).exitCode };
}

const SIMPLE = { 'files/a.txt': 'one\ntwo\nthree\n' };

test('a project is made question by question, with no escape code and no secret on the screen', async () => {
  const cwd = folderWith();
  const terminal = plain(cwd, ['create', '--from', folderWith(SHOP)]);
  await terminal.replies(
    ['Name of the project', '店'],
    ['Start from a preset?', 'service'],
    ['[API]', 'cli'],
    ['Chosen: Docker, Manual.', '<'],
    ['[CLI]', '1'],
    ['Chosen: CORS, Docker.', 'db, static, route'],
    ['Name of the new route', 'index'],
    ['is reserved', 'users'],
    ['Route: users', ''],
    ['[The 店 service]', ''],
    ['[MIT]', 'apache'],
    ['[80]', 'eighty'],
    ['Give a number', '8080'],
    ['yes, no or back [no]', ''],
    ['not shown as you type', 'hunter3\u007F2'],
    ['[db://app:********@host]', ''],
    ['Auth', 'y'],
    ['create users.txt', 'diff'],
    ['File or folder', 'db.env'],
    ['+PASSWORD=********', 'yes'],
  );
  expect(await terminal.exitCode()).toBe(0);
  expect(readFiles(join(cwd, '店'))).toMatchObject({
    'README.md': '# 店\nThe 店 service\nApache-2.0 8080 false\n',
    'db.env': 'PASSWORD=hunter2\n',
    'users.txt': 'auth true\n',
    Dockerfile: 'FROM node\n',
  });
  expect(terminal.output()).not.toContain('\u001B');
  expect(terminal.output()).not.toContain('hunter');
});

test.each([
  ['ctrl+c', ['--plain'], {}],
  ['ctrl+d', [], { INK_SCREEN_READER: 'true' }],
])('%s cancels', async (key, flags, env) => {
  const cwd = folderWith();
  const terminal = plain(cwd, ['create', 'app', '--from', folderWith(SIMPLE), ...flags], env);
  await terminal.waitFor('Apply this?');
  terminal.press(key);
  expect([await terminal.exitCode(), existsSync(join(cwd, 'app'))]).toEqual([130, false]);
});

test('the review opens the review file, and shows what came of it', async () => {
  const cwd = folderWith();
  const editor = scriptedEditor((text) => `${text}skip b.txt\n`);
  const words = ['create', 'app', '--from', folderWith({ ...SIMPLE, 'files/b.txt': 'b\n' })];
  const terminal = plain(cwd, words, { TERM: 'dumb', FORMWORK_EDITOR: editor.command });
  await terminal.replies(['2 files', 'e'], ['Skipped: b.txt', 'y']);
  await terminal.exited;
  expect(Object.keys(readFiles(join(cwd, 'app')))).toEqual(['a.txt']);
});

test('a task is shown before it runs, and its output is passed on', async () => {
  const manifest = `format: 1\ntasks:\n  - { run: [node, -p, "'\\\\x1b[31m' + 6 * 7"] }\n`;
  const terminal = plain(folderWith(), [
    'create',
    'app',
    '--from',
    folderWith({ ...SIMPLE, 'formwork.yaml': manifest }),
  ]);
  await terminal.replies(['Task: node -p', 'y'], ['Let this template run code?', ''], ['Type one of these', 'yes']);
  expect(await terminal.exitCode()).toBe(0);
  expect(terminal.output()).toMatch(/Running node.*\r\n {2}42\r\nTask done/);
});

test('a conflict is left open in an update, and settled by resolve', async () => {
  const [cwd, template] = [folderWith(), folderWith(SIMPLE)];
  await formwork(cwd, ['create', '.', '--from', template]);
  writeFiles(cwd, { 'a.txt': 'one\nmine\nthree\n' });
  writeFiles(template, { 'files/a.txt': 'one\ntheirs\nthree\n' });

  const update = plain(cwd, ['update']);
  await update.replies(['1 in conflict', 'y'], ["The template's:\r\n    theirs", 'skip'], ['a.txt: left open', 'a']);
  expect(await update.exitCode()).toBe(1);

  const resolve = plain(cwd, ['resolve']);
  await resolve.replies(
    ['Conflict 1 of 1', 'm'],
    ['a.txt: yours', 'u'],
    ['Conflict 1 of 1', 'b'],
    ['a.txt: both', 'a'],
  );
  expect([await resolve.exitCode(), readFiles(cwd)]).toEqual([0, { 'a.txt': 'one\nmine\ntheirs\nthree\n' }]);
});

test('suggestions are told with their reasons, and lines are picked by number', async () => {
  const [cwd, template] = [folderWith(), folderWith({ 'files/a.txt': 'old\n', 'files/b.txt': 'py39\n= it\n' })];
  await formwork(cwd, ['create', '.', '--from', template]);
  writeFiles(cwd, { 'a.txt': 'one\ntwo\n', 'b.txt': 'py39\n= it too\n' });
  writeFiles(template, { 'files/a.txt': 'three\n', 'files/b.txt': 'py310\n= it\n' });

  const update = plain(cwd, ['update']);
  await update.replies(
    ['2 in conflict', 'y'],
    ['Conflict 1 of 2', 'all'],
    ['b.txt: the joined text. You changed lines next to each other.', 'l'],
    ['3. template: three', '4'],
    ['Type numbers from 1 to 3', '3 1'],
    ['a.txt: picked lines', 'a'],
  );
  expect([await update.exitCode(), readFiles(cwd)]).toEqual([
    0,
    { 'a.txt': 'three\none\n', 'b.txt': 'py310\n= it too\n' },
  ]);
});

test('a catalog is chosen by its name', async () => {
  const cwd = folderWith({ '.formwork/catalog/files/own.txt': 'own\n' });
  const terminal = plain(cwd, ['create', 'app']);
  await terminal.replies(['2. builtin', 'nothing'], ['Type a number from 1 to 2', 'project'], ['create own.txt', 'y']);
  expect([await terminal.exitCode(), readFiles(join(cwd, 'app'))]).toEqual([0, { 'own.txt': 'own\n' }]);
});

test('a y/n is asked as one, Alt keys edit a reply, and the review tells the defaults on request', async () => {
  const cwd = folderWith({
    'cc/cookiecutter.json': '{"slug": "app", "title": "x", "use_docker": "n"}',
    'cc/{{cookiecutter.slug}}/a.txt': '{{cookiecutter.title}} {{cookiecutter.use_docker}}',
  });
  const terminal = plain(cwd, ['create', 'app', '--from', './cc']);
  await terminal.replies(
    ['Slug (-d slug)', ''],
    ['Title (-d title)', 'a shop\u001Bbtea '],
    ['yes, no or back [no]', 'y'],
    ['Use docker (-d use_docker): Yes\r\n1 answer left at the default.', 'answers'],
    ['Slug (-d slug): app', 'yes'],
  );
  expect(await terminal.exitCode()).toBe(0);
  expect(readFiles(cwd)['app/a.txt']).toBe('a tea shop y');
});
