import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { veil } from '../../src/secrets/veil.js';
import { cookiecutterFiles } from '../support/foreign.js';
import { applied, committed } from '../support/in-process.js';
import { workbench } from '../support/project.js';

const copier = (manifest, files) => ({ 'copier.yml': manifest, ...files });
const keyOf = (project, path = '.env') => /KEY=(.*)/.exec(project.read(path))[1];
const made = async (template, options) => {
  const project = workbench(template);
  await applied('create', project, options);
  return project;
};

test.each([
  ['a string', (end) => cookiecutterFiles({}, { '.env': `KEY={{ random_ascii_string(40) }}\n${end}` })],
  [
    'one with punctuation',
    (end) => cookiecutterFiles({}, { '.env': `KEY={{ random_ascii_string(40, true) }}\n${end}` }),
  ],
  ['a default', (end) => cookiecutterFiles({ key: '{{ uuid4() }}' }, { '.env': `KEY={{ cookiecutter.key }}\n${end}` })],
  [
    'a hashed number',
    (end) => copier('', { '.env.jinja': `KEY={{ 99999999999 | ans_random | hash('sha256') }}\n${end}` }),
  ],
  [
    'letters picked in a loop',
    (end) => copier('', { '.env.jinja': `KEY={% for _ in range(20) %}{{ 'abcdefgh' | random }}{% endfor %}\n${end}` }),
  ],
  [
    "a secret's default",
    (end) =>
      copier('key: { type: str, secret: true, default: "{{ make_secret() }}" }', {
        '.env.jinja': `KEY={{ key }}\n${end}`,
      }),
  ],
])('%s is kept by updates, and neither stored nor made from the seed', async (_what, template) => {
  const project = await made(template(''));
  const key = keyOf(project);
  project.publish(template('new\n'));

  await applied('update', project);

  expect(project.read('.env')).toBe(`KEY=${key}\nnew\n`);
  expect(key.length).toBeGreaterThanOrEqual(20);
  expect(key).not.toMatch(/formwork/);
  expect(committed(project)).not.toContain(key);
  project.remove('.env');
  await applied('update', project, { restore: ['.env'] });
  expect(keyOf(project)).toHaveLength(key.length);
  expect(keyOf(project)).not.toBe(key);
});

test('new text gets the key that the project has, in whatever form the template asks', async () => {
  const files = { a: 'KEY={{ cookiecutter.id }}\n' };
  const project = await made(cookiecutterFiles({ id: '{{ uuid4() }}' }, files));
  const more = { b: 'KEY={{ cookiecutter.id }}\n', c: 'KEY={{ cookiecutter.id | upper }}\n' };
  project.publish(cookiecutterFiles({ id: '{{ uuid4() }}' }, { ...files, ...more }));

  await applied('update', project);

  expect([keyOf(project, 'b'), keyOf(project, 'c')]).toEqual([keyOf(project, 'a'), keyOf(project, 'a').toUpperCase()]);
});

test('a key stays when the template draws another before it, and when it renames the variable', async () => {
  const draw = '{{ random_ascii_string(30) }}';
  const project = await made(cookiecutterFiles({}, { '.env': `KEY=${draw}\n` }));
  const key = keyOf(project);

  project.publish(cookiecutterFiles({}, { '.env': `SALT=${draw}\nKEY=${draw}\n` }));
  await applied('update', project);
  const [salt] = project.read('.env').split('\n');
  expect(project.read('.env')).toBe(`${salt}\nKEY=${key}\n`);
  expect(salt).toMatch(/^SALT=[a-zA-Z]{30}$/);
  expect(salt).not.toContain(key);

  project.publish(cookiecutterFiles({}, { '.env': `SALT=${draw}\nAPP_KEY=${draw}\n` }));
  await applied('update', project);
  expect(project.read('.env')).toBe(`${salt}\nAPP_KEY=${key}\n`);
});

test('a short random default is an ordinary answer, and a file may be named by one', async () => {
  const variables = { port: '{{ range(8000, 9000) | random }}', tag: '{{ random_ascii_string(12) }}' };
  const project = await made(
    cookiecutterFiles(variables, { '{{cookiecutter.tag}}': '{{cookiecutter.tag}} {{cookiecutter.port}}' }),
  );

  const [name, text] = Object.entries(project.files()).find(([path]) => path.length === 12);

  expect(text).toMatch(new RegExp(`^${name} 8\\d{3}$`));
  expect(project.read('.formwork/recipe.yaml')).toContain(text.slice(-4));
});

test('a project whose base holds its keys keeps them, and its owner is told once', async () => {
  const project = workbench({});
  cpSync(new URL('../fixtures/keys-in-base', import.meta.url), project.folder, { recursive: true });
  const before = project.files();
  const keys = before['keys.conf'].match(/\w{30}/g);
  expect(keys.filter((key) => committed(project).includes(key))).toHaveLength(2);

  const [first, second] = [await project.do('update'), await project.do('update')];

  expect(first.stderr).toContain('keys.conf: its random key can be worked out');
  expect([second.stderr, second.stdout]).toEqual(['', 'Already up to date.\n']);
  expect(project.files()).toEqual(before);
  expect(keys.filter((key) => committed(project).includes(key))).toEqual([]);
  expect((await project.json('status')).projects[0]).toMatchObject({ edited: [], layers: [{ outdated: false }] });
});

test('only what varies is veiled', () => {
  const { text, spans } = veil(['id = "k_ab-4c" # x\nend', 'id = "k_de-4f" # x\nend']);

  expect(text).toMatch(/^id = "k_formworkrandom[a-p]{8}" # x\nend$/);
  expect([...spans.values()].map(({ take }) => take('id = "k_gh-4i" # x\nend'))).toEqual(['gh-4i']);
});

test("a random default in Copier's answers file is not taken for a changed answer", async () => {
  const record = { '{{_copier_conf.answers_file}}.jinja': '{{ _copier_answers | to_nice_yaml }}' };
  const project = await made(
    copier('key: "k{{ make_secret()[:30] }}"', { '.env.jinja': 'KEY={{ key }}\n', ...record }),
  );

  const { warnings } = await applied('update', project);

  expect(warnings).toEqual([]);
  expect(committed(project)).not.toContain(keyOf(project));
});
