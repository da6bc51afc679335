import { expect, test } from 'vitest';
import { placeholderFor } from '../../../src/catalog/secret.js';
import { copier, failure } from '../../support/foreign.js';

const ANSWERS = { '{{ _copier_conf.answers_file }}.jinja': '{{ _copier_answers | to_nice_yaml }}' };
const withValue = (manifest) => copier(manifest, { 'out.jinja': '{{ [q] }}' });

test.each([
  ['q: yes', undefined, 'True'],
  ['q: 010', undefined, '8'],
  ['q: 1:30', undefined, '90'],
  ['q: 19.0', undefined, '19.0'],
  ['q: 19.0', 14, '14.0'],
  ['q: 1', '12345678901234567890', '12345678901234567890'],
  ['q:', undefined, 'None'],
  ['q: text', '3.10', "'3.10'"],
  ['q: {type: str, default: 1.0}', undefined, "'1.0'"],
  ['q: {type: bool, default: "{{ 1 == 2 }}"}', undefined, 'False'],
  ['q: {type: int, default: "{{ 2 * 3 }}"}', undefined, '6'],
  ['q: {help: Anything}', 'words', "'words'"],
  ['q: {help: Anything}', '"1"', "'1'"],
  ['q: {help: Anything}', "''", "''"],
  ['q: {help: Anything}', '[1.0, no, "a\\nb"]', "[1.0, False, 'a\\nb']"],
  ['q: {type: json}', '"text"', "'text'"],
  ['q: {type: json}', { a: null }, "{'a': None}"],
  ['q: {default: {b: 1.0, 2: x, 1: y}}', undefined, "{'b': 1.0, 2: 'x', 1: 'y'}"],
  ['q: [a]', 'plain', "'plain'"],
  ['q: [a]', '"[b]"', "'[b]'"],
  ['q: ["{{ 1 }}"]', undefined, "['1']"],
  ['q: {type: float, choices: [18.0, 19.0]}', '19', '19.0'],
  ['q: {type: str, choices: {Label: value}}', 'Label', "'value'"],
  ['q: {type: str, choices: {Same: null, Nothing: ""}}', 'Same', "'Same'"],
  ['q: {type: str, choices: {Same: null, Nothing: ""}}', '', "''"],
  ['q: {choices: {Nothing: "null", List: "[a]"}}', 'null', 'None'],
  ['q: {choices: {Map: {value: {a: 1.0}}}}', 'Map', "{'a': 1.0}"],
  ['q: {type: bool, choices: {Sure: true, Never: false}}', 'Never', 'False'],
  ['q: {type: int, choices: [[one, 1], [two, 2]], default: 2}', undefined, '2'],
  ['q: {type: str, multiselect: true, choices: ["3.9", "3.10"]}', '[3.10, 3.9]', "['3.9', '3.10']"],
  ['q: {type: int, multiselect: true, choices: [1, 2, 3]}', '3, 1', '[1, 3]'],
  ['q: {type: float, multiselect: true, choices: [1, 2], default: "[{{ 2 }}]"}', undefined, '[2.0]'],
  ['q: {multiselect: true, choices: [a], default: []}', undefined, '[]'],
  ['q: {multiselect: true, choices: {A: {value: &a {n: 1}}}, default: [*a]}', undefined, "[{'n': 1}]"],
])('%s, given %j, is %s', async (manifest, answer, expected) => {
  const template = await withValue(manifest);
  const answers = answer === undefined ? {} : { q: answer };
  expect(template.question('q', answers).problem).toBeUndefined();
  expect(template.files(answers).out).toBe(`[${expected}]`);
});

