import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/folder.js';
import { catalogWith, failure, inputOf, loadFolder, rendered, textsOf } from '../../support/native.js';

describe('files', () => {
  test('only .hbs files are rendered, and blank ones are left out', async () => {
    const files = {
      'files/a': '{{name}}',
      'files/empty': '',
      'files/b.hbs': '{{#if false}}x{{/if}}\n',
      'files/dot_c/dot_d.hbs': '{{name}}',
    };
    expect(await rendered(files)).toEqual({ a: '{{name}}', empty: '', '.c/.d': 'my-app' });
  });

  test('encodings, line ends, modes, links and empty folders are kept', async () => {
    const root = folderWith({ 'files/a.hbs': Buffer.from('\uFEFF{{name}}\r\n', 'utf16le'), 'files/run.hbs': 'x' });
    chmodSync(join(root, 'files/run.hbs'), 0o755);
    symlinkSync('run', join(root, 'files/link'));
    mkdirSync(join(root, 'files/logs'));
    const { tree } = (await loadFolder(root)).render(inputOf({ answers: { name: 'x\r\ny\nz' } }));
    expect(Object.fromEntries(tree)).toMatchObject({
      a: { bytes: Buffer.from('\uFEFFx\r\ny\r\nz\r\n', 'utf16le') },
      run: { mode: 0o755 },
      link: { kind: 'link', target: 'run' },
      logs: { kind: 'folder' },
    });
  });

  const inFolder = { 'formwork.yaml': 'options: {dir: {default: ""}}', 'files/{{dir}}/a': '' };

  test.each([
    ['', {}],
    ['.', { a: '' }],
    ['com/example', { 'com/example/a': '' }],
    ['dot_x', { 'dot_x/a': '' }],
    ['{{name}}', { '{{name}}/a': '' }],
  ])('the folder %j', async (dir, files) => {
    expect(await rendered(inFolder, { answers: { dir } })).toEqual(files);
  });

  test.each([
    ['..', 'leads outside'],
    ['/x', 'leads outside'],
    ['/', 'leads outside'],
    ['a/../..', 'leads outside'],
    ['a//b', 'has an empty segment'],
    ['.git', 'leads into .git'],
  ])('the folder %j is refused wherever a path is made', async (dir, message) => {
    const uses = [
      'into: "{{dir}}"',
      'open: "{{dir}}/a"',
      'tasks: [{run: [x], cwd: "{{dir}}"}]',
      'edits: [{insert: "{{dir}}/a", text: x}]',
    ];
    const others = uses.map((use) => ({ 'formwork.yaml': `options: {dir: {}}\n${use}`, 'files/a': '' }));
    for (const files of [inFolder, ...others]) expect(await failure(files, { answers: { dir } })).toContain(message);
  });

  test('one path from two blocks is an error that names both', async () => {
    const files = { 'blocks/a/files/x': '', 'blocks/b/files/x.hbs': 'b' };
    expect(await failure(files, { blocks: ['a', 'b'] })).toContain('given by both the block "a" and the block "b"');
  });

  test('the items of a block share a file that is the same for each', async () => {
    const catalog = await catalogWith({ 'blocks/a/block.yaml': 'multiple: true', 'blocks/a/files/x.hbs': '{{name}}' });
    expect(catalog.render(inputOf({ blocks: ['a:one', 'a:two'] })).tree.get('x').blocks).toEqual(['a:one', 'a:two']);
  });

  test('a rename hint is a template, and one about a block that is not chosen is dropped', async () => {
    const catalog = await catalogWith({
      'formwork.yaml': 'renames: [{from: "{{name}}/a", to: "{{name}}/b"}, {from: "{{folder}}/a", to: b}]',
      'blocks/a/block.yaml': 'options: {folder: {default: x}}',
    });
    expect(catalog.render(inputOf()).renames).toEqual([{ from: 'my-app/a', to: 'my-app/b' }]);
  });

  test("a block's own partial comes first", async () => {
    const files = {
      'partials/p.hbs': 'shared',
      'files/a.hbs': '{{> p}}',
      'blocks/b/partials/p.hbs': 'own',
      'blocks/b/files/b.hbs': '{{> p}}',
    };
    expect(await rendered(files, { blocks: ['b'] })).toEqual({ a: 'shared', b: 'own' });
  });

  test("tokens are swapped in the template's text, the longest first, and never in an answer", async () => {
    const files = {
      'formwork.yaml': 'tokens: {App: "{{pascal_case name}}", App.id: "7"}\noptions: {note: {default: App}}',
      'files/App.ts': 'App App.id Appxid',
      'files/b.hbs': 'App {{note}}',
      'files/c.bin': 'App\0',
    };
    expect(await rendered(files)).toEqual({ 'MyApp.ts': 'MyApp 7 MyAppxid', b: 'MyApp App', 'c.bin': 'App\0' });
  });

  test('text that does not parse is an error, unless a rule allows it or an answer is still missing', async () => {
    const files = { 'files/a.json.hbs': '{\n"a": {{name}}\n}' };
    expect(await failure(files)).toContain('files/a.json.hbs: The rendered a.json does not parse at line 2');
    expect(await rendered({ ...files, 'formwork.yaml': 'rules: [{match: a.json, validate: false}]' })).toHaveProperty([
      'a.json',
    ]);
    const unfinished = await catalogWith({ ...files, 'formwork.yaml': 'options: {needed: {}}' });
    expect(unfinished.render(inputOf()).warnings).toEqual([expect.stringContaining('does not parse')]);
  });
});

