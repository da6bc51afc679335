import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';

test('init starts a catalog that passes its checks, and whose project passes its tests', async () => {
  const cwd = folderWith({ 'kit/LICENSE': 'mine' });
  for (const tool of ['init', 'check', 'test'])
    expect((await formwork(cwd, ['template', tool, 'kit'])).exitCode).toBe(0);
  await formwork(cwd, ['create', 'demo', '--from', './kit']);
  expect((await execa(process.execPath, ['--test'], { cwd: join(cwd, 'demo') })).stdout).toContain('it has a title');

  const before = readFiles(join(cwd, 'kit'));
  expect(JSON.parse(before['schemas/block.schema.json']).properties).toHaveProperty('fills');
  expect(await formwork(cwd, ['template', 'init', 'kit'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('already holds'),
  });
  expect(readFiles(join(cwd, 'kit'))).toEqual({ ...before, LICENSE: 'mine' });
});

test('the built-in catalog passes the check', async () => {
  const { stdout } = await formwork(fileURLToPath(new URL('../../templates', import.meta.url)), [
    'template',
    'check',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ passed: true, problems: [] });
});

test('the command that check prints shows the fault', async () => {
  const cwd = folderWith({
    'kit/formwork.yaml': 'options: {docs: {default: false}}',
    'kit/files/a.toml.hbs': '{{#if docs}}a = {{name}}{{/if}}',
  });
  const { exitCode, stdout } = await formwork(cwd, ['template', 'check', 'kit']);
  expect(exitCode).toBe(1);
  const words = /See it: formwork (.*)/.exec(stdout)[1].split(' ');
  expect(await formwork(cwd, words)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('a.toml does not parse'),
  });
});

test("check runs a catalog's code only with --trust", async () => {
  const cwd = folderWith({ 'formwork.js': 'export const helpers = { one: () => 1 };', 'files/a.hbs': '{{one}}' });
  expect(await formwork(cwd, ['template', 'check'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('--trust'),
  });
  expect((await formwork(cwd, ['template', 'check', '--trust'])).exitCode).toBe(0);
});

const kit = {
  'formwork.yaml':
    'groups: [{id: features}]\noptions: {key: {generate: 4}}\ncomputed: {url: "db://{{key}}"}\npresets: {full: {blocks: [docs]}}',
  'files/a.txt.hbs': '{{name}} {{date}} {{user.name}} {{url}}\n{{slot "a"}}\n',
  'blocks/lint/block.yaml': 'group: features\ndefault: true\nfills: {a: lint}',
  'blocks/docs/block.yaml': 'group: features\nneeds: [site]',
  'blocks/site/files/site/index': 'site\n',
  'blocks/glue/block.yaml': "when: has('docs') && has('lint')",
};

describe('test', () => {
  test('it fails with a diff until the expected files are updated', async () => {
    const cwd = folderWith({ ...kit, 'tests/one/answers.yaml': '_preset: full\n_without: [lint]' });
    const run = (...words) => formwork(cwd, ['template', 'test', ...words]);
    expect((await run('--update')).stdout).toContain('updated  one');
    const expected = join(cwd, 'tests/one/expected');
    expect(readFiles(expected)).toEqual({
      'a.txt': 'example-app 2025-01-31 Example User db://xxxx\n',
      'site/index': 'site\n',
    });
    expect((await run()).exitCode).toBe(0);

    writeFiles(cwd, { 'tests/one/answers.yaml': '' });
    const failed = await run();
    expect(failed.exitCode).toBe(1);
    expect(failed.stdout).toMatch(/\n\+lint\n.*deleted file.*\n-site\n/s);
    await run('--update');
    expect(Object.keys(readFiles(expected))).toEqual(['a.txt']);
    chmodSync(join(expected, 'a.txt'), 0o755);
    expect((await run()).stdout).toContain('old mode 100755');
  });

  test('a case that cannot be rendered keeps its expected files, and the others go on', async () => {
    const cwd = folderWith({
      ...kit,
      'tests/bad/answers.yaml': 'kye: 1',
      'tests/bad/expected/a': 'a',
      'tests/good/answers.yaml': '',
    });
    const { exitCode, stdout } = await formwork(cwd, ['template', 'test', '--update', '--json']);
    expect(JSON.parse(stdout).cases).toMatchObject([
      { status: 'failed', problem: expect.stringContaining('"key"') },
      { status: 'updated' },
    ]);
    expect([exitCode, readFileSync(join(cwd, 'tests/bad/expected/a'), 'utf8')]).toEqual([1, 'a']);
  });

  test('a catalog without cases does not pass', async () => {
    expect((await formwork(folderWith(kit), ['template', 'test'])).exitCode).toBe(2);
  });
});

describe('explain', () => {
  test('it shows the values without secrets, and why each block is in or out', async () => {
    const { stdout } = await formwork(folderWith(kit), [
      'template',
      'explain',
      '--with',
      'docs',
      '--without',
      'lint',
      '-d',
      'key=hunter2',
    ]);
    expect(stdout.replace(/ +/g, ' ').split('\n')).toEqual(
      expect.arrayContaining([
        ' key answer "********"',
        ' url computed "db://********"',
        ' in docs picked',
        ' in site needed by docs',
        ' out lint dropped',
        ' out glue Needs lint',
        ' site/index site',
      ]),
    );
  });

  test("in a project it reads the recipe, and names a file's blocks", async () => {
    const cwd = folderWith();
    await formwork(cwd, ['create', 'app', '--from', folderWith(kit), '--with', 'docs']);
    const { stdout } = await formwork(join(cwd, 'app/site'), ['template', 'explain', '../a.txt', '--json']);
    const [{ files, variables }] = JSON.parse(stdout).catalogs;
    expect([files, variables[0]]).toEqual([
      [{ path: 'a.txt', blocks: ['', 'lint'] }],
      { name: 'name', value: 'app', from: 'answer' },
    ]);
    expect((await formwork(join(cwd, 'app'), ['template', 'explain', 'a.text'])).stderr).toContain(
      'Did you mean "a.txt"?',
    );
  });
});

test('a project that is extracted and created again is the same', async () => {
  const files = { '.gitignore': 'dist\n', 'my_app/main.py': 'print(f"{{MyApp}}")\n' };
  const cwd = folderWith();
  writeFiles(join(cwd, 'project'), { ...files, 'dist/x': '' });
  expect((await formwork(cwd, ['template', 'extract', 'project', 'kit', '--name', 'my-app'])).stdout).toContain(
    '2 files',
  );
  await formwork(cwd, ['create', 'my-app', '--from', './kit']);
  expect(readFiles(join(cwd, 'my-app'))).toEqual(files);
});
