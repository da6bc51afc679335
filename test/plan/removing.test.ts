import { describe, expect, test } from 'vitest';
import { projectFrom, QUIET, SHOP } from './support.js';

const TEMPLATE = {
  ...SHOP,
  'blocks/check/block.yaml': `group: f
fills: { routes: "check()," }
edits:
  - { merge: package.json, data: { dependencies: { zod: ^4.0.0 }, devDependencies: { tsx: ^4.0.0 } } }
  - { merge: .gitignore, data: [reports/] }
`,
  'blocks/tools/block.yaml': `group: f
edits:
  - { merge: own.json, data: { dependencies: { zod: ^4.0.0 } } }
  - { merge: requirements.txt, data: [ruff==0.14.0] }
  - { insert: own.js, text: "import os from 'node:os';" }
`,
  'blocks/ci/block.yaml': 'group: f\n',
  'blocks/ci/files/ci.yml': 'steps:\n  - uses: actions/checkout@v4\n',
  'blocks/db/block.yaml':
    'group: f\nrules: [{ match: .env, policy: once }]\noptions: { key: { type: secret, generate: 20 } }\n',
  'blocks/db/files/dot_env.hbs': 'DATABASE=shop.db\nKEY={{key}}\n',
  'blocks/mail/block.yaml':
    'group: f\noptions: { token: { type: secret, generate: 20 } }\nedits: [{ merge: .env, data: { TOKEN: "{{token}}" } }]\n',
};

describe('what the owner had before a block brought it', () => {
  test.each([
    ['package.json', '"^4.0.0"', '"^4.0.0",\n    "zod": "^4.0.0"'],
    ['package.json', '"^4.0.0"', '"^4.0.0",\n    "zod": "^3.0.0"'],
    ['.gitignore', 'node_modules/\n', 'reports/\nnode_modules/\n'],
    ['src/app.js', 'serve([\n', 'serve([\n  check(),\n'],
  ])('stays in %s', async (path, old, text) => {
    const project = await projectFrom(TEMPLATE);
    project.edit(path, old, text);
    const before = project.files();
    await project.add('check', 'mine');
    await project.add('ci');
    await project.drop('ci');

    expect(await project.drop('check')).toEqual(QUIET);
    expect(project.files()).toEqual(before);
  });

  test('stays if it is the whole file', async () => {
    const project = await projectFrom(TEMPLATE);
    project.write('ci.yml', TEMPLATE['blocks/ci/files/ci.yml']);
    const before = project.files();
    await project.add('ci');

    expect(await project.drop('ci')).toEqual(QUIET);
    expect(project.files()).toEqual(before);
  });
});

test('the owner’s dependency stays in a section that the block brought', async () => {
  const project = await projectFrom(TEMPLATE, ['check']);
  project.edit('package.json', '"tsx": "^4.0.0"', '"tsx": "^4.0.0",\n    "vite": "^8.0.0"');

  expect(await project.drop('check')).toEqual(QUIET);
  expect(JSON.parse(project.read('package.json')).devDependencies).toEqual({ vite: '^8.0.0' });
});

test.each([
  ['check', 'package.json', '"zod": "^4.0.0"', '"zod": "^4.1.5"'],
  ['ci', 'ci.yml', '@v4', '@v5'],
  ['ci', 'ci.yml', '- uses: ', '- uses:\n      '],
  ['tools', 'own.json', '^4.0.0', '^5.1.0'],
  ['tools', 'requirements.txt', '0.14.0', '0.15.2'],
  ['route:a', 'src/routes/a.js', "'", '"'],
])('%s goes after a bot or formatter changed %s', async (block, path, old, text) => {
  const project = await projectFrom(TEMPLATE);
  project.write('own.js', 'run();\n');
  const before = project.files();
  await project.add(block);
  project.edit(path, old, text);

  expect(await project.drop(block)).toEqual(QUIET);
  expect(project.files()).toEqual(before);
});