test.each([
  ['q: 1', '1.5', /whole number/],
  ['q: 1.5', 'much', /Give a number/],
  ['q: true', 'maybe', /yes or no/],
  ['q: {type: json}', '{', /not valid JSON/],
  ['q: {type: str}', undefined, /answer is needed/],
  ['q: {type: str, choices: [red]}', 'rde', /Did you mean "red"/],
  ['q: {type: str, choices: [red], default: blue}', undefined, /not one of the choices/],
  ['q: {type: str, multiselect: true, choices: [red]}', ['blue'], /not one of the choices/],
  ['q: {type: int, validator: "{% if q < 1 %}Too small{% endif %}"}', 0, /^Too small$/],
  ['q: {type: int, default: 0, validator: "{% if q < 1 %}Too small{% endif %}"}', undefined, /^Too small$/],
  ['q: {type: str, default: "{{ UNSET }}"}', undefined, /^An answer is needed\.$/],
  ['q: {type: strr}', 'x', /copier.yml:1: "q" has the unknown type "strr".\nDid you mean "str"/],
])('%s refuses %j', async (manifest, answer, problem) => {
  expect((await withValue(manifest)).question('q', answer === undefined ? {} : { q: answer }).problem).toMatch(problem);
});

test('choices, prompts and types follow earlier answers', async () => {
  const template = await copier(`
lang: py
tool:
  type: "{{ 'str' if lang else 'int' }}"
  help: |
    A tool for {{ lang }}
    Pick one.
  choices: |
    {% if lang == 'py' %}[uv, pip]{% else %}[npm]{% endif %}
host:
  type: str
  choices: {Any: any, Pages: {value: pages, validator: "{% if lang == 'py' %}Needs JS{% endif %}"}}
`);
  expect(template.question('tool')).toMatchObject({ prompt: 'A tool for py', help: 'Pick one.' });
  expect(template.question('tool', { lang: 'js' }).choices).toEqual([{ label: 'npm', value: 'npm' }]);
  expect(template.question('host', { host: 'pages' }).problem).toBe('Needs JS');
  expect(template.question('host', { host: 'pages', lang: 'js' }).problem).toBeUndefined();
});

const SKIPPING = `
db: false
url: {type: str, default: none, when: "{{ db }}"}
user: {type: str, when: "{{ db }}"}
`;

test('a skipped question gives its default or nothing, and stays out of the answers file', async () => {
  const template = await copier(SKIPPING, { ...ANSWERS, 'out.jinja': '{{ url }} {{ user is defined }}{{ user }}' });
  expect(template.files({ url: 'recorded earlier' }, { origin: { source: 'gh:a/b' } })).toEqual({
    '.copier-answers.yml': '_src_path: gh:a/b\ndb: false\n',
    out: 'none False',
  });
});

test('a flag sets a skipped question, and that lasts', async () => {
  const template = await copier(SKIPPING, { ...ANSWERS, 'out.jinja': '{{ url }}' });
  const files = template.files({ url: 'forced' }, { flagged: ['url'] });
  expect(files.out).toBe('forced');
  expect(files['.copier-answers.yml']).not.toContain('forced');
});

test('a default can take over the answer to a question that is gone', async () => {
  const template = await withValue('q: "{{ old | default(\'new\') }}"');
  expect([template.files().out, template.files({ old: 'kept' }).out]).toEqual(["['new']", "['kept']"]);
});

test('secrets stay out of the answers file, and their placeholders pass every check', async () => {
  const manifest = '_secret_questions: [pin]\npin: 1234\nkey: {secret: true, default: "", type: str, validator: Never}';
  const template = await copier(manifest, { ...ANSWERS, 'out.jinja': '{{ [pin] }}' });
  const hidden = { pin: placeholderFor('pin'), key: placeholderFor('key') };
  expect(template.questions(hidden)).toMatchObject(Array(2).fill({ type: 'secret', problem: undefined }));
  expect(template.question('key', { key: 'real' }).problem).toBe('Never');
  expect(template.files()).toEqual({ '.copier-answers.yml': "_src_path: ''\n", out: '[1234]' });
});

test('a computed value that fails is an error only once the answers before it are given', async () => {
  const template = await copier('name: {type: str}\nlast: {default: "{{ name.split()[1].upper() }}", when: false}');
  expect(template.render().tree.size).toBe(0);
  expect(await failure(() => template.render({ name: 'one' }))).toMatch(/^copier.yml:2: In "last"/);
});

