import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { create as pack } from 'tar';
import { expect, test } from 'vitest';
import { executable } from '../support/formwork.js';
import { dos, onWindows, windowsNode } from './wine.js';

const LINES = 'one\ntwo\nthree\nfour\n';
const CATALOG = {
  'formwork.yaml': 'groups: [{ id: parts, title: Parts, choose: any }]',
  'files/src/app.txt.hbs': `{{name}}\n${LINES}`,
  'files/parts.txt.hbs': 'start\n{{slot "parts"}}\nend\n',
  'blocks/db/block.yaml': 'title: DB\ngroup: parts\nfills: { parts: db }',
  'blocks/db/files/db/schema.sql': 'select 1;\n',
};

const modesIn = (project) =>
  project
    .read('.formwork/base.jsonl')
    .split('\n')
    .flatMap((line) => (line.includes('"mode"') ? `${JSON.parse(line).path} ${JSON.parse(line).mode}` : []));

test('a project is made, updated, added to and taken from, and all of it is taken back', async () => {
  const project = onWindows(CATALOG);
  await project.createThere();
  const states = [project.files()];
  expect(states[0]).toEqual({ 'src/app.txt': `app\n${LINES}`, 'parts.txt': 'start\nend\n' });
  project.write('src/app.txt', `app\n${LINES}mine\n`.replaceAll('\n', '\r\n'));
  project.publish({ ...CATALOG, 'files/src/app.txt.hbs': `top\n{{name}}\n${LINES}` });

  for (const words of [['update'], ['add', 'db'], ['remove', 'db']]) {
    states.push(project.files());
    await project.windows(...words);
  }

  const [created, edited, updated, added] = states;
  expect(updated['src/app.txt']).toBe(`top\napp\n${LINES}mine\n`.replaceAll('\n', '\r\n'));
  expect(added).toEqual({ ...updated, 'parts.txt': 'start\ndb\nend\n', 'db/schema.sql': 'select 1;\n' });
  expect(project.files()).toEqual(updated);
  for (const state of [added, updated, edited]) {
    await project.windows('undo');
    expect(project.files()).toEqual(state);
  }
  project.write('src/app.txt', created['src/app.txt']);
  await project.succeed(project.folder, ['-C', 'APP', 'undo']);
  expect(existsSync(project.root)).toBe(false);
});

test('a run that is killed half-way is rolled back by the next', async () => {
  const project = onWindows({ 'files/Docs/a': LINES, 'files/Readme': LINES });
  await project.createThere();
  project.write('Readme', `${LINES}mine\n`);
  const before = project.files();
  project.publish({ 'files/docs/a': LINES, 'files/README': `top\n${LINES}` });
  const killer = `file:///Z:${fileURLToPath(new URL('kill-midway.js', import.meta.url))}`;

  await windowsNode(project.root, ['--import', killer, dos(executable), 'update']);

  expect(Object.keys(project.files())).toContain('README');
  expect((await project.windows('status')).stderr).toContain('Rolled back `formwork update`');
  expect(project.files()).toEqual(before);
  await project.windows('update');
  expect(project.files()).toEqual({ 'docs/a': LINES, README: `top\n${LINES}mine\n` });
});

test('a project from Linux keeps its modes, and a change that was made there is taken back', async () => {
  const project = onWindows({});
  const publish = (files, script) => {
    project.publish(files);
    chmodSync(join(project.template, 'files', script), 0o755);
  };
  publish({ 'files/a': '1\n', 'files/run.sh': 'true\n' }, 'run.sh');
  await project.create();
  publish({ 'files/a': '1\n', 'files/run.sh': LINES }, 'run.sh');
  await project.do('update');
  expect(JSON.parse((await project.windows('status', '--check', '--json')).stdout)).toMatchObject({
    projects: [{ edited: [] }],
  });

  publish({ 'files/a': '2\n', 'files/start.sh': LINES }, 'start.sh');
  await project.windows('update');

  expect(modesIn(project)).toEqual(['a 644', 'start.sh 755']);
  await project.do('status', '--check');
  await project.windows('undo');
  await project.windows('undo');
  expect(project.files()).toEqual({ a: '1\n', 'run.sh': 'true\n' });
});

test("an archive's modes are recorded, and Copier's separator makes folders", async () => {
  const name = "{{ module.replace('.', _copier_conf.sep) }}";
  const project = onWindows({ 'copier.yml': 'module: org.shop\n', [`${name}/a.txt`]: '1\n', run: '' });
  chmodSync(join(project.template, 'run'), 0o755);
  await pack(
    { file: join(project.folder, 't.tgz'), gzip: true, cwd: project.template, prefix: 'top' },
    readdirSync(project.template),
  );

  await project.succeed(project.folder, ['create', 'app', '--from', '.\\t.tgz', '--yes']);

  expect(project.files()).toEqual({ 'org/shop/a.txt': '1\n', run: '' });
  expect(modesIn(project)).toEqual(['org/shop/a.txt 644', 'run 755']);
});
