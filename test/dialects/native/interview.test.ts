import { expect, test } from 'vitest';
import { placeholderFor } from '../../../src/catalog/secret.js';
import { catalogWith, failure, inputOf, rendered } from '../../support/native.js';

async function questions(files, given?) {
  const catalog = await catalogWith(typeof files === 'string' ? { 'formwork.yaml': files } : files);
  return Object.fromEntries(catalog.interview(inputOf(given)).questions.map((question) => [question.key, question]));
}

test('the name is always a question, and implicit unless the catalog declares it', async () => {
  expect((await questions('')).name).toMatchObject({ value: 'my-app', implicit: true });
  const { name } = await questions('options: {name: {pattern: "[a-z]+"}}');
  expect([name.value, name.implicit, name.problem]).toEqual([
    'my-app',
    undefined,
    'This does not match the pattern [a-z]+',
  ]);
});

test('texts and defaults follow the answers and computed values', async () => {
  const manifest = `
options:
  url: { prompt: "Where is {{name}}?", default: "{{host}}:{{port}}" }
  port: { type: number, default: 80 }
  admin_port: { type: number, default: "{{port}}" }
  python: { choices: [3.9, 3.10, { value: 3.13, label: newest }], default: 3.10 }
computed: { host: "{{snake_case name}}.test", open: { expr: port < 1024 } }`;
  expect(await questions(manifest, { answers: { port: '81', name: 'Shop' } })).toMatchObject({
    url: { prompt: 'Where is Shop?', value: 'shop.test:81' },
    admin_port: { prompt: 'Admin port', value: 81 },
    python: { value: '3.10', choices: [{ value: '3.9' }, { value: '3.10' }, { value: '3.13', label: 'newest' }] },
  });
  const catalog = await catalogWith({ 'formwork.yaml': manifest });
  expect(catalog.interview(inputOf()).computed).toEqual({ host: 'my_app.test', open: true });
});

test("an item's options have its name in their keys, and see each other", async () => {
  const files = {
    'blocks/route/block.yaml': `
multiple: true
options:
  auth: { default: false }
  role: { when: item.auth, default: "{{handler}}", validate: { rule: item.role != 'root', message: "Not {{value}}." } }
computed: { handler: "{{item.name}}Route" }`,
  };
  const answers = { 'route.b.auth': 'yes', 'route.c.auth': true, 'route.c.role': 'root' };
  expect(await questions(files, { blocks: ['route:a', 'route:b', 'route:c'], answers })).toMatchObject({
    'route.a.role': { asked: false, block: 'route:a' },
    'route.b.role': { asked: true, value: 'bRoute' },
    'route.c.role': { problem: 'Not root.' },
  });
});

test('a rule sees the answer under its own name, and a pattern takes each element of a list', async () => {
  const manifest =
    'options: {port: {type: number, validate: {rule: port > 1023}}, tags: {type: list, pattern: "[a-z]+"}}';
  expect(await questions(manifest, { answers: { port: 80, tags: 'a, B' } })).toMatchObject({
    port: { problem: 'This must hold: port > 1023' },
    tags: { problem: '"B" does not match the pattern [a-z]+' },
  });
});

test('blocks may share a name only while they are not both active', async () => {
  const files = {
    'files/a.hbs': '{{port}}',
    'blocks/a/block.yaml': 'options: {port: {default: 1}}',
    'blocks/b/block.yaml': 'computed: {port: 2}',
  };
  expect(await rendered(files, { blocks: ['b'] })).toEqual({ a: '2' });
  expect(await failure(files, { blocks: ['a', 'b'] })).toContain('declared by both the block "a" and the block "b"');
  expect(await failure(files)).toContain('belongs to the block "a", which is not chosen');
});

test('values that are made from each other are named', async () => {
  const manifest = 'options: {a: {default: "{{b}}"}}\ncomputed: {b: "{{a}}"}';
  expect(await failure({ 'formwork.yaml': manifest })).toContain('made from each other: a → b → a');
});

test("glue follows another block's option", async () => {
  const files = {
    'blocks/db/block.yaml': 'default: true\noptions: {engine: {choices: [sqlite, postgres], default: sqlite}}',
    'blocks/pool/block.yaml': "when: engine == 'postgres'",
    'blocks/pool/files/pool': '',
  };
  expect(await rendered(files)).toEqual({});
  expect(await rendered(files, { answers: { engine: 'postgres' } })).toEqual({ pool: '' });
});

test('choices come from a file, and any answer is taken when it cannot be had', async () => {
  const manifest = 'into: api\noptions: {script: {choicesFrom: {file: package.json, key: scripts}}}';
  const lookUp = ({ file, key }) => [`${file} ${key}`];
  const answers = { script: 'gone' };
  expect((await questions(manifest, { lookUp, answers })).script).toMatchObject({
    choices: [{ value: 'api/package.json scripts' }],
    problem: expect.stringContaining('not one of the choices'),
  });
  expect((await questions(manifest, { lookUp: () => undefined, answers })).script).toMatchObject({
    value: 'gone',
    problem: undefined,
  });
});

test('no message holds a secret', async () => {
  const files = {
    'formwork.yaml':
      'options: {token: {type: secret, validate: {rule: token.length > 20, message: "{{token}} is short"}}}',
    'files/{{token}}': '',
  };
  expect((await questions(files, { answers: { token: 'hunter2' } })).token.problem).toBe('******** is short');
  expect(await failure(files, { answers: { token: '../hunter2' } })).toContain('The path "********"');
});

test("a default that is made from a secret's placeholder renders, whatever its checks", async () => {
  const manifest =
    'options: {key: {type: secret}, url: {default: "db://{{key}}", pattern: "db://[0-9]+"}, pin: {type: number, default: "{{key}}"}}';
  const key = placeholderFor('key');
  expect(await questions(manifest, { answers: { key } })).toMatchObject({
    url: { value: `db://${key}`, problem: undefined },
    pin: { value: 0, problem: undefined },
  });
});
