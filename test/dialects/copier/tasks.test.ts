import { expect, test } from 'vitest';
import { pep440 } from '../../../src/dialects/copier/version.js';
import { createEnvironment } from '../../../src/jinja/environment.js';
import { copier } from '../../support/foreign.js';

const origin = { source: 'gh:a/b', ref: 'v2.0.0', version: '2.0.0', commit: 'a'.repeat(40) };
const tasksOf = (template, operation) =>
  template.render({}, { origin, run: { root: '/home/app', operation, fromVersion: '1.0.0' } }).tasks;

test('tasks are rendered with their folder, condition and environment', async () => {
  const template = await copier(`
x: a b
_tasks:
  - echo {{ x }}
  - ["{{ _copier_python }}", "{{ _copier_conf.src_path / 'setup.py' }}", 1]
  - {command: [git, init], when: "{{ _copier_operation == 'copy' }}", working_directory: "{{ x }}"}
  - "{% if not x %}never{% endif %}"`);
  expect(tasksOf(template, 'create')).toMatchObject([
    { run: 'echo a b', cwd: '.', stage: 'after', env: { STAGE: 'task', COPIER_OPERATION: 'copy' } },
    { run: ['python3', `${template.folder}/setup.py`, '1'] },
    { run: ['git', 'init'], cwd: 'a b' },
  ]);
  expect(tasksOf(template, 'update')).toHaveLength(2);
});

test('a task can be given the configuration as JSON', async () => {
  const template = await copier('_tasks: [[show, "{{ _copier_conf | to_json }}"]]');
  const [{ run }] = tasksOf(template, 'create');
  expect(JSON.parse(run[1])).toMatchObject({ dst_path: '/home/app', answers_file: '.copier-answers.yml' });
});

test('migrations in both forms stand around the tasks', async () => {
  const template = await copier(`
_tasks: [task]
_migrations:
  - always {{ _version_from }} {{ _version_pep440_to.major }}
  - {version: v1.5.0, command: early, when: "{{ _stage == 'before' }}"}
  - {command: "both {{ _stage }}", when: true}
  - {version: 2.0.0rc1, before: [old-before], after: [[old, after]]}`);
  const tasks = tasksOf(template, 'update');
  expect(tasks.map(({ stage, run, version }) => [stage, String(run), version])).toEqual([
    ['before', 'early', 'v1.5.0'],
    ['before', 'both before', undefined],
    ['before', 'old-before', '2.0.0rc1'],
    ['after', 'task', undefined],
    ['after', 'always v1.0.0 2', undefined],
    ['after', 'both after', undefined],
    ['after', 'old,after', '2.0.0rc1'],
  ]);
  expect(tasks[0].env).toMatchObject({ STAGE: 'before', VERSION_TO: 'v2.0.0', VERSION_PEP440_CURRENT: '1.5.0' });
  expect(tasksOf(template, 'create')).toHaveLength(1);
});

test('versions print and compare as in PEP 440', () => {
  const tags = ['1.0.dev1', 'v1.0-alpha.2', '1.0rc1', '1.0', 'v1.0-3-gabc', '1.0-3', '1.2', '1.10', '1!0.1'];
  const variables = new Map([['all', tags.toReversed().map(pep440)]]);
  expect(createEnvironment().evaluate('all | sort | join(" ")', variables, 'test')).toBe(
    '1.0.dev1 1.0a2 1.0rc1 1.0 1.0.post3.dev0+abc 1.0.post3 1.2 1.10 1!0.1',
  );
});

test('only a task whose command asks for input is to get the terminal', async () => {
  const commands = ['echo Name; read -r name', ['python3', '-c', 'input("Name")'], 'echo read this', 'ls | read a'];
  const { tasks } = (await copier(`_tasks: ${JSON.stringify(commands)}`)).render();
  expect(tasks.map(({ asks }) => asks ?? false)).toEqual([true, true, false, false]);
});