describe('rules', () => {
  test('each gives a file for every element that its when lets through', async () => {
    const files = {
      'formwork.yaml': `options: {models: {default: [a, b, c]}}\nrules: [{match: "m/*", each: models, when: "each.value != 'b'"}]`,
      'files/m/{{each.value}}.ts.hbs': '{{each.index}}',
    };
    expect(await rendered(files)).toEqual({ 'm/a.ts': '0', 'm/c.ts': '2' });
  });

  test.each(['.env', 'dot_env.hbs', '*', '/app/.env', '[.]env', '{.env,other}'])(
    '%s matches dot_env.hbs',
    async (glob) => {
      const catalog = await catalogWith({
        'formwork.yaml': `into: app\nrules: [{match: "${glob}", policy: once, executable: yes}]`,
        'files/dot_env.hbs': 'x',
      });
      expect(catalog.render(inputOf()).tree.get('app/.env')).toMatchObject({ policy: 'once', mode: 0o755 });
    },
  );

  test.each([
    ['src', ['top']],
    ['src/{{name}}/**', ['src/b', 'top']],
    ['src/my-app/*', ['src/b', 'top']],
    [
      ['src/**', '!src/b'],
      ['src/b', 'top'],
    ],
    ['!top', ['top']],
  ])('a false when on %j leaves %j', async (match, left) => {
    const files = {
      'formwork.yaml': JSON.stringify({ rules: [{ match, when: false }] }),
      'files/src/{{name}}/a': '',
      'files/src/b': '',
      'files/top': '',
    };
    expect(Object.keys(await rendered(files))).toEqual(left);
  });

  test('a raw file keeps its text and its ending', async () => {
    const files = { 'formwork.yaml': 'tokens: {x: y}\nrules: [{match: "v/**", raw: true}]', 'files/v/a.hbs': '{{x}}' };
    expect(await rendered(files)).toEqual({ 'v/a.hbs': '{{x}}' });
  });
});

const service = {
  'formwork.yaml': 'options: {port: {type: number, default: 80}, tags: {default: [a]}}\ntasks: [{run: [git, init]}]',
  'files/package.json.hbs': '{\n  "name": {{json name}}\n}\n',
  'files/app.ts.hbs': '{{slot "imports" sort=true}}\n// middleware\nlisten(3000);\n',
  'files/id.hbs': '{{uuid "id"}} {{#if (has "log")}}{{level}}{{/if}}',
  'files/logo.png': Buffer.from([0x89, 0, 1]),
  'blocks/log/block.yaml': `
options: { level: { default: info } }
fills: { imports: ["import z;", "import log;"] }
edits:
  - { merge: package.json, data: { "{{level}}": { port: "{{port}}", url: ":{{port}}", tags: "{{tags}}", n: 1.50, v: "1.0" } } }
  - { insert: app.ts, after: "// middleware", text: "use({{each.value}});", each: tags }
  - { replace: app.ts, find: "3000", text: "{{port}}", when: port != 80 }`,
  'blocks/route/block.yaml': `
multiple: true
into: routes
options: { auth: { default: false } }
rules: [{ match: "*.auth", when: item.auth }]
fills: { imports: ["import z;", "{{#if item.auth}}import auth;{{/if}}"] }
edits: [{ section: /NOTES.md, name: routes, text: "- {{item.name}}" }]
tasks:
  - { run: [fmt, "{{tags}}", "{{port}}", "{{#if item.auth}}--auth{{/if}}", ""] }
  - { run: [migrate], version: 2.0.0, cwd: /, stage: before, optional: true }
open: "{{item.name}}.ts"
notes: "Try /{{item.name}}"`,
  'blocks/route/files/{{item.name}}.ts.hbs': '{{item.name}} {{port}}',
  'blocks/route/files/{{item.name}}.auth': '',
};

