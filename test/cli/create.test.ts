import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith, readFiles } from '../support/folder.js';
import { formwork } from '../support/formwork.js';
import { createFrom, snapshot, workbench } from '../support/project.js';

const catalog = {
  'formwork.yaml': `name: shop
groups: [{ id: type, title: Project type, choose: one }, { id: parts, title: Parts, choose: any }]
presets: { service: { blocks: [api, "route:health"], answers: { owner: preset, port: 1 } } }
options:
  owner: { type: string, prompt: Who owns it? }
  port: { type: number, default: 80 }`,
  'files/about.hbs': '{{name}} {{owner}} {{port}}\n',
  'blocks/api/block.yaml': 'group: type\ndescription: An HTTP API',
  'blocks/cli/block.yaml': 'group: type\noptions: { binary: { type: string, default: tool } }',
  'blocks/route/block.yaml':
    'group: parts\nmultiple: true\nwhen: has("api")\noptions: { auth: { type: boolean, default: false } }',
  'blocks/route/files/{{item.name}}.hbs': '{{item.auth}}\n',
};

test('all that is missing is listed at once, each with its flag', async () => {
  const project = workbench(catalog);

  const { exitCode, stderr } = await project.create('-d', 'port=many');

  expect([exitCode, snapshot(project.root)]).toEqual([2, undefined]);
  expect(stderr).toMatch(
    /--with api\|cli +Project type\n +-d owner=TEXT +Who owns it\?\n +-d port=NUMBER +Give a number/,
  );
});

test('-d ranks over the answers file, that over the preset, and that over saved defaults', async () => {
  const project = workbench(catalog);
  const env = { FORMWORK_HOME: folderWith({ 'config.json': '{"defaults": {"owner": "saved", "port": "4"}}' }) };
  const file = join(
    folderWith({ 'a.yaml': 'owner: file\n_blocks: ["route:users"]\nroute: { users: { auth: Yes } }\n' }),
    'a.yaml',
  );
  const about = async (name, ...words) => {
    await formwork(project.folder, ['create', name, '--from', './template', ...words], { env });
    return readFiles(join(project.folder, name));
  };

  expect(await about('a', '--with', 'api')).toEqual({ about: 'a saved 4\n' });
  expect(await about('b', '--preset', 'service')).toEqual({ about: 'b preset 1\n', health: 'false\n' });
  expect(await about('c', '--preset', 'service', '--answers', file, '-d', 'port=3')).toEqual({
    about: 'c file 3\n',
    health: 'false\n',
    users: 'true\n',
  });
});

test.each([
  [['--with', 'api', '-d', 'onwer=x'], 'Did you mean "owner"?'],
  [['--with', 'api', '--with', 'cli'], 'api and cli cannot go together'],
  [['--with', 'cli', '--with', 'route:a', '-d', 'owner=x'], 'route:a cannot be added'],
  [['--preset', 'servise'], 'Did you mean "service"?'],
  [['-d', 'owner'], 'KEY=VALUE'],
  [['--answers', 'nowhere.yaml'], 'nowhere.yaml: There is no such answers file'],
  [['--wiht', 'api'], 'Did you mean --with?'],
])('%j exits 2 and says why', async (words, message) => {
  const { exitCode, stderr } = await workbench(catalog).create(...words);

  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('an answer for a block that is not chosen is pointed out', async () => {
  const { exitCode, stderr } = await workbench(catalog).create('--with', 'api', '-d', 'owner=x', '-d', 'binary=y');

  expect([exitCode, stderr]).toEqual([0, expect.stringContaining('binary is not used')]);
});

test('the dry run gives the plan that the real run carries out, and its diff applies with git', async () => {
  const project = workbench({ ...catalog, 'files/run.sh': 'true' });
  chmodSync(join(project.template, 'files/run.sh'), 0o755);
  const words = ['--preset', 'service'];
  const patched = folderWith();

  const planned = JSON.parse((await project.create(...words, '--dry-run', '--json')).stdout);
  await execa('git', ['apply'], { cwd: patched, input: (await project.create(...words, '--diff')).stdout });
  expect(existsSync(project.root)).toBe(false);
  const applied = JSON.parse((await project.create(...words, '--json')).stdout);

  expect(planned).toMatchObject({ version: 1, applied: false, tasks: [], warnings: [] });
  expect(planned.files).toContainEqual({ path: 'health', action: 'create', blocks: ['route:health'] });
  expect(applied).toMatchObject({ ...planned, applied: true });
  expect(snapshot(project.root)).toMatchObject(snapshot(patched));
  expect(readFiles(patched)).toEqual(project.files());
});

test('an existing file that differs is never overwritten silently', async () => {
  const project = workbench({ 'files/a': 'template\n', 'files/b': 'b\n' });
  project.write('a', 'mine\n');

  const { exitCode } = await project.create();

  expect([exitCode, readdirSync(project.root), project.read('a')]).toEqual([1, ['a'], 'mine\n']);
});

test('a project cannot be created twice, or over a file', async () => {
  const project = await createFrom({ 'files/a': 'a\n' });

  expect((await project.create()).stderr).toContain('a formwork project already');
  expect((await project.run('create', 'a/b', '--from', '../template')).stderr).toContain('a is a file');
});

test('an error is one JSON document too, and has a stack trace only with --debug', async () => {
  const project = workbench({ 'files/a.hbs': '\n{{nope}}' });

  const { exitCode, stdout, stderr } = await project.create('--json');

  expect([exitCode, JSON.parse(stdout)]).toMatchObject([2, { version: 1, applied: false, error: { line: 2 } }]);
  expect(stderr).not.toContain('    at ');
  expect((await project.create('--debug')).stderr).toContain('    at ');
});

test('control characters in a template do not reach the terminal', async () => {
  const project = workbench({ 'formwork.yaml': 'notes: "\\e]0;title\\a"', 'files/a': '' });

  expect((await project.create()).stdout).toContain('␛]0;title␇');
});

test('list, info, --help and --version', async () => {
  const { folder } = workbench(catalog);
  const output = async (...words) => (await formwork(folder, words)).stdout;

  expect(await output('list', '--from', './template')).toMatch(/Project type \(exactly one\)\n +api +An HTTP API/);
  expect(await output('info', 'route', '--from', './template')).toMatch(/ route\.NAME\.auth +boolean/);
  expect(await output('create', '--help')).toContain('--on-conflict');
  expect(await output('--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect((await formwork(folder, ['craete'])).stderr).toContain('Did you mean "create"?');
});

test('what was chosen in the editor outlives a run that stops', async () => {
  const project = workbench({
    'formwork.yaml': 'options: { a: { type: string, default: old } }',
    'files/a': 'template\n',
  });
  project.write('a', 'mine\n');
  const words = ['create', 'app', '--from', './template', '--edit'];

  const { exitCode, stderr } = await formwork(project.folder, words, {
    env: { FORMWORK_EDITOR: 'echo "set a = new" >>' },
  });

  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringContaining('formwork create app --from ./template -d a=new --yes'),
  ]);
});