describe('a block’s secret', () => {
  test('goes with its file, and the plan says so', async () => {
    const project = await projectFrom(TEMPLATE, ['db']);

    expect(await project.drop('db')).toEqual({ conflicts: [], warnings: expect.stringContaining('your secret') });
    expect(project.files()['.env']).toBeUndefined();
  });

  test.each([['db'], ['mail'], ['db', 'mail']])('comes to the owner’s .env and leaves it', async (...blocks) => {
    const project = await projectFrom(TEMPLATE);
    project.write('.env', 'MINE=1\n');

    for (const block of blocks) await project.add(block);
    expect(project.read('.env').match(/^(KEY|TOKEN)=\w{20}$/gm)).toHaveLength(blocks.length);

    for (const block of blocks.toReversed()) expect((await project.drop(block)).conflicts).toEqual([]);
    expect(project.read('.env')).toBe('MINE=1\n');
  });
});

test.each([
  ['src/report.ts', "import { a } from './routes/a';\n"],
  ['src/deep/lazy.js', 'await import("../routes/a.js");\n'],
  ['src/alias.ts', "export * from '@/routes/a';\n"],
  ['Makefile', 'run:\n\tnode src/routes/a.js\n'],
  ['tools.json', '{ "entry": "./src/routes/a.js" }\n'],
])('%s is named if it refers to a file that goes', async (path, text) => {
  const project = await projectFrom(TEMPLATE, ['route:a']);
  project.write(path, text);
  project.write('src/other.js', "// import './routes/a.js';\nimport './routes/ab.js';\n");

  expect((await project.drop('route:a')).warnings).toBe(
    `src/routes/a.js: ${path} still refers to this file, which goes.`,
  );
});

test.each([
  ['src/shop/cart.py', 'tests/test_cart.py', 'from shop.cart import total\n'],
  ['src/shop/cart.py', 'src/shop/own.py', 'from . import (\n    cart,\n)\n'],
  ['src/shop/cart.py', 'setup.cfg', '[options.entry_points]\nconsole_scripts = cart=shop.cart:main\n'],
  ['include/shop/cart.hpp', 'src/main.cpp', '#include <shop/cart.hpp>\n'],
  ['src/cart.cpp', 'CMakeLists.txt', 'add_library(a ${PROJECT_SOURCE_DIR}/src/cart.cpp)\n'],
])('what needs %s is named: %s', async (gone, path, text) => {
  const project = await projectFrom(
    { ...SHOP, 'blocks/b/block.yaml': 'group: f\n', [`blocks/b/files/${gone}`]: 'x\n' },
    ['b'],
  );
  project.write(path, text);

  expect((await project.drop('b')).warnings).toContain(`${path} still refers`);
});

test('a module that imports a dependency which goes is named', async () => {
  const project = await projectFrom(TEMPLATE, ['check']);
  project.write('src/own.js', "import { z } from 'zod/mini';\n");

  expect((await project.drop('check')).warnings).toContain('src/own.js still imports zod');
});

test('a file does not go from under the owner’s code in a file that is wired', async () => {
  const project = await projectFrom(TEMPLATE, ['route:orders']);
  project.write('src/app.js', `${project.read('src/app.js')}report(orders);\n`);

  expect((await project.drop('route:orders')).conflicts).toEqual(['src/routes/orders.js']);
});

test('a file does not go while its import stands under another name', async () => {
  const project = await projectFrom(TEMPLATE, ['route:orders']);
  project.edit('src/app.js', '{ orders }', '{ orders as sales }');
  project.edit('src/app.js', '  orders,', '  sales,');

  expect((await project.drop('route:orders')).conflicts).toEqual(['src/routes/orders.js']);
});

test('an import that an edit brought stays once the owner uses it', async () => {
  const project = await projectFrom(TEMPLATE);
  project.write('own.js', 'run();\n');
  await project.add('tools');
  project.edit('own.js', 'run()', 'run(os.EOL)');

  await project.drop('tools');

  expect(project.read('own.js')).toContain('import os');
});

