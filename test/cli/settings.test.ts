import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';

function home(files = {}) {
  const folder = folderWith({ gitconfig: '[user]\nname = From Git\nemail = git@example.com\n', ...files });
  const env = { FORMWORK_HOME: join(folder, 'home'), GIT_CONFIG_GLOBAL: join(folder, 'gitconfig') };
  return { folder, run: (...words) => formwork(folder, words, { env }) };
}

test('the author comes from git until it is set, and again once it is unset', async () => {
  const { folder, run } = home({ 'template/files/a.hbs': '{{user.name}} <{{user.email}}>' });
  expect((await run('config', 'get', 'author')).stdout).toBe('From Git\n');

  await run('config', 'set', 'author', '007');
  await run('create', 'app', '--from', './template');

  expect(readFiles(join(folder, 'app'))).toEqual({ a: '007 <git@example.com>' });
  expect((await run('config', 'list')).stdout).toContain('defaults.author=007\n');
  await run('config', 'unset', 'defaults.author');
  expect((await run('config', 'get', 'author')).stdout).toBe('From Git\n');
});

test('an unset key exits 1, and an unknown one names the nearest', async () => {
  const { run } = home();

  expect((await run('config', 'get', 'editor')).exitCode).toBe(1);
  expect((await run('config', 'set', 'edtor', 'vi')).stderr).toContain('Did you mean "editor"?');
});

test.each(['{"editor": "vi",,}', '{\n"presets": []}', '\0\0\0'])(
  'the damaged settings %j are named, and not overwritten',
  async (text) => {
    const { folder, run } = home({ 'home/config.json': text });

    const { exitCode, stderr } = await run('config', 'set', 'editor', 'nano');

    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(join(folder, 'home/config.json'))]);
    expect(readFiles(folder)['home/config.json']).toBe(text);
  },
);

test('settings in UTF-16, with a key of a later version, survive a change', async () => {
  const { folder, run } = home({
    'home/config.json': Buffer.from('\uFEFF{"later": [1], "editor": "vi"}\r\n', 'utf16le'),
  });

  await run('config', 'set', 'defaults.route.a.auth', 'yes');

  expect(JSON.parse(readFiles(folder)['home/config.json'])).toMatchObject({
    later: [1],
    editor: 'vi',
    defaults: { 'route.a.auth': 'yes' },
  });
});

test('a named catalog works from anywhere, and a broken one does not hide the others', async () => {
  const { folder, run } = home({ 'good/files/a': 'a\n', 'bad/formwork.yaml': 'name: bad', 'elsewhere/.keep': '' });
  await run('catalog', 'add', 'mine', './good');
  await run('catalog', 'add', 'other', './bad');
  writeFiles(folder, { 'bad/formwork.yaml': 'nmae: bad' });

  await run('-C', 'elsewhere', 'create', 'app', '--from', 'mine');
  const { stdout, stderr } = await run('list');

  expect(readFiles(join(folder, 'elsewhere/app'))).toEqual({ a: 'a\n' });
  expect(stdout).toMatch(/^mine.*builtin/s);
  expect(stderr).toContain('The catalog other does not load');
  await run('catalog', 'remove', 'other');
  expect((await run('catalog', 'list')).stdout).not.toContain('other');
});

test('comments in the settings survive a change', async () => {
  const { folder, run } = home({ 'home/config.json': '// mine\n{\n  "editor": "vim" // always\n}\n' });

  await run('config', 'set', 'editor', 'nano');

  expect(readFiles(folder)['home/config.json']).toMatch(/^\/\/ mine\n\{\n\t"editor": "nano", \/\/ always\n/);
});
