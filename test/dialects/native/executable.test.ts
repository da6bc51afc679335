import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith, readFiles, writeFiles } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { createFrom } from '../../support/project.js';

async function create(template, ...words) {
  const cwd = folderWith();
  const result = await formwork(cwd, [
    'create',
    'app',
    '--from',
    typeof template === 'string' ? template : folderWith(template),
    ...words,
  ]);
  const root = join(cwd, 'app');
  return { ...result, cwd, root, run: (...more) => formwork(root, more), files: () => readFiles(root) };
}

test('answers reach the files as they were typed, and with their declared types', async () => {
  const description = `Tom's "R&D" <tool>`;
  const project = await create(
    {
      'formwork.yaml':
        'options:\n  description:\n  version:\n  docs: {default: true}\n  theme: {type: boolean, default: "false", when: docs}',
      'files/README.md.hbs': '{{description}} {{version}}{{#if docs}} docs{{/if}}{{#if theme}} theme{{/if}}',
      'files/package.json.hbs': '{"description": {{json description}}, "version": {{json version}}}',
      'files/ci.yml.hbs': 'token: ${{ secrets.TOKEN }}\nname: {{yaml name}}\n',
      'files/a.ts.hbs': 'import { {{~pascal_case name~}} } from "x";',
    },
    ...['-d', `description=${description}`, '-d', 'version=3.10', '-d', 'docs=false'],
  );
  const files = project.files();
  expect(JSON.parse(files['package.json'])).toEqual({ description, version: '3.10' });
  expect(files).toMatchObject({
    'README.md': `${description} 3.10`,
    'ci.yml': 'token: ${{ secrets.TOKEN }}\nname: app\n',
    'a.ts': 'import {App} from "x";',
  });
});

test('a PNG is copied unchanged, CRLF stays CRLF, and a script stays executable', async () => {
  const png = Buffer.from('89504e470d0a1a0a00007b7b6e616d657d7d', 'hex');
  const template = folderWith({
    'files/a.png': png,
    'files/a.bat.hbs': '{{#if name}}\r\necho {{name}}\r\n{{/if}}\r\n',
    'files/run.hbs': 'x',
  });
  chmodSync(join(template, 'files/run.hbs'), 0o755);
  const { root, files } = await create(template);
  expect([readFileSync(join(root, 'a.png')), files()['a.bat'], statSync(join(root, 'run')).mode & 0o100]).toEqual([
    png,
    'echo app\r\n',
    0o100,
  ]);
});

describe('paths', () => {
  const template = { 'formwork.yaml': 'options: {file: {}}', 'files/{{file}}': '', 'files/README': '' };

  test.each([
    ['../escaped', 'leads outside the project'],
    ['readme', 'only in letter case'],
  ])('the answer %s is refused, and nothing is written', async (file, message) => {
    const { exitCode, stderr, cwd } = await create(template, '-d', `file=${file}`);
    expect([exitCode, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), []]);
  });

  test('a name that Windows cannot hold is pointed out', async () => {
    const { stdout, stderr } = await create(template, '-d', 'file=aux.txt');
    expect(stdout + stderr).toContain('Windows reserves the name aux.txt');
  });

  test('a file that is there and differs is not overwritten', async () => {
    const cwd = folderWith({ README: 'mine\n' });
    const { exitCode } = await formwork(cwd, [
      'create',
      '.',
      '--from',
      folderWith({ 'files/README': 'theirs\n', 'files/a': '' }),
    ]);
    expect([exitCode, readFiles(cwd), existsSync(join(cwd, '.formwork/recipe.yaml'))]).toEqual([
      1,
      { README: 'mine\n' },
      false,
    ]);
  });
});