describe('blocks together', () => {
  test('fills and edits reach the files of others, and say where they came from', async () => {
    const answers = { port: '81', tags: 'a, b' };
    const { tree } = (await catalogWith(service)).render(inputOf({ blocks: ['route:x', 'log'], answers }));
    const texts = textsOf(tree);
    expect(texts['app.ts']).toBe('import log;\nimport z;\n// middleware\nuse(a);\nuse(b);\nlisten(81);\n');
    expect(JSON.parse(texts['package.json']).info).toEqual({
      port: 81,
      url: ':81',
      tags: ['a', 'b'],
      n: 1.5,
      v: '1.0',
    });
    expect(tree.get('app.ts')).toMatchObject({
      blocks: ['log', 'route:x'],
      slotLines: expect.arrayContaining(['import z;', 'use(b);']),
    });
  });

  test('into applies to edits, tasks and files to open, unless a path starts with a slash', async () => {
    expect((await catalogWith(service)).render(inputOf({ blocks: ['route:x'] }))).toMatchObject({
      edits: [{ path: 'NOTES.md', block: 'route:x', edit: { kind: 'section', name: 'routes', text: '- x' } }],
      tasks: [
        { run: ['git', 'init'], on: ['create'], cwd: '.', stage: 'after', optional: false },
        { run: ['fmt', 'a', '80', ''], on: ['create', 'add'], cwd: 'routes', block: 'route:x' },
        { on: ['update'], version: '2.0.0', cwd: '.', stage: 'before', optional: true },
      ],
      open: [{ block: 'route:x', path: 'routes/x.ts' }],
      notes: [{ block: 'route:x', text: 'Try /x' }],
    });
  });

  test('an anchor that is not found is an error that names the block and the file', async () => {
    const message = await failure({ ...service, 'files/app.ts.hbs': '{{slot "imports"}}\n' }, { blocks: ['log'] });
    expect(message).toContain('blocks/log/block.yaml:6: An edit by the block "log" cannot be made in app.ts');
  });
});

describe('rendering again', () => {
  test('a file whose values are unchanged is the very same entry', async () => {
    const catalog = await catalogWith(service);
    const [before, after] = ['a', 'b'].map(
      (name) => catalog.render(inputOf({ blocks: ['log', 'route:x'], answers: { name } })).tree,
    );
    expect([...after.keys()].filter((path) => after.get(path) !== before.get(path))).toEqual(['package.json']);
  });

  test('after any history, the result is that of a fresh load', async () => {
    const folder = folderWith(service);
    const catalog = await loadFolder(folder);
    const answers = fc.record(
      {
        name: fc.constantFrom('a', 'b'),
        port: fc.constantFrom(80, 81),
        tags: fc.subarray(['a', 'b']),
        level: fc.constant('warn'),
        'route.x.auth': fc.boolean(),
      },
      { requiredKeys: [] },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(['log', 'route:x', 'route:y']),
        answers,
        fc.constantFrom('1', '2'),
        async (blocks, given, seed) => {
          const input = inputOf({ blocks, answers: given, frozen: { ...inputOf().frozen, seed } });
          expect(catalog.render(input)).toEqual((await loadFolder(folder)).render(input));
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });

  test('an item that has long been out of use is forgotten', async () => {
    const catalog = await catalogWith(service);
    const entryOf = (name) => catalog.render(inputOf({ blocks: [`route:${name}`] })).tree.get(`routes/${name}.ts`);
    const first = entryOf('x');
    entryOf('y');
    expect(entryOf('x')).toBe(first);
    for (let count = 0; count < 40; count++) entryOf(`y${count}`);
    expect(entryOf('x')).not.toBe(first);
  });
});
