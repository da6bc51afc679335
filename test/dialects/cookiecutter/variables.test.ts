import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { nestedTemplates } from '../../../src/dialects/cookiecutter/load.js';
import { cookiecutterDefaults } from '../../../src/dialects/cookiecutter/user-config.js';
import { folderWith } from '../../support/folder.js';
import { cookiecutter, failure } from '../../support/foreign.js';

afterEach(() => vi.unstubAllEnvs());

const shown = async (variables, expression, ...given) =>
  (await cookiecutter(variables, { out: `{{ ${expression} }}` })).files(...given).out;

test('a default follows the answers before it, and an answer is never rendered', async () => {
  const variables = { name: 'My App', slug: '{{ cookiecutter.name | slugify }}' };
  expect(await shown(variables, 'cookiecutter.slug')).toBe('my-app');
  expect(await shown(variables, 'cookiecutter.slug', { name: 'Our Shop' })).toBe('our-shop');
  expect(await shown(variables, 'cookiecutter.name', { name: '{{ 1 + 1 }}' })).toBe('{{ 1 + 1 }}');
});

test('numbers become text, while null and booleans stay', async () => {
  const variables = '{"port": 80, "ratio": 1.50, "none": null, "on": true, "py": [3.10, 3]}';
  const all = '[cookiecutter.port, cookiecutter.ratio, cookiecutter.none, cookiecutter.on, cookiecutter.py]';
  expect(await shown(variables, all)).toBe("['80', '1.5', None, True, '3.1']");
  expect(await shown(variables, all, { port: 81, on: 'no', py: 3 })).toBe("['81', '1.5', None, False, '3']");
});

test('_x stays raw, __x is rendered, and neither is asked', async () => {
  const variables = { a: 'x', _raw: ['{{ cookiecutter.a }}', 1], __made: ['{{ cookiecutter.a }}', 1] };
  const both = '[cookiecutter._raw, cookiecutter.__made]';
  expect(await shown(variables, both)).toBe("[['{{ cookiecutter.a }}', 1], ['x', '1']]");
  const template = await cookiecutter(variables);
  expect(template.questions().map(({ asked }) => asked)).toEqual([true, false, false]);
});

test('an answer or a saved default overrides a private variable, and lasts', async () => {
  const variables = { _a: 'one', __b: '{{ cookiecutter._a }}!' };
  expect(await shown(variables, 'cookiecutter.__b', { _a: 'two' })).toBe('two!');
  expect(await shown(variables, 'cookiecutter.__b', {}, { saved: { _a: 'three' } })).toBe('three!');
});

test('keys keep their order even when they look like integers', async () => {
  const variables = '{"b": "", "2": "", "table": {"z": 1, "10": 2, "9": 3}, "1": ""}';
  expect(await shown(variables, '_cookiecutter | list')).toBe("['b', '2', 'table', '1']");
  expect(await shown(variables, '(cookiecutter | list)[:4]')).toBe("['b', '2', 'table', '1']");
  expect(await shown(variables, 'cookiecutter.table')).toBe("{'z': '1', '10': '2', '9': '3'}");
});

test('a dict sees later variables; a map is laid over it, and JSON text replaces it', async () => {
  const variables = { db: { name: '{{ cookiecutter.app }}', pool: { min: 1 } }, app: 'shop' };
  const db = (answer) => shown(variables, 'cookiecutter.db', { db: answer });
  expect(await db({ pool: { max: 5 } })).toBe("{'name': 'shop', 'pool': {'min': '1', 'max': '5'}}");
  expect(await db('{"2": 1.0, "1": null}')).toBe("{'2': 1.0, '1': None}");
  expect((await cookiecutter(variables)).question('db', { db: '[1]' }).problem).toMatch(/JSON object/);
});

test('__prompts__ gives prompts and labels, without their style tags', async () => {
  const template = await cookiecutter({
    name: 'x',
    lint: ['ruff', 'none'],
    __prompts__: { name: 'Your [bold yellow]name[/] [optional]', lint: { __prompt__: 'Linter?', ruff: 'Ruff' } },
  });
  expect(template.questions().map(({ prompt }) => prompt)).toEqual(['Your name [optional]', 'Linter?']);
  expect(template.question('lint').choices.map(({ label }) => label)).toEqual(['Ruff', 'none']);
  expect(template.question('lint', { lint: 'ruf' }).problem).toMatch(/Did you mean "ruff"/);
});

test('saved defaults are rendered, and ignored where they do not fit', async () => {
  const variables = { name: 'x', mail: '', license: ['MIT', 'BSD'], ci: ['a', 'b'] };
  const saved = { mail: '{{ cookiecutter.name }}@example.org', license: 'BSD', ci: 'other' };
  const all = 'cookiecutter.mail ~ cookiecutter.license ~ cookiecutter.ci';
  expect(await shown(variables, all, {}, { saved })).toBe('x@example.orgBSDa');
});

test('random values differ from each other, and depend only on the seed', async () => {
  const random = '{{ random_ascii_string(20) }}';
  const template = await cookiecutter(
    { __a: random, __b: [random, random] },
    { one: '{{ cookiecutter.__a }} {{ cookiecutter.__b | join(" ") }}', two: random, three: random },
  );
  const values = (more) => Object.values(template.files({}, more)).join(' ').split(' ');
  const other = values({ frozen: { ...template.input().frozen, seed: 'other' } });
  expect(new Set([...values(), ...other]).size).toBe(10);
});

test('the clock is the frozen one', async () => {
  const template = await cookiecutter({}, { out: "{% now 'utc', '%m' %} {% now 'local', '%m' %}" });
  expect(template.files().out).toBe('02 03');
});

test('a default that fails names its line, and an answer gets past it', async () => {
  const template = await cookiecutter({ a: '', b: '{{ cookiecutter.missing }}', __c: '{{ cookiecutter.gone }}' });
  expect(template.question('b').problem).toMatch(/cookiecutter.json:3: In "b": "missing" is undefined/);
  expect(await failure(() => template.render({ b: 'x' }))).toMatch(/^cookiecutter.json:4: In "__c": "gone"/);
});

test('nested templates are offered in both forms', () => {
  const nested = (data) => nestedTemplates(folderWith({ 'cookiecutter.json': JSON.stringify(data) }));
  expect(nested({ templates: { lib: { path: './a/lib/', title: 'Library', description: 'Code' } } })).toEqual([
    { key: 'lib', title: 'Library', description: 'Code', path: 'a/lib' },
  ]);
  expect(nested({ template: ['App (web) (./app)'] })).toEqual([{ key: 'app', title: 'App (web)', path: 'app' }]);
  expect(nested({ template: ['plain', 'fancy'] })).toEqual([]);
  expect(() => nested({ templates: { up: { path: '../other' } } })).toThrow(/not a folder inside/);
});

test("the user's defaults come from COOKIECUTTER_CONFIG, or else the home folder", () => {
  const home = folderWith({
    '.cookiecutterrc': 'default_context:\n  py: 3.10\n',
    'work.yaml': 'default_context: {a: b}',
  });
  vi.stubEnv('HOME', home).stubEnv('USERPROFILE', home).stubEnv('COOKIECUTTER_CONFIG', '');
  expect(cookiecutterDefaults()).toEqual({ py: '3.10' });
  vi.stubEnv('COOKIECUTTER_CONFIG', join(home, 'work.yaml'));
  expect(cookiecutterDefaults()).toEqual({ a: 'b' });
  vi.stubEnv('COOKIECUTTER_CONFIG', join(home, 'gone.yaml'));
  expect(cookiecutterDefaults).toThrow(/Cannot read these settings/);
});