describe('edits', () => {
  const targets = {
    'ci.yml': '# steps\nsteps:\n  - name: build # first\n    run: make\n',
    'a.toml': '[tool]\nx = 1 # one\n',
    'a.ini': '[main]\nx = 1\n',
    '.env': 'A=1\n',
    '.gitignore': 'dist\n',
    'app.ts': '// middleware\nlisten(3000);\n',
    'README.md': '# App\n',
  };
  const block = {
    'blocks/log/block.yaml': `
edits:
  - { merge: ci.yml, key: name, data: { steps: [{ name: build, shell: sh }, { name: log }] } }
  - { merge: a.toml, data: { tool: { y: 2 } } }
  - { merge: a.ini, data: { main: { y: 2 } } }
  - { merge: .env, data: { B: "{{name}}" } }
  - { merge: .gitignore, data: [dist, logs] }
  - { insert: app.ts, after: "// middleware", text: "use(log); // TODO: set a level" }
  - { replace: app.ts, find: "3000", text: port }
  - { section: README.md, name: parts, text: "- log" }
open: app.ts
notes: Logging is on in {{name}}.`,
  };
  const asTemplate = Object.fromEntries(Object.entries(targets).map(([path, text]) => [`files/${path}`, text]));

  test.each([
    ["a block's", { ...block, ...asTemplate }, {}],
    ["the user's own", { ...block, 'files/other': '' }, targets],
  ])('in %s files they are made once, and remove takes them back', async (_whose, template, own) => {
    const project = await create(template);
    writeFiles(project.root, own);
    const before = project.files();

    const { stdout } = await project.run('add', 'log');
    const after = project.files();
    expect(parse(after['ci.yml']).steps).toEqual([{ name: 'build', run: 'make', shell: 'sh' }, { name: 'log' }]);
    expect(after).toMatchObject({
      'a.toml': '[tool]\nx = 1 # one\ny = 2\n',
      'a.ini': '[main]\nx = 1\ny = 2\n',
      '.env': 'A=1\nB=app\n',
      '.gitignore': 'dist\nlogs\n',
      'app.ts': '// middleware\nuse(log); // TODO: set a level\nlisten(port);\n',
      'README.md': expect.stringContaining('<!-- formwork:parts -->\n\n- log\n\n<!-- /formwork:parts -->'),
    });
    expect(stdout).toContain('app.ts:2');
    expect(stdout).toContain('Logging is on in app.');

    expect([(await project.run('update')).exitCode, project.files()]).toEqual([0, after]);
    expect([(await project.run('remove', 'log')).exitCode, project.files()]).toEqual([0, before]);
  });

  test("an anchor that the user's own file lacks is a conflict that shows the text", async () => {
    const project = await create({ ...block, 'files/other': '' });
    writeFiles(project.root, { ...targets, 'app.ts': 'listen(3000);\n' });
    const { exitCode, stdout, stderr } = await project.run('add', 'log');
    expect([exitCode, stdout + stderr]).toEqual([1, expect.stringContaining('use(log);')]);
    expect(project.files()['.env']).toBe('A=1\n');
  });
});

test('an item takes its choices from a file, repeats a file, swaps tokens and lands in its folder', async () => {
  const project = await create({
    'files/tables.txt': 'users\norders\n',
    'blocks/view/block.yaml': `
multiple: true
reserved: [index]
into: views
options: { tables: { type: multichoice, choicesFrom: { file: /tables.txt } } }
tokens: { __View__: "{{pascal_case item.name}}" }
rules: [{ match: "**", each: item.tables }]`,
    'blocks/view/files/__View__/{{each.value}}.ts': 'class __View__ {}',
  });
  expect((await project.run('add', 'view:index', '-d', 'view.index.tables=users')).stderr).toContain('reserved');
  expect((await project.run('add', 'view:admin', '-d', 'view.admin.tables=usres')).stderr).toContain(
    'Did you mean "users"?',
  );
  await project.run('add', 'view:admin', '-d', 'view.admin.tables=users,orders');
  expect(project.files()).toMatchObject({
    'views/Admin/users.ts': 'class Admin {}',
    'views/Admin/orders.ts': 'class Admin {}',
  });
});

test('an edit moves with a file that renames names, however much it changed', async () => {
  const project = await create({ 'files/a': 'one\ntwo\nthree\nfour\n' });
  writeFiles(project.root, { a: 'one\ntwo\nthree\nfour\nmine\n' });
  const next = folderWith({
    'formwork.yaml': 'renames: [{from: a, to: b}]',
    'files/b': 'quite another beginning\nand middle\nfour\n',
  });
  await project.run('update', '--from', next);
  expect(project.files()).toEqual({ b: 'quite another beginning\nand middle\nfour\nmine\n' });
});

test('a run lists the TODO lines that it added, the files to open and its notes', async () => {
  const project = await createFrom({
    'files/app': 'TODO old\ntwo\n',
    'blocks/a/block.yaml': 'edits: [{insert: app, text: "// TODO wire"}]\nopen: app\nnotes: Try {{name}}',
  });

  const { stdout } = await project.do('add', 'a');

  expect(stdout).toMatch(/To do\n +app:3 +\/\/ TODO wire\n\nOpen\n +app\n\nNext\n +Try app/);
});
