import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeFiles } from '../../support/folder.js';
import { cookiecutterFiles } from '../../support/foreign.js';
import { createFrom, workbench } from '../../support/project.js';

const lines = (first, last) => `${first}\n2\n3\n4\n${last}\n`;
const ANSWERS = { '{{ _copier_conf.answers_file }}.jinja': '{{ _copier_answers | to_nice_yaml }}' };

/** Commits and tags more files in a workbench's template, and gives the commit. */
function release(project, tag, files = {}) {
  writeFiles(project.template, files);
  const git = (...words) => execFileSync('git', words, { cwd: project.template, encoding: 'utf8' }).trim();
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', tag);
  git('tag', tag);
  return git('rev-parse', 'HEAD');
}

test('a failing pre-hook shows its message and leaves nothing behind', async () => {
  const hook = '#!/bin/sh\ntouch litter\necho "{{ cookiecutter.name }} is no good"\nexit 1\n';
  const project = workbench(cookiecutterFiles({ name: 'x' }, { a: '' }, { 'hooks/pre_gen_project.sh': hook }));

  expect((await project.create()).exitCode).toBe(2);
  const { exitCode, stdout, stderr } = await project.create('--trust');

  expect(exitCode).toBe(3);
  expect(stdout + stderr).toContain('x is no good');
  expect(readdirSync(project.folder)).toEqual(['template']);
});

test("a post-hook's changes count as the user's, and random strings survive an update", async () => {
  const hook = '#!/bin/sh\nrm -r docker\nmv old new\necho ran >> log\n';
  const template = (last) =>
    cookiecutterFiles(
      { __key: '{{ uuid4() }}' },
      {
        'docker/file': last,
        [`docker/${last}`]: '',
        old: lines('moved by the hook', last),
        keys: lines('{{ random_ascii_string(30) }} {{ cookiecutter.__key }}', last),
      },
      { 'hooks/post_gen_project.sh': hook },
    );
  const project = await createFrom(template('one'), '--trust');
  const [keys] = project.read('keys').split('\n');

  expect((await project.updateTo(template('two'))).exitCode).toBe(0);

  expect(keys).toMatch(/^[a-zA-Z]{30} [\da-f-]{36}$/);
  expect(project.files()).toEqual({
    '.keep': '',
    keys: lines(keys, 'two'),
    new: lines('moved by the hook', 'two'),
    log: 'ran\n',
  });
});

test('a default that fails is reported with its cause', async () => {
  const { exitCode, stderr } = await workbench(cookiecutterFiles({ a: '{{ cookiecutter.gone }}' })).create();
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/-d a=.*cookiecutter.json:2: In "a": "gone"/);
});

test('a pre_prompt hook rewrites a copy of the template', async () => {
  const hook = `#!/bin/sh\necho '{"name": "from the hook"}' > cookiecutter.json\ntouch litter\n`;
  const files = cookiecutterFiles({ name: 'plain' }, { a: '{{ cookiecutter.name }}' }, { 'hooks/pre_prompt.sh': hook });

  const [trusted, untrusted] = await Promise.all([createFrom(files, '--trust'), createFrom(files, '--no-tasks')]);

  expect([trusted.read('a'), untrusted.read('a')]).toEqual(['from the hook', 'plain']);
  expect(existsSync(`${trusted.template}/litter`)).toBe(false);
});

test("a template with both manifests is Copier's, unless that needs Python", async () => {
  const both = (manifest) =>
    cookiecutterFiles({}, { a: 'cookiecutter' }, { 'copier.yml': manifest, 'own/a': 'copier' });
  const projects = await Promise.all(
    ['_subdirectory: own', '_jinja_extensions: [ext.Mine]'].map((each) => createFrom(both(each))),
  );
  expect(projects.map((project) => project.read('a'))).toEqual(['copier', 'cookiecutter']);
});

test('an update runs the migrations that it passes, and keeps the answers file, secrets and overrides', async () => {
  const manifest = `
token: {type: str, secret: true, default: ""}
odoo: 19.0
made: {default: computed, when: false}
_tasks: ["echo task $COPIER_OPERATION >> log"]
_migrations:
  - {version: v1.0.0, command: echo passed already >> log}
  - {version: v2.0.0, before: ["echo $STAGE $VERSION_FROM $(tail -n 1 a) >> log"], after: ["echo $STAGE $(tail -n 1 a) >> log"]}
  - {version: v3.0.0, command: echo not yet >> log}`;
  const file = (last) => ({ 'a.jinja': lines('{{ token }} {{ odoo }} {{ made }}', last) });
  const project = workbench({ 'copier.yml': manifest, ...ANSWERS, ...file('one') });
  release(project, 'v1.0.0');
  await project.create('--ref', 'v1.0.0', '--trust', '-d', 'token=hunter2', '-d', 'made=forced');
  release(project, 'v2.0.0', file('two'));

  await project.do('update', '--trust');

  expect(project.files()).toEqual({
    '.copier-answers.yml': '_commit: v2.0.0\n_src_path: ../template\nodoo: 19.0\n',
    a: lines('hunter2 19.0 forced', 'two'),
    log: 'task copy\nbefore v1.0.0 one\ntask update\nafter two\n',
  });
  expect(project.read('.formwork/recipe.yaml')).not.toContain('hunter2');
});

test('a secret that a flag gives to a skipped question reaches the files, and is not stored', async () => {
  const files = (last) => ({
    'copier.yml': 'key: {type: str, secret: true, default: none, when: false}',
    'a.jinja': lines('{{ key }}', last),
  });
  const project = await createFrom(files('one'), '-d', 'key=hunter2');
  await project.updateTo(files('two'));
  expect(project.read('a')).toBe(lines('hunter2', 'two'));
  expect(project.read('.formwork/recipe.yaml')).not.toContain('hunter2');
});

const formats = {
  Copier: {
    files: (last) => ({ 'copier.yml': 'name: x', ...ANSWERS, 'a.jinja': `{{ name }}\n${lines('1', last)}` }),
    record: () => ({ '.copier-answers.yml': '_commit: v1.0.0\n_src_path: ../template\nname: shop\n' }),
  },
  cruft: {
    files: (last) => cookiecutterFiles({ name: 'x' }, { a: `{{ cookiecutter.name }}\n${lines('1', last)}` }),
    record: (commit) => ({
      '.cruft.json': JSON.stringify({ template: '../template', commit, context: { cookiecutter: { name: 'shop' } } }),
    }),
  },
};

test.each(Object.keys(formats))(
  'a project from %s is adopted at its own version, and merged three ways',
  async (tool) => {
    const { files, record } = formats[tool];
    const project = workbench(files('old'));
    const existing = { ...record(release(project, 'v1.0.0')), a: `shop\n${lines('mine', 'old')}` };
    release(project, 'v1.1.0', files('new'));
    writeFiles(project.root, existing);

    await project.do('adopt');
    expect(project.files()).toEqual(existing);
    await project.do('update');

    expect(project.read('a')).toBe(`shop\n${lines('mine', 'new')}`);
  },
);
