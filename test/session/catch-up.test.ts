import { expect, test } from 'vitest';
import { checkout, KEEPS_RECORD, RECORD } from '../support/checkout.js';

const record = (commit, answers) => `_commit: ${commit}\n_src_path: ../template\n${answers}\n`;
const migration = (file, from, to) => {
  const code = `fs.writeFileSync('${file}', fs.readFileSync('${file}', 'utf8').replace('${from}', '${to}'))`;
  const step = { version: 'v2', when: "{{ _stage == 'before' }}", command: [process.execPath, '-e', code] };
  return `_migrations: [${JSON.stringify(step)}]`;
};

test("an update starts from where a teammate's Copier has taken the project", async () => {
  const project = checkout('v1', { 'copier.yml': 'name: x', 'a.jinja': 'one {{ name }}', ...KEEPS_RECORD });
  await project.act('create');
  project.release('v2', { 'copier.yml': `name: x\n${migration('a', 'two', 'twice')}`, 'a.jinja': 'two {{ name }}' });
  project.write('a', 'two y');
  project.write(RECORD, record('v2', 'name: y'));
  project.release('v3', { 'a.jinja': 'three {{ name }}' });

  const { tasks, warnings } = await project.act('update');

  expect(project.files()).toEqual({ a: 'three y', [RECORD]: record('v3', 'name: y') });
  expect([tasks, warnings]).toEqual([[], [expect.stringMatching(/has changed: name/), expect.stringMatching(/at v2/)]]);
});

test('an edited answer is taken, a flag wins over it, and an edit that is lost is pointed out', async () => {
  const project = checkout('v1', { 'copier.yml': 'a: x\nb: x', 'f.jinja': '{{ a }} {{ b }}', ...KEEPS_RECORD });
  await project.act('create');
  project.write(RECORD, record('v1', 'a: edited\nb: edited'));

  const { warnings } = await project.act('update', { answers: { b: 'flag' } });

  expect(project.read('f')).toBe('edited flag');
  expect(warnings.join()).toContain('your edits to it are replaced');
});

test.each([
  ['is damaged', '<<<<<<< ours\n: ['],
  ['names an earlier version', record('v1', 'name: x')],
  ['names a version that the template does not have', record('v9', 'name: x')],
])('a record that %s does not stop an update', async (_, text) => {
  const project = checkout('v1', { 'copier.yml': 'name: x', a: '1', ...KEEPS_RECORD });
  project.release('v2', { a: '2' });
  await project.act('create');
  project.write(RECORD, text);
  project.release('v3', { a: '3' });

  await project.act('update');

  expect(project.files()).toEqual({ a: '3', [RECORD]: record('v3', 'name: x') });
});

test('an answer that a flag changed while adopting is not taken back from the record', async () => {
  const project = checkout('v1', { 'copier.yml': 'name: x', 'a.jinja': '{{ name }}', ...KEEPS_RECORD });
  project.write(RECORD, record('v1', 'name: wrong'));
  project.write('a', 'right');

  await project.act('adopt', { answers: { name: 'right' } });
  await project.act('update');

  expect(project.files()).toEqual({ a: 'right', [RECORD]: record('v1', 'name: right') });
});

test.each([
  ['renames', 'title:', 'label:', {}, 'Shop'],
  ['renames, under a flag,', 'title:', 'label:', { label: 'Flag' }, 'Flag'],
  ['removes', 'title: Shop', '', {}, 'Untitled'],
])('a migration that %s an answer in the record counts', async (_, from, to, answers, expected) => {
  const project = checkout('v1', { 'copier.yml': 'title: Untitled', ...KEEPS_RECORD });
  await project.act('create', { answers: { title: 'Shop' } });
  const manifest = `${to || 'title:'} Untitled\n${migration(RECORD, from, to)}`;
  project.release('v2', { 'copier.yml': manifest, 'a.jinja': '{{ _copier_answers.label or _copier_answers.title }}' });

  await project.act('update', { trust: true, answers });

  expect(project.read('a')).toBe(expected);
});

test('onConflict also decides a conflict that a migration causes', async () => {
  const project = checkout('v1', { 'copier.yml': '', a: 'old' });
  await project.act('create');
  project.release('v2', { 'copier.yml': migration('a', 'old', 'migrated'), a: 'new' });

  await project.act('update', { trust: true, onConflict: 'mine' });

  expect(project.read('a')).toBe('migrated');
});
