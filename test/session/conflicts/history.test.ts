import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openUpdate } from '../../../src/commands/update.js';
import { apply, plan } from '../../../src/index.js';
import { sourceFinder } from '../../../src/session/conflicts/source-paths.js';
import { contextOf } from '../../../src/session/context.js';
import { entriesBetween } from '../../../src/sources/changelog.js';
import { folderWith, writeFiles } from '../../support/folder.js';
import { workbench } from '../../support/project.js';

/** Git is told to take the template's folder for it. */
const REMOTE = 'https://example.invalid/template.git';

/** A project at v1.0.0 of a template that has gone on by these commits, to v1.1.0. */
async function behind(...commits) {
  const home = folderWith();
  vi.stubEnv('FORMWORK_HOME', home);
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(home, 'gitconfig'));
  vi.stubEnv('GIT_ALLOW_PROTOCOL', 'file');
  onTestFinished(() => void vi.unstubAllEnvs());
  const project = workbench({ 'files/a.txt': 'a\n', 'files/dot_b.hbs': 'b\n' });
  const git = (...words) => execFileSync('git', words, { cwd: project.template, stdio: 'pipe' });
  const commit = (subject) => [git('add', '-A'), git('commit', '-m', subject)];
  git('config', '--global', `url.${project.template}.insteadOf`, REMOTE);
  git('init');
  commit('Start');
  git('tag', 'v1.0.0');
  await apply(await plan('create', project.root, { from: REMOTE }));
  for (const [subject, files] of commits) {
    writeFiles(project.template, files);
    commit(subject);
  }
  git('tag', 'v1.1.0');
  const shelves = join(home, 'cache/git');
  return {
    ...project,
    open: (offline = false) => openUpdate(contextOf({ cwd: project.root, offline }), project.root, {}),
    isFetched: () => existsSync(shelves) && readdirSync(shelves, { recursive: true }).join().includes('history-'),
  };
}

const COMMITS = [
  ['Change a', { 'files/a.txt': 'theirs\n' }],
  ['Change b, café', { 'files/dot_b.hbs': 'b2\n', 'a.txt': "the template's own\n" }],
];

test('the history is fetched when it is asked for, and then serves offline', async () => {
  const project = await behind(...COMMITS);
  const first = await project.open();
  expect(await (await project.open(true)).history.news()).toBeUndefined();
  expect(project.isFetched()).toBe(false);
  expect((await first.history.news()).lines).toEqual(['- Change b, café', '- Change a']);
  expect(project.isFetched()).toBe(true);

  const second = await project.open(true);
  const commitsOf = await second.history.commits();
  const subjects = second
    .plan(second.initial)
    .files.map((file) => [file.path, commitsOf(file).map(({ subject }) => subject)]);
  expect(Object.fromEntries(subjects)).toEqual({ 'a.txt': ['Change a'], '.b': ['Change b, café'] });
});

test('an update goes on where the history is out of reach', async () => {
  const project = await behind(...COMMITS);
  const { history } = await project.open();
  renameSync(project.template, `${project.template}-gone`);
  expect([await history.news(), await history.commits()]).toEqual([undefined, undefined]);
});

test.each([
  ['## 1.1.0\n- Faster\n## 1.0.0\n- First\n', ['## 1.1.0', '- Faster'], false],
  ['## March\n- Faster\n', ['## March', '- Faster'], true],
])('the changelog %j goes before the commits', async (text, lines, isFetched) => {
  const project = await behind(['Log it', { 'CHANGELOG.md': text }]);
  expect((await (await project.open()).history.news()).lines).toEqual(lines);
  expect(project.isFetched()).toBe(isFetched);
});

test('JSON has the commits and the conflicts, and `suggested` lists what it decides', async () => {
  const project = await behind(['Add two', { 'files/a.txt': 'a\ntwo\n', 'files/dot_b.hbs': 'theirs\n' }]);
  project.write('a.txt', 'a\none\n');
  project.write('.b', 'mine\n');
  const { files } = await project.json('update');
  expect(files).toMatchObject([
    { path: '.b', conflicts: [{ kind: 'same-words', suggestion: null, reason: 'You both changed the same words.' }] },
    {
      conflicts: [{ suggestion: 'both' }],
      commits: [{ id: expect.stringMatching(/^[\da-f]{40}$/), subject: 'Add two' }],
    },
  ]);

  const { stdout } = await project.do('update', '--on-conflict', 'suggested');
  expect(stdout).toMatch(/line 1: yours, for lack of a suggestion.*line 2: both\. You both added lines/s);
  expect(project.files()).toEqual({ 'a.txt': 'a\none\ntwo\n', '.b': 'mine\n' });
});

test.each([
  '# Log\n\n## [Unreleased]\nno\n## [2.1.0] - 2026-03-01\nno\n## [2.0.0] - 2026-02-01\nyes\n## [1.0.0]\nno\n',
  '\uFEFFv2.0.0 (2026-02-01)\r\n------\r\nyes\r\n\r\nv1.0.0\r\n------\r\nno\r\n',
  '## 2.0.0\ryes\r## 1.0.0\rno\r',
  'Version 1.0\nno\nVersion 1.5\nyes\n[1.5]: https://example.com/no\n',
])('the entries between two versions of %j', (text) => {
  const entries = entriesBetween(join(folderWith({ log: text }), 'log'), '1.0.0', '2.0.0');
  expect(entries.match(/yes|no/g)).toEqual(['yes']);
});

test.each([
  ['cookiecutter', 'src/shop/main.py', '{{cookiecutter.name}}/src/{{cookiecutter.name}}/main.py', 'src/shop/main.py'],
  ['cookiecutter', 'main.py', '{{cookiecutter.name}}/main.py', '{{cookiecutter.name}}/{{cookiecutter.name}}.py'],
  ['copier', 'README.md', 'template/README.md.jinja', 'README.md'],
  ['copier', 'docs/a.md', 'template/{% if docs %}docs{% endif %}/a.md', 'template/a.md'],
  ['copier', 'tox.ini', 'template/{% if tox %}tox.ini{% endif %}.jinja', 'template/docs/tox.ini'],
  ['native', 'a.ts', 'blocks/api/files/a.ts.hbs', 'blocks/cli/files/a.ts.hbs'],
])('in %s, %s comes from %s and not from %s', (dialect, path, source, other) => {
  const folder = folderWith({ 'copier.yml': '_subdirectory: "template"\n' });
  expect(sourceFinder(dialect, folder, [other, source])(path, ['api:users'])).toEqual([source]);
});
