import { describe, expect, test } from 'vitest';
import { projectFrom, QUIET, SHOP } from './support.js';

describe('a folder that the owner renamed', () => {
  async function renamed() {
    const project = await projectFrom(SHOP, ['route:users']);
    project.write('src/http/keep.js', '');
    project.move('src/routes', 'src/http/handlers');
    project.edit('src/app.js', './routes/', './http/handlers/');
    project.edit('src/http/handlers/users.js', '../serve', '../../serve');
    return project;
  }

  test('gets new files, with imports to them and from them, and gives them up', async () => {
    const project = await renamed();
    const before = project.files();

    expect(await project.add('route:orders')).toEqual(QUIET);
    expect(project.read('src/http/handlers/orders.js')).toContain("from '../../serve.js'");
    expect(project.read('src/app.js')).toContain("users.js';\nimport { orders } from './http/handlers/orders.js';\n");

    expect(await project.drop('route:orders')).toEqual(QUIET);
    expect(project.files()).toEqual(before);
  });

  test('is known by the import that leads to it, though its file was rewritten', async () => {
    const project = await renamed();
    project.write('src/http/handlers/users.js', 'export class users {}\n');

    await project.add('route:orders');

    expect(Object.keys(project.files())).toContain('src/http/handlers/orders.js');
  });

  test('is followed when it holds the whole source', async () => {
    const project = await projectFrom(SHOP, ['route:users']);
    project.move('src', 'lib');

    expect(await project.add('route:orders')).toEqual(QUIET);
    expect(project.read('lib/app.js')).toContain("'./routes/orders.js'");
    expect(Object.keys(project.files()).filter((path) => path.includes('orders'))).toEqual(['lib/routes/orders.js']);
  });

  test('is followed by Python’s imports, and by an edit of the owner’s file', async () => {
    const project = await projectFrom(
      {
        'formwork.yaml': SHOP['formwork.yaml'],
        'files/app/views/home.py': 'def home():\n    return "Welcome to the shop"\n',
        'blocks/cart/block.yaml': 'group: f\nedits: [{ insert: main.py, text: "from app.views.cart import cart" }]\n',
        'blocks/cart/files/app/views/cart.py': 'from app.views.home import home\nfrom . import home as page\n',
      },
      [],
    );
    project.write('main.py', 'import os\n');
    project.move('app/views', 'app/pages');

    expect(await project.add('cart')).toEqual(QUIET);
    expect(project.read('app/pages/cart.py')).toBe('from app.pages.home import home\nfrom . import home as page\n');
    expect(project.read('main.py')).toBe('import os\nfrom app.pages.cart import cart\n');

    expect(await project.drop('cart')).toEqual(QUIET);
    expect(project.read('main.py')).toBe('import os\n');
  });
});

test('a run stops where new text would import from a folder that is gone', async () => {
  const project = await projectFrom(SHOP, ['route:users']);
  project.remove('src/routes');

  expect((await project.add('route:orders')).conflicts).toEqual(['src/routes/orders.js']);
});

test('a block says so if the file that it is wired into is gone', async () => {
  const project = await projectFrom(SHOP);
  project.remove('src/app.js');

  expect((await project.add('route:orders')).warnings).toContain('route:orders cannot be wired into it');
});

test('a new file imports a module where the owner has moved it', async () => {
  const project = await projectFrom(SHOP, ['route:users']);
  project.move('src/serve.js', 'src/server.js');

  await project.add('route:orders');

  expect(project.read('src/routes/orders.js')).toContain("from '../server.js'");
});

describe('a file like one that is gone', () => {
  const route = (...body) =>
    [
      "import { Router } from 'express';",
      'const router = Router();',
      'router.use(logger);',
      ...body,
      'export default router;\n',
    ].join('\n');
  const sample = route("router.get('/hello', (req, res) => res.send('Hello'));");
  const updated = async (from, to, own) => {
    const template = (text) => ({ 'formwork.yaml': SHOP['formwork.yaml'], [`files/${from}`]: text });
    const project = await projectFrom(template(sample));
    project.remove(from);
    project.write(to, own);
    const { conflicts } = await project.update(template(`// A sample.\n${sample}`));
    return conflicts.length > 0 ? 'asked' : project.read(to) === own ? 'left' : 'followed';
  };

  test.each([
    ['left', 'a/hello.js', 'a/orders.js', route("router.get('/orders', list);")],
    ['left', 'hello/index.js', 'orders/index.js', route("router.get('/orders', list);")],
    ['asked', 'a/hello.js', 'a/bye.js', route("router.get('/bye', (req, res) => res.send('Bye'));")],
    ['followed', 'a/hello.js', 'b/hello.js', route("router.get('/hello', greet);")],
    ['followed', 'a/hello.js', 'a/greeting.js', `${sample}start();\n`],
  ])('is %s where %s is gone and %s is there', async (outcome, from, to, own) => {
    expect(await updated(from, to, own)).toBe(outcome);
  });
});

