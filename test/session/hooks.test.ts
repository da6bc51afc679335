import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { openAdopt } from '../../src/commands/adopt/adopt.js';
import { openCreate } from '../../src/commands/create.js';
import { status } from '../../src/commands/status.js';
import { openUpdate } from '../../src/commands/update.js';
import { contextOf } from '../../src/session/context.js';
import { textOf } from '../../src/tree/text.js';
import { folderWith, readFiles, writeFiles } from '../support/folder.js';
import { PROJECT } from '../support/foreign.js';
import { formwork } from '../support/formwork.js';
import { useBarePython } from '../support/python.js';

beforeEach(useBarePython);

const HOOK = 'hooks/post_gen_project.py';
const LINES = 'one\ntwo\nthree\n';
const SHOP = {
  'cookiecutter.json': '{"slug": "app", "docker": "n"}',
  [`${PROJECT}/docker/Dockerfile`]: 'FROM a\n',
  [`${PROJECT}/docker/db.env`]: 'PASSWORD=CHANGE_ME\n',
  [`${PROJECT}/gitignore`]: LINES,
  [`${PROJECT}/app.env`]: `KEY=CHANGE_ME\n${LINES}`,
  [HOOK]: `import os, pathlib, secrets
from cookiecutter.utils import rmtree
for file in map(pathlib.Path, ["app.env", "docker/db.env"]):
    file.write_text(file.read_text().replace("CHANGE_ME", secrets.token_urlsafe(24)))
os.rename("gitignore", ".gitignore")
if "{{ cookiecutter.docker }}" == "n":
    rmtree("docker")
`,
};
const NEXT = {
  [`${PROJECT}/gitignore`]: `${LINES}four\n`,
  [`${PROJECT}/app.env`]: `KEY=CHANGE_ME\n${LINES}four\n`,
  [`${PROJECT}/docker/compose.yml`]: 'new\n',
};
const TRUST = { trust: true };

function bench(files) {
  const cwd = folderWith({});
  const [template, root] = [join(cwd, 'template'), join(cwd, 'app')];
  writeFiles(template, files);
  const context = (settings) => contextOf({ cwd, ...settings });
  const run = async (opening, options) => {
    const session = await opening;
    return session.apply(session.plan(session.initial), options);
  };
  const open = (settings, request) => openCreate(context(settings), 'app', { from: './template', ...request });
  return {
    cwd,
    root,
    open,
    create: (settings, request, options) => run(open(settings, request), options),
    update: (settings, request = {}) => run(openUpdate(context(settings), root, request)),
    adopt: () => run(openAdopt(context({ ...TRUST, cwd: root }), root, { from: template })),
    status: (settings) => status(context(settings), root),
    publish: (more) => writeFiles(template, more),
    write: (more) => writeFiles(root, more),
    files: () => readFiles(root),
  };
}

/** A project whose hook has run, with the base as it was rendered. */
async function madeWithoutRehearsal() {
  const project = bench(SHOP);
  await project.create({ noTasks: true });
  for (const path of ['docker', 'gitignore']) rmSync(join(project.root, path), { recursive: true });
  project.write({ '.gitignore': `mine\n${LINES}`, 'app.env': `KEY=${'k'.repeat(32)}\n${LINES}` });
  return project;
}

test('the plan, the project and the base are as the hook leaves them, and answers bring and take files', async () => {
  const project = bench(SHOP);
  const { files } = await project.create(TRUST);
  const created = project.files();
  expect(files.map(({ path }) => path)).toEqual(['.gitignore', 'app.env']);
  expect(created).toEqual({ '.gitignore': LINES, 'app.env': expect.stringMatching(/^KEY=[\w-]{32}\n/) });
  expect(await project.status()).toMatchObject({ edited: [], deleted: [], layers: [{ outdated: false }] });
  expect((await project.update(TRUST)).written).toBe(false);

  await project.update(TRUST, { answers: { docker: 'y' } });
  const brought = { 'docker/Dockerfile': 'FROM a\n', 'docker/db.env': expect.stringMatching(/^PASSWORD=[\w-]{32}\n$/) };
  expect(project.files()).toEqual({ ...created, ...brought });
});