// « and » show what the block brings; the rest of the owner's text stays.
// biome-ignore format: one case a line reads as a table
test.each([
  ['pyproject.toml', 'dev = [\n  "pytest",\n  {{slot "s"}}\n]\n', '"ruff>=0.14",', 'dev = ["pytest"«, "ruff>=0.15.1,<1"»]\n'],
  ['Cargo.toml', '[dependencies]\nlog = "0.4"\n{{slot "s"}}\n', 'serde = { version = "1.0" }', '[dependencies]\n«serde = { version = "1.2" }\n»log = "0.5"\n'],
  ['go.mod', 'module a\n\nrequire (\n\ta.example/a v1.0.0\n\t{{slot "s"}}\n)\n', 'a.example/b v1.0.0', 'module a\n\nrequire (\n\ta.example/a v1.1.0\n«\ta.example/b v1.4.2\n»)\n'],
  ['hooks.yaml', 'repos:\n  - repo: a\n  {{slot "s"}}\n', '- repo: b\n  rev: v1.0.0', 'repos:\n  - repo: a\n«  - repo: b\n    rev: v2.1.0\n»'],
  ['.dockerignore', 'a\nb\nc\n{{slot "s"}}\n', 'reports/', '«reports/\n»a\nb\nc\n'],
  ['steps.yml', 'a: 1\nb: 2\nc: 3\n{{slot "s"}}\n', 'd: 4', '«d: 4\n»a: 1\nb: 2\nc: 3\n'],
  ['Dockerfile', 'FROM a\nRUN b\n{{slot "s"}}\n', 'RUN pip install ruff==0.14.0', 'FROM a\n«RUN pip install \\\n  ruff==0.15.0\n»RUN b\n'],
  ['CMakeLists.txt', 'add_library(a\n  a.cpp\n  {{slot "s"}}\n)\n', 'b.cpp', 'add_library(a\n«\tb.cpp\n»\ta.cpp\n)\n'],
])('a fill goes from %s after it was moved or raised', async (path, rendering, fill, mine) => {
  const project = await projectFrom(
    {
      'formwork.yaml': SHOP['formwork.yaml'],
      [`files/${path}.hbs`]: rendering,
      'blocks/b/block.yaml': `group: f\nfills: { s: ${JSON.stringify(fill)} }\n`,
    },
    ['b'],
  );
  project.write(path, mine.replace(/[«»]/g, ''));

  expect(await project.drop('b')).toEqual(QUIET);
  expect(project.read(path)).toBe(mine.replace(/«[^»]*»/g, ''));
});

test('imports of further languages are named when their files go', async () => {
  const imports = [
    ['internal/cart/cart.go', 'main.go', 'import (\n\t"example.com/shop/internal/cart"\n)\n'],
    ['src/cart.rs', 'src/main.rs', 'mod cart;\n'],
    ['lib/cart.rb', 'lib/shop.rb', "require_relative 'cart'\n"],
    ['java/shop/Cart.java', 'java/web/Page.java', 'import shop.Cart;\n'],
  ];
  const files = Object.fromEntries(imports.map(([path]) => [`blocks/cart/files/${path}`, path]));
  const project = await projectFrom({ ...SHOP, ...files, 'blocks/cart/block.yaml': 'group: f\n' }, ['cart']);
  for (const [, path, text] of imports) project.write(path, text);

  const { warnings } = await project.drop('cart');

  for (const [, path] of imports) expect(warnings).toContain(`${path} still refers`);
});

test.each(['files', 'own'])('a requirement in another spelling is not doubled or taken from %s/', async (folder) => {
  const own = '[project]\ndependencies = ["a", "pyyaml>=6"]\n';
  const project = await projectFrom({
    ...SHOP,
    [`${folder}/pyproject.toml`]: '[project]\ndependencies = ["a"]\n',
    'blocks/yaml/block.yaml':
      'group: f\nedits: [{ merge: pyproject.toml, data: { project: { dependencies: [PyYAML>=6] } } }]\n',
  });
  project.write('pyproject.toml', own);

  expect(await project.add('yaml')).toEqual(QUIET);
  expect(project.read('pyproject.toml')).toBe(own);
  expect(await project.drop('yaml')).toEqual(QUIET);
  expect(project.read('pyproject.toml')).toBe(own);
});