test('a preview renders before a question without a type is answered', async () => {
  const { tree } = (await copier('q: {help: Name}', { 'a{{ q.lower() }}': '' })).render();
  expect([...tree.keys()]).toEqual(['a']);
});

test('questions see where the answers file goes', async () => {
  const template = await withValue('_answers_file: "{{ a }}.yml"\na: x\nq: "{{ _copier_conf.answers_file }}"');
  expect(template.files().out).toBe("['x.yml']");
});

test('documents and includes add up', async () => {
  const template = await copier('!include parts/*.yml\n---\n_exclude: [copier.yml, parts]\na: last\n', {
    'parts/1.yml': 'a: first\n_exclude: [one]\n---\n!include parts/deep/**/more.yaml',
    'parts/2.yml': '\nc: {type: odd}\n',
    'parts/deep/er/more.yaml': 'b: deep',
    one: '',
  });
  expect(
    template
      .questions()
      .map(({ key, value }) => [key, value])
      .slice(0, 2),
  ).toEqual([
    ['a', 'last'],
    ['b', 'deep'],
  ]);
  expect(template.question('c').problem).toMatch(/^parts\/2.yml:2:/);
});

test.each([
  ['!include ../other.yml', /lies outside the template/],
  ['!include copier.yml', /never comes to an end/],
  ['just words', /must be a map/],
  ['_envops: {trim_block: true}', /Did you mean "trim_blocks"/],
  ['_min_copier_version: "10.0"', /asks for Copier 10.0/],
  ['_subdirectory: gone', /no folder of the template/],
  ['_subdirectory: ..', /no folder of the template/],
  ['_tasks: [{when: true}]', /without a command/],
])('the manifest %s is refused', async (manifest, message) => {
  expect(await failure(() => copier(manifest))).toMatch(message);
});

test("_external_data reads the project's files when they are asked for", async () => {
  const manifest = '_external_data: {base: "{{ file }}"}\nfile: base.yml\nq: "{{ _external_data.base.name }}"';
  const template = await withValue(manifest);
  const readFile = (path) => (path === 'base.yml' ? Buffer.from('name: shop') : undefined);
  expect(template.files({}, { readFile }).out).toBe("['shop']");
  expect(template.files({ file: 'none.yml' }, { readFile }).out).toBe("['']");
  expect(template.question('q', { file: '../up.yml' }, { readFile }).problem).toMatch(/outside the project/);
});

test('a question sees the answers that are given for later ones, each of its type', async () => {
  const manifest = 'image: "apps/{{ service }}{% if db %}+db{% endif %}"\nservice: app\ndb: true';
  const template = await copier(manifest, { 'a.jinja': '{{ image }}' });
  expect(template.files({ service: 'shop', db: 'no' })).toEqual({ a: 'apps/shop' });
});

test('a computed multiselect needs no choices', async () => {
  const template = await copier('all: {type: int, multiselect: true, when: false, default: "[1, 2]"}', {
    'a.jinja': '{{ all }}',
  });
  expect(template.files()).toEqual({ a: '[1, 2]' });
});

test('a computed value that fails is blamed, and not the question that uses it', async () => {
  const template = await copier('slug: {when: false, default: "{{ tilte.lower() }}"}\npackage: "{{ slug.upper() }}"');
  expect(template.question('package').problem).toBeUndefined();
  expect(template.render).toThrow(/tilte/);
});

test('an answer without a question counts only where the template reads that variable', async () => {
  const text = 'word {{ team }} {% for item in [1] %}{{ item }}{% endfor %}{{ {}.part }}{# note #}';
  const template = await copier('', { 'a.jinja': text, '{{ file }}': '' });
  const answers = { team: 'pay', file: 'b', word: 1, item: 2, part: 3, note: 4 };
  expect(template.questions(answers).map(({ key }) => key)).toEqual(['team', 'file']);
  expect(template.files(answers)).toEqual({ a: 'word pay 1', b: '' });
  expect(template.render(answers, { flagged: ['team'] }).warnings).toEqual([expect.stringMatching(/team.*recipe/)]);
});