test("without consent an update runs nothing, and keeps to the hook's work", async () => {
  const project = bench(SHOP);
  await project.create(TRUST);
  const created = project.files();
  project.publish({ ...NEXT, [HOOK]: 'open("unseen", "w")' });

  const { warnings } = await project.update();
  expect(project.files()).toEqual({ '.gitignore': `${LINES}four\n`, 'app.env': `${created['app.env']}four\n` });
  expect(warnings).toEqual([expect.stringMatching(/hooks were not tried.*--trust/)]);

  project.publish({ [`${PROJECT}/app.env`]: `KEY=new-CHANGE_ME\n${LINES}four\n` });
  expect((await project.update()).warnings[1]).toMatch(/^app.env: the template's change waits/);
  expect(project.files()['app.env']).toBe(`${created['app.env']}four\n`);
});

test("a base from before rehearsals takes the hook's work in, and no file is lost or regained", async () => {
  const project = await madeWithoutRehearsal();
  project.publish(NEXT);

  await project.update(TRUST);
  expect(project.files()).toEqual({
    '.gitignore': `mine\n${LINES}four\n`,
    'app.env': `KEY=${'k'.repeat(32)}\n${LINES}four\n`,
  });
  expect(await project.status()).toMatchObject({ edited: ['.gitignore'], deleted: [] });
});

test('a project whose hook never ran goes on without it', async () => {
  const project = bench(SHOP);
  await project.create({ noTasks: true });
  const created = project.files();

  await project.update(TRUST);
  expect(project.files()).toEqual(created);
});

test("adopt puts nothing of the hook's down to the owner", async () => {
  const project = await madeWithoutRehearsal();
  rmSync(join(project.root, '.formwork'), { recursive: true });
  await project.adopt();
  expect(await project.status()).toMatchObject({ edited: ['.gitignore'], deleted: [] });
});

test('to agree to a rehearsal is not to agree to the real run, and skipping that writes what was shown', async () => {
  const project = bench(SHOP);
  const [agreed, shown] = [new Set(), []];
  const consents = { has: (digest) => agreed.has(digest), add: async (digest) => agreed.add(digest) };
  const session = await project.open({ consents, ask: { consent: async (_, code) => shown.push(code) > 0 } });
  const plan = session.plan(session.initial);
  expect(JSON.stringify(shown)).toContain('token_urlsafe');
  expect(plan.needsConsent).toBe(true);

  await session.apply(plan, { tasks: 'skip' });
  expect(project.files()).toEqual({ '.gitignore': LINES, 'app.env': expect.stringMatching(/^KEY=[\w-]{32}\n/) });
});

test('a hurried preview does as the hook last did, until the rehearsal is done', async () => {
  const session = await bench(SHOP).open(TRUST);
  const paths = ({ files }) => files.map(({ path }) => path);
  const docker = { ...session.initial, answers: { docker: 'y' } };
  const settled = paths(session.preview(session.initial));

  const guess = session.preview(docker, { hurried: true });
  expect(paths(guess)).toEqual(settled);
  await guess.rendering.outdated;
  const exact = session.preview(docker, { hurried: true });
  expect(paths(exact)).toContain('docker/Dockerfile');
  expect(textOf(exact.rendering.tree.get('app.env'))).toEqual(textOf(guess.rendering.tree.get('app.env')));
});

test('a file of the user that the hook meets is named, and a copy is kept', async () => {
  const project = bench(SHOP);
  project.write({ '.gitignore': 'mine\n' });
  const { warnings } = await project.create(TRUST);
  expect(warnings).toEqual([expect.stringMatching(/^.gitignore: a hook will change/)]);
  expect(readFileSync(join(project.root, '.formwork/local/rescued/before-hooks/.gitignore'), 'utf8')).toBe('mine\n');
});

test('a hook that asks gets standard input in the real run, and leaves the JSON alone', async () => {
  const hook =
    'from cookiecutter.prompt import read_user_variable\nopen("reply", "w").write(read_user_variable("Name", "x"))';
  const { cwd, root } = bench({ ...SHOP, [HOOK]: hook });
  const words = ['create', 'app', '--from', './template', '--trust', '--json'];
  const { stdout, stderr } = await formwork(cwd, words, { stdin: 'pipe', input: 'typed\n' });

  expect(readFileSync(join(root, 'reply'), 'utf8')).toBe('typed');
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringMatching(/asks a question/)]);
  expect(stderr).toContain('Name [x]:');
});

const replacing = (from, to) =>
  `python3 -c "import pathlib, secrets; f = pathlib.Path('a'); f.write_text(f.read_text().replace('${from}', ${to}))"`;
const withTasks = (tasks, a) => ({ 'copier.yml': `_tasks: ${JSON.stringify(tasks)}\n`, a, 'tmp.txt': '' });

test("a task's edits are not the owner's, in one update after another", async () => {
  const tasks = [replacing('TITLE', "'Shop'"), replacing('CHANGE_ME', 'secrets.token_hex(8)'), 'rm -f tmp.txt'];
  const project = bench(withTasks(tasks, `About TITLE\nkey CHANGE_ME\n${LINES}`));
  await project.create(TRUST);
  expect(await project.status(TRUST)).toMatchObject({ edited: [], deleted: [] });
  const created = project.files().a;
  project.write({ a: `${created}mine\n` });

  for (const word of ['Welcome to', 'Meet']) {
    project.publish({ a: `${word} TITLE\nkey CHANGE_ME\n${LINES}` });
    await project.update(TRUST);
    expect(project.files().a).toBe(`${created.replace('About', word)}mine\n`);
  }
  expect(await project.status(TRUST)).toMatchObject({ edited: ['a'], deleted: [] });
  expect(existsSync(join(project.root, 'tmp.txt'))).toBe(false);
});

test.each([
  ['does not run again', { when: "{{ _copier_operation == 'copy' }}" }, 'About Shop\n', TRUST],
  ['is turned off', {}, 'About Shop\n', { noTasks: true }],
  ['had its line edited by the owner', {}, 'About my Shop\n', TRUST],
])('where the task %s, the conflict stays', async (_, more, mine, settings) => {
  const project = bench(withTasks([{ command: replacing('TITLE', "'Shop'"), ...more }, 'echo'], 'About TITLE\n'));
  await project.create(TRUST);
  project.write({ a: mine });
  project.publish({ a: 'Meet TITLE\n' });
  await expect(project.update(settings)).rejects.toThrow(/conflicts in:\n {2}a/);
});