describe('a module that the template renames', () => {
  const sample = 'def greet(name):\n    return f"Hello, {name}"\n';
  const template = (path) => ({ 'formwork.yaml': SHOP['formwork.yaml'], [`files/${path}`]: sample });

  test.each([
    ['rewrote', { 'app/core.py': 'class Invoice:\n    total = 0\n' }],
    ['extended and imports', { 'app/core.py': `${sample}RATE = 20\n`, 'main.py': 'from app import core\n' }],
  ])('is not carried off if the owner %s it', async (_, files) => {
    const project = await projectFrom(template('app/core.py'));
    for (const [path, text] of Object.entries(files)) project.write(path, text);

    expect((await project.update(template('app/sample.py'), 'mine')).conflicts).toEqual(['app/core.py']);
    expect(project.files()).toEqual({ ...files, 'app/sample.py': sample });
  });

  test('goes if it is untouched, and what imports it is named', async () => {
    const project = await projectFrom(template('app/core.py'));
    project.write('main.py', 'import app.core\n');

    expect((await project.update(template('app/sample.py'))).warnings).toContain('main.py still refers');
  });
});

test('includes and paths in a build file follow a renamed folder', async () => {
  const project = await projectFrom({
    'formwork.yaml': SHOP['formwork.yaml'],
    'files/CMakeLists.txt.hbs': 'add_library(a\n  include/shop/a.hpp\n  {{slot "headers"}}\n)\n',
    'files/include/shop/a.hpp': 'int answer();\n',
    'blocks/b/block.yaml': 'group: f\nfills: { headers: include/shop/b.hpp }\n',
    'blocks/b/files/include/shop/b.hpp': '#include "a.hpp"\n',
    'blocks/b/files/src/b.cpp': '#include <shop/b.hpp>\n',
  });
  project.move('include/shop', 'include/store');
  project.edit('CMakeLists.txt', 'shop', 'store');

  expect(await project.add('b')).toEqual(QUIET);
  expect(project.files()).toMatchObject({
    'CMakeLists.txt': 'add_library(a\n  include/store/a.hpp\n  include/store/b.hpp\n)\n',
    'include/store/b.hpp': '#include "a.hpp"\n',
    'src/b.cpp': '#include <store/b.hpp>\n',
  });
});

test.each([
  ['tsconfig.json', '{ // Mine\r\n"compilerOptions": { "paths": { "@routes/*": ["./src/routes/*"] } } }', '@routes/a'],
  ['src/jsconfig.json', '{ "compilerOptions": { "baseUrl": "." } }', 'routes/a'],
  ['src/package.json', '{ "imports": { "#routes/*": { "node": "./routes/*.js" } } }', '#routes/a'],
])('an import by an alias in %s is named when its file goes', async (path, settings, specifier) => {
  const project = await projectFrom(SHOP, ['route:a']);
  project.write(path, settings);
  project.write('src/own.ts', `import { a } from '${specifier}';\n`);

  expect((await project.drop('route:a')).warnings).toContain('src/own.ts still refers');
});

test('status tells a moved file from a deleted one', async () => {
  const project = await projectFrom(SHOP, ['route:a']);
  project.move('src/routes', 'src/handlers');
  project.remove('src/serve.js');

  expect((await project.json('status')).projects[0]).toMatchObject({
    deleted: ['src/routes/a.js', 'src/serve.js'],
    moved: [{ from: 'src/routes/a.js', to: 'src/handlers/a.js' }],
  });
  expect((await project.run('status')).stdout).toContain('src/routes/a.js → src/handlers/a.js');
});

test.each([
  ['py', 'app', 'src/shop', 'from app.web.home import home\n', 'from shop.web.home import home\n'],
  ['go', 'app', 'internal', 'import "example.com/m/app/web"\n', 'import "example.com/m/internal/web"\n'],
])('a new .%s file imports from where its package went', async (ending, from, to, rendered, written) => {
  const project = await projectFrom({
    'formwork.yaml': SHOP['formwork.yaml'],
    [`files/app/web/home.${ending}`]: 'home = "Welcome to the shop"\n',
    'blocks/cart/block.yaml': 'group: f\n',
    [`blocks/cart/files/app/cart/cart.${ending}`]: rendered,
  });
  project.write('src/own.txt', '');
  project.move(from, to);

  await project.add('cart');

  expect(project.read(`${to}/cart/cart.${ending}`)).toBe(written);
});
