import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { executable, formwork } from '../support/formwork.js';
import { createFrom, workbench } from '../support/project.js';
import { formworkInTerminal } from '../support/terminal.js';

const catalog = {
  'formwork.yaml': `groups: [{ id: parts, title: Parts, choose: any }]
options:
  token: { type: secret, prompt: The token? }
  motto: { type: string, prompt: The motto?, default: none }`,
  'files/about.hbs': '{{motto}} {{token}}\n',
  'blocks/extra/block.yaml': 'title: Extra\ngroup: parts',
  'blocks/extra/files/extra': 'extra\n',
};
const MOTTO = `Tom's "R&D" $(x) <tool>`;

function bench(template) {
  const project = workbench(template);
  const env = { FORMWORK_HOME: folderWith() };
  const open = (...words) => formworkInTerminal(project.folder, ['create', ...words, '--from', './template'], { env });
  return { ...project, env, open };
}

async function toReview(wizard) {
  await wizard.waitFor('[Parts]');
  wizard.press('space', 'enter');
  await wizard.waitFor('The token?');
  wizard.type(`hunter2\r${MOTTO}\r`);
  await wizard.waitFor('[Review]');
}

async function finish(wizard) {
  wizard.press('a');
  await wizard.waitFor(/Created|Changed/);
  wizard.press('enter');
  await wizard.waitFor('To repeat this');
  expect((await wizard.exited).exitCode).toBe(0);
}

test('the command that the wizard prints gives the same project, and holds no secret', async () => {
  const project = bench(catalog);
  const wizard = project.open('app');
  await toReview(wizard);
  await finish(wizard);
  const files = project.files();
  project.remove('');

  const [command] = /formwork create .*--yes/.exec(wizard.text());
  await execa('sh', ['-c', `formwork() { "$NODE" "$BIN" "$@"; }; ${command}`], {
    cwd: project.folder,
    env: { NODE: process.execPath, BIN: executable, TOKEN: 'hunter2' },
  });

  expect(files).toEqual({ about: `${MOTTO} hunter2\n`, extra: 'extra\n' });
  expect(project.files()).toEqual(files);
  expect(wizard.output()).not.toContain('hunter2');
});

test('a wizard that was killed offers to resume, without its secrets', async () => {
  const project = bench(catalog);
  const killed = project.open('app');
  await toReview(killed);
  await expect.poll(() => JSON.stringify(readFiles(project.env.FORMWORK_HOME)), { timeout: 30_000 }).toContain('R&D');
  killed.kill('SIGKILL');
  expect(JSON.stringify(readFiles(project.env.FORMWORK_HOME))).not.toContain('hunter2');

  const wizard = project.open('app');
  await wizard.waitFor('You left this wizard unfinished');
  wizard.press('enter');
  await wizard.waitFor('[x] Extra');
  wizard.press('enter');
  await wizard.waitFor('The token?');
  wizard.type('again\r\r');
  await wizard.waitFor('[Review]');
  await finish(wizard);

  expect(project.files()).toEqual({ about: `${MOTTO} again\n`, extra: 'extra\n' });
  expect(readFiles(project.env.FORMWORK_HOME)).toEqual({});
});

test('a preset that was saved in the review works with --preset', async () => {
  const project = bench(catalog);
  const wizard = project.open('app');
  await toReview(wizard);
  wizard.type('Smine\r');
  await wizard.waitFor(/saved/i);
  wizard.press('ctrl+c');
  await wizard.exited;

  await formwork(project.folder, ['create', 'other', '--from', './template', '--preset', 'mine', '-d', 'token=t'], {
    env: project.env,
  });

  expect(readFiles(join(project.folder, 'other'))).toEqual({ about: `${MOTTO} t\n`, extra: 'extra\n' });
  expect(JSON.stringify(readFiles(project.env.FORMWORK_HOME))).not.toContain('hunter2');
});

test('consent is remembered for that source and those commands only', async () => {
  const withTask = (word) => ({
    'formwork.yaml': `tasks: [{ run: [node, -e, 'fs.writeFileSync("${word}", "")'] }]`,
    'files/a': '',
  });
  const project = bench(withTask('ran'));
  const wizard = project.open('app');
  await wizard.waitFor('[Review]');
  wizard.press('a');
  await wizard.waitFor(/wants to run/);
  wizard.press('y');
  await wizard.waitFor('Created');
  wizard.press('enter');
  await wizard.exited;
  const unasked = async (name, from) =>
    (await formwork(project.folder, ['create', name, '--from', from], { env: project.env })).exitCode;
  writeFiles(join(project.folder, 'twin'), withTask('ran'));

  expect(project.files()).toHaveProperty('ran');
  expect([await unasked('same', './template'), await unasked('elsewhere', './twin')]).toEqual([0, 2]);
  project.publish(withTask('other'));
  expect(await unasked('changed', './template')).toBe(2);
});

test('with several catalogs a picker comes first, and a broken one says why', async () => {
  const folder = folderWith({ 'good/files/marker.txt': 'a\n', 'bad/formwork.yaml': 'nmae: bad' });
  const catalogs = { broken: { source: join(folder, 'bad') }, team: { source: join(folder, 'good') } };
  const env = { FORMWORK_HOME: folderWith({ 'config.json': JSON.stringify({ catalogs }) }) };
  const wizard = formworkInTerminal(folder, ['create', 'app'], { env });

  await wizard.waitFor('builtin');
  wizard.press('enter');
  await wizard.waitFor('broken does not load');
  wizard.press('up');
  await wizard.waitFor('nmae');
  wizard.type('team\r');

  expect(await wizard.waitFor('marker.txt')).toContain('[Review]');
});

test('update asks only the new question', async () => {
  const options = 'options:\n  old: { type: string, prompt: The old one?, default: x }\n';
  const project = await createFrom({ 'formwork.yaml': options, 'files/a.hbs': '{{old}}\n' });
  project.publish({
    'formwork.yaml': `${options}  fresh: { type: string, prompt: The new one? }`,
    'files/a.hbs': '{{old}} {{fresh}}\n',
  });
  const wizard = formworkInTerminal(project.root, ['update']);

  await wizard.waitFor('The new one?');
  wizard.type('y\r');
  await wizard.waitFor('[Review]');
  await finish(wizard);

  expect(project.read('a')).toBe('x y\n');
  expect(wizard.text()).toContain('formwork update -d fresh=y --yes');
});

test('--on-conflict stop opens no resolver', async () => {
  const project = await createFrom({ 'files/a': 'old\n' });
  project.write('a', 'mine\n');
  project.publish({ 'files/a': 'new\n' });

  const terminal = formworkInTerminal(project.root, ['update', '--on-conflict', 'stop']);

  await terminal.waitFor('Nothing was written');
  expect((await terminal.exited).exitCode).toBe(1);
});
