import { expect, test } from 'vitest';
import { committed } from '../support/in-process.js';
import { createFrom, workbench } from '../support/project.js';

const SECRET = 'hunter"2 \\ $&';
const manifest = 'options:\n  token: { type: secret }\n  url: { type: string, default: "db://{{token}}@host" }\n';
const template = (settings = 'a = 1\nTOKEN = {{json token}}\nb = 2\n', more = {}) => ({
  'formwork.yaml': manifest,
  'files/settings.py.hbs': settings,
  ...more,
});

test('a secret reaches its files, quoted as the template says, and nothing else', async () => {
  const project = workbench(template(undefined, { 'files/url.hbs': '{{url}}\n' }));

  const preview = await project.create('-d', `token=${SECRET}`, '--diff', '--json');
  const real = await project.create('-d', `token=${SECRET}`, '--json');

  expect(project.files()).toEqual({
    'settings.py': `a = 1\nTOKEN = ${JSON.stringify(SECRET)}\nb = 2\n`,
    url: `db://${SECRET}@host\n`,
  });
  expect(preview.stdout).toContain('TOKEN = \\"********\\"');
  expect([preview.stdout, real.stdout, real.stderr, committed(project)].join()).not.toContain('hunter');
});

test('a change right beside a secret merges without asking for it, and no diff shows it', async () => {
  const project = await createFrom(template(), '-d', `token=${SECRET}`);
  project.publish(template('a = 11\nTOKEN = {{json token}}\nb = 22\n'));

  const preview = await project.do('update', '--diff');
  await project.do('update');
  project.write('settings.py', `${project.read('settings.py')}mine = 3\n`);
  const own = await project.do('diff');

  expect(project.read('settings.py')).toBe(`a = 11\nTOKEN = ${JSON.stringify(SECRET)}\nb = 22\nmine = 3\n`);
  expect(own.stdout).toContain('+mine = 3');
  expect(preview.stdout + own.stdout + committed(project)).not.toContain('hunter');
});

test('a secret in its place is not reported as an edit', async () => {
  const project = await createFrom(template(), '-d', `token=${SECRET}`);

  expect((await project.json('status')).projects[0]).toMatchObject({ edited: [], layers: [{ outdated: false }] });
  expect((await project.do('diff')).stdout).toBe('');
});

test('new text that needs the secret asks for it, and no placeholder is written', async () => {
  const project = await createFrom(template(), '-d', 'token=hunter2');

  const { exitCode, stderr } = await project.updateTo(template(undefined, { 'files/loud.hbs': '{{upper token}}\n' }));

  expect([exitCode, Object.keys(project.files())]).toEqual([2, ['settings.py']]);
  expect(stderr).toContain('-d token=SECRET');
  await project.do('update', '-d', 'token=hunter2');
  expect(project.read('loud')).toBe('HUNTER2\n');
});

test('a generated secret is random, and one that an edit puts in the user’s file keeps its quoting', async () => {
  const files = {
    'formwork.yaml': `options: { key: { type: secret, generate: 24 }, token: { type: secret } }
edits: [{ merge: config.json, data: { key: "{{key}}", token: "{{token}}" } }]`,
  };
  const [first, second] = [
    await createFrom(files, '-d', `token=${SECRET}`),
    await createFrom(files, '-d', 'token=other'),
  ];

  const config = JSON.parse(first.read('config.json'));
  expect(config).toEqual({ key: expect.stringMatching(/^[A-Za-z0-9]{24}$/), token: SECRET });
  expect(JSON.parse(second.read('config.json')).key).not.toBe(config.key);
  expect(committed(first)).not.toContain(config.key);
  expect((await first.do('update')).stdout).toBe('Already up to date.\n');
});

test('a task gets the secret, and its command and output are masked', async () => {
  const script = 'console.log(process.argv[1]); require("fs").writeFileSync("got", process.argv[1])';
  const project = workbench({
    'formwork.yaml': `${manifest}tasks: [{ run: [node, -e, '${script}', "{{token}}"] }]`,
    'files/a': '',
  });

  const refused = await project.create('-d', 'token=hunter2');
  const { stdout, stderr } = await project.create('-d', 'token=hunter2', '--trust', '--json');

  expect(project.read('got')).toBe('hunter2');
  expect(refused.stderr + stdout + stderr).not.toContain('hunter2');
});

test('a secret cannot be part of a path', async () => {
  const project = workbench({ 'formwork.yaml': manifest, 'files/{{token}}.txt': 'a' });

  expect((await project.create('-d', 'token=hunter2')).exitCode).toBe(2);
});
