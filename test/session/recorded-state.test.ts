import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { apply, plan } from '../../src/index.js';
import { writeFiles } from '../support/folder.js';
import { workbench } from '../support/project.js';

async function projectFrom(template, options = {}, prepare = (_bench) => {}) {
  const bench = workbench(template);
  prepare(bench);
  const change = async (command, given = {}) => {
    const planned = await plan(command, bench.root, given);
    await apply(planned);
    return planned.warnings;
  };
  await change('create', { from: bench.template, ...options });
  const updateTo = (files, given) => {
    bench.publish(files);
    return change('update', given);
  };
  return { ...bench, change, updateTo, layer: () => parse(bench.read('.formwork/recipe.yaml')).layers[0] };
}

const at = (version) => ({
  'formwork.yaml': `version: ${version}\ngroups: [{ id: f, title: F }]`,
  'files/a': version,
  'blocks/b/block.yaml': 'group: f',
});

test('an older folder stops an update, unless it is named', async () => {
  const project = await projectFrom(at('2.0.0'));
  await expect(project.updateTo(at('1.4.0'))).rejects.toThrow(
    'This project is at 2.0.0, and ../template is older: 1.4.0.',
  );
  expect(await project.change('add', { with: ['b'] })).toEqual([expect.stringContaining('from that older version')]);
  expect([project.read('a'), project.layer().version]).toEqual(['2.0.0', '2.0.0']);

  const warnings = await project.change('update', { from: project.template });
  expect([warnings, project.read('a')]).toEqual([[expect.stringContaining('goes back from 2.0.0 to 1.4.0')], '1.4.0']);
});

test('an included folder that went back is pointed out', async () => {
  const include = (version) => (bench) => writeFiles(`${bench.folder}/part`, at(version));
  const project = await projectFrom({ 'formwork.yaml': 'include: [{ from: ../part }]' }, {}, include('2.0.0'));
  include('1.0.0')(project);
  await project.change('add', { with: ['b'] });
  expect(await project.change('update')).toEqual(['../part goes back from 2.0.0 to 1.0.0.']);
});

test('a branch without versions is told by its history', async () => {
  const git = ({ template }, ...words) =>
    spawnSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...words], { cwd: template });
  const commit = (bench, text) => {
    writeFiles(bench.template, { 'files/a': text });
    for (const words of ['init -b main', 'add -A', 'commit -m change']) git(bench, ...words.split(' '));
  };
  const project = await projectFrom({ 'files/a': '' }, { ref: 'main' }, (bench) => commit(bench, 'one'));
  commit(project, 'two');
  expect(await project.change('update')).toEqual([]);

  git(project, 'reset', '--hard', 'HEAD~1');
  expect((await plan('update', project.root, { ref: 'main' })).warnings).toEqual([]);
  expect(await project.change('update')).toEqual([expect.stringContaining('does not come after the recorded')]);
});

const withOptions = (options, item = '{}') => ({
  'formwork.yaml': `groups: [{ id: f, title: F }]\noptions: ${options}`,
  'files/a': '',
  'blocks/page/block.yaml': `group: f\nmultiple: true\noptions: ${item}`,
});
const PORT = '{ port: { type: number, default: 1 } }';

test.each([
  ['dropped', '{}', /^Your answer 9090 for port is dropped, since the template no longer asks for it\.$/],
  ['renamed', '{ http_port: { type: number, default: 1 } }', /formwork update -d http_port=9090$/],
  ['skipped', '{ on: { type: boolean, default: false }, port: { type: number, default: 1, when: on } }', /9090.*skips/],
])('the answer to an option that is %s is named', async (_what, options, warning) => {
  const project = await projectFrom(withOptions(PORT), { answers: { port: 9090 } });
  expect(await project.updateTo(withOptions(options))).toEqual([expect.stringMatching(warning)]);
});

test.each(['{ port: { type: boolean, default: true } }', '{ port: { choices: [80, 443], default: 80 } }'])(
  'an answer that does not fit %s stops the update',
  async (options) => {
    const project = await projectFrom(withOptions(PORT), { answers: { port: 9090 } });
    await expect(project.updateTo(withOptions(options))).rejects.toThrow('-d port=');
  },
);

test.each([
  ['copier.yml', 'a', 'port: 1', 'other: 1'],
  ['cookiecutter.json', '{{cookiecutter.name}}/a', '{ "name": "app", "port": "1" }', '{ "name": "app" }'],
])('an answer that %s drops is named', async (manifest, file, before, after) => {
  const project = await projectFrom({ [manifest]: before, [file]: '' }, { answers: { port: '9090' } });
  const warnings = await project.updateTo({ [manifest]: after, [file]: '' });
  expect(warnings).toEqual([expect.stringMatching(/9090.* for port is dropped/)]);
});

test('add keeps what a changed template no longer knows, and the update names it', async () => {
  const old = { ...withOptions('{}', PORT), 'blocks/old/block.yaml': 'group: f' };
  const project = await projectFrom(old, { with: ['old', 'page:a', 'page:b'], answers: { 'page.a.port': 9090 } });
  project.publish(withOptions('{}'));

  expect(await project.change('add', { with: ['page:c'] })).toEqual([]);
  expect(await project.change('remove', { without: ['page:b'] })).toEqual([]);
  expect(project.layer()).toMatchObject({ blocks: ['page:a', 'page:c', 'old'], answers: { 'page.a.port': 9090 } });
  expect(await project.change('update')).toEqual([
    'old is taken out, since the template no longer has it.',
    expect.stringContaining('9090 for page.a.port'),
  ]);
});

test.each([
  ['a hint', { 'formwork.yaml': 'renames: [{ from: old, to: lib }]', 'files/lib/a': '', 'files/old/new': '' }, {}],
  ['an answer', undefined, { answers: { folder: 'lib' } }],
])('own files in a folder that %s renames are named', async (_how, next, given) => {
  const template = { 'formwork.yaml': 'options: { folder: { default: old } }', 'files/{{folder}}/a': '' };
  const project = await projectFrom(template);
  for (const path of ['old/deep/mine', 'old/__pycache__/a.pyc']) project.write(path, 'mine');
  expect(await project.updateTo(next ?? template, given)).toContain(
    'old/ is now lib/, but your own files stay behind: old/deep/mine. Move them if they belong there.',
  );
});

test('own files are named in a folder that is dropped, and not in one that stays', async () => {
  const project = await projectFrom({ 'files/old/a': '', 'files/src/a': '', 'files/src/b': '' });
  for (const path of ['old/mine', 'src/mine']) project.write(path, 'mine');
  expect(await project.updateTo({ 'files/src/a': '' })).toEqual([
    'old/ is no longer rendered, and your own files stay in it: old/mine.',
  ]);
});

test('comments in Copier’s answers file stay when it is written anew', async () => {
  const record = '# Written by Copier\n{{ _copier_answers|to_nice_yaml -}}\n';
  const project = await projectFrom({ 'copier.yml': 'port: 1', '{{_copier_conf.answers_file}}.jinja': record });
  const text = project.read('.copier-answers.yml').replace('port: 1', '# above\nport: 1 # beside');
  project.write('.copier-answers.yml', text);

  expect(await project.change('update', { answers: { port: 2 } })).toEqual([]);
  expect(project.read('.copier-answers.yml')).toBe(text.replace('port: 1', 'port: 2'));
});
