import { describe, expect, test } from 'vitest';
import { mergeRendered } from '../../../src/plan/merge-rendered.js';

/** A rendering has its fills between « and », which the test takes out for the side that lacks them. */
function sidesOf(marked) {
  const slotLines = [...marked.matchAll(/[«‹]([^»›]*)[»›]/g)].flatMap(([, fill]) =>
    fill.split('\n').map((line) => line.trim()),
  );
  const plain = (text) => text.replace(/[«»‹›]/g, '');
  return { without: plain(marked.replace(/«[^»]*»/g, '')), whole: plain(marked), slotLines: slotLines.filter(Boolean) };
}

function merged(path, base, mine, template, slotLines, had?) {
  const sides = { base: Buffer.from(base), mine: Buffer.from(mine), template: Buffer.from(template) };
  const result = mergeRendered(path, sides, { base: { blocks: [], slotLines, had }, template: { blocks: [] } }, {});
  return result.kind === 'clean' ? Buffer.from(result.bytes).toString() : result.kind;
}

function added(path, rendering, mine) {
  const { without, whole, slotLines } = sidesOf(rendering);
  return merged(path, without, mine, whole, slotLines);
}

function removed(path, rendering, mine, had?) {
  const { without, whole, slotLines } = sidesOf(rendering);
  return merged(path, whole, mine, without, slotLines, had);
}

const LIST = 'const routes = [\n‹  users,\n›«  orders,\n»];\n';
const EMPTY = 'const routes = [\n«  orders,\n»];\nserve(routes);\n';
const IMPORTS =
  "import { serve } from './serve.js';\n‹import { a } from './a.js';\n›«import { b } from './b.js';\n»\nserve();\n";
const USES = "function build() {\n  const app = make();\n«  app.use('/log', log);\n»  return app;\n}\n";
const PYTHON =
  "from app import db\n«from app.orders import router as orders\n»\n\ndef build():\n    app = make()\n«    app.include(orders, prefix='/orders')\n»    return app\n";
const JSX =
  'const App = () => (\n  <Routes>\n‹    <Route path="/a" element={<A />} />\n›«    <Route path="/b" element={<B />} />\n»  </Routes>\n);\n';
const README =
  '# App\n\n‹- `a`: does one thing\n›«- `b`: does another thing\n»«\n## Docker\n\n```sh\ndocker build .\n```\n»\n## License\n';

const TUPLE = 'APPS = (\n‹    "a",\n›«    "b",\n»)\n';
const CALLS = 'start();\n‹use(a);\n›«use(b);\n»listen();\n';

// In the owner's text, « and » show what comes and goes.
// biome-ignore format: one case a line reads as a table
const cases = [
  ['two lists of one name that changed places', 'a.js', 'f({\n  x: { list: [\n    a,\n«    b,\n»  ] },\n  y: { list: [a] },\n});\n', 'f({ y: { list: [a] }, x: { list: [a«, b»] } });\n'],
  ['the owner’s start of the program', 'a.py', 'app = A()\n«app.use(b)\n»', 'app = A()\n«app.use(b)\n»\nif __name__ == "__main__":\n    app.run()\n'],
  ['the owner’s last command', 'a.sh', 'a\n«b\n»', 'a\n«b\n»exec serve\n'],
  ['the owner’s early return', 'a.py', 'def f():\n    a()\n«    b()\n»    return x\n', 'def f():\n    a()\n«    b()\n»    if D:\n        return x\n    return y\n'],
  ['the end of a function that ends the file', 'a.py', 'def f():\n    a()\n«    b()\n»', 'def f():\n    a()\n«    b()\n»\n\nf()\n'],
  ['a value far from the owner’s quotes', 'a.yml', "a: 'x'\nb: 1\n«c: 'y'\n»", 'a: "x"\nb: 1\n«c: "y"\n»'],
  ['a neighbour under a directive', 'a.cpp', '#include <a>\n‹#include "b.h"\n›«#include "c.h"\n»int x;\n', '#include <a>\n#ifdef D\n#include "b.h"\n#endif\n«#include "c.h"\n»int x;\n'],
  ['the first name of a Python import', 'a.py', 'from r import (\n«    a,\n»‹    b,\n›)\n', 'from r import «a, »b\n'],
  ['an element of a file with keys', 'a.xml', "<a>\n‹  <b name='x'/>\n›«  <b name='y'/>\n»</a>\n", '<a>\n\t<b name="x"/>\n«\t<b name="y"/>\n»</a>\n'],
  ['a tuple on one line', 'a.py', TUPLE, 'APPS = ("mine", "a"«, "b"»)\n'],
  ['a tuple with the owner’s last element', 'a.py', TUPLE, 'APPS = (\n    "a",\n«    "b",\n»    "mine",\n)\n'],
  ['a list in Ruby', 'a.rb', 'R = [\n‹  a,\n›«  b,\n»]\n', 'R = [\n  a«,\n  b»\n]\n'],
  ['a list in PHP', 'a.php', '<?php\nreturn [\n‹  A::class,\n›«  B::class,\n»];\n', '<?php\nreturn [A::class«, B::class»];\n'],
  ['a component’s script', 'a.vue', "<script>\n‹import a from 'a';\n›«import b from 'b';\n»</script>\n", "<script>\nimport a from \"a\";\n«import b from 'b';\n»</script>\n"],
  ['a neighbour under a condition', 'a.js', CALLS, 'start();\nif (debug) {\n  use(a);\n}\n«use(b);\n»listen();\n'],
  ['a neighbour under a bare condition', 'a.js', CALLS, 'start();\nif (debug)\n  use(a);\n«use(b);\n»listen();\n'],
  ['a neighbour under Python’s condition', 'a.py', 'start()\n‹use(a)\n›«use(b)\n»listen()\n', 'start()\nif DEBUG:\n    use(a)\n«use(b)\n»listen()\n'],
  ['a list on one line', 'a.js', LIST, 'const routes = [users«, orders»];\n'],
  ['a list on one line that goes on', 'a.js', LIST, 'const routes = [mine, users, «orders, »last];\n'],
  ['a list without a trailing comma', 'a.js', LIST, 'const routes = [\n\tusers«,\n\torders»\n]\n'],
  ['a comment beside the last element', 'a.js', LIST, 'const routes = [\n  users«,» // first\n«  orders\n»];\n'],
  ['a list that was moved and renamed', 'a.js', LIST, 'export function all() {\n  return [\n    users,\n«    orders,\n»  ];\n}\n'],
  ['a name that is in two lists', 'a.js', LIST, 'const open = [users];\nconst routes = [users«, orders»];\n'],
  ['an empty list with the owner’s elements', 'a.js', EMPTY, 'const routes = [mine«, orders»];\nserve(routes);\n'],
  ['the first place in a list', 'a.js', 'f([\n«  a,\n»‹  b,\n›]);\n', 'f([«a, »b]);\n'],
  ['elements that start alike', 'a.js', 'x = [\n«  {\n    a: 1,\n  },\n»‹  {\n    b: 2,\n  },\n›];\n', 'x = [\n«\t{\n\t\ta: 1,\n\t},\n»\t{\n\t\tb: 2,\n\t},\n];\n'],
  ['keys in other quotes', 'a.ts', "const r = {\n‹  '/a': a,\n›«  '/b': b,\n»};\n", 'const r = { "/a": a«, "/b": b» };\n'],
  ['imports that were sorted and requoted', 'a.js', IMPORTS, 'import { a } from "./a.js"\n«import { b } from "./b.js"\n»import { serve } from "./serve.js"\n\nserve()\n'],
  ['an import below a wrapped one', 'a.js', IMPORTS, "import { serve } from './serve.js';\nimport {\n  a,\n} from './a.js';\n«import { b } from './b.js';\n»\nserve();\n"],
  ['the first import of a slot', 'a.js', "import x from 'x';\n«import b from 'b';\n»\nx();\n", "import x, { y } from 'x';\n«import b from 'b';\n»\nconst mine = 1;\nx();\n"],
  ['a statement between changed ones', 'a.js', USES, 'function build() {\n\tconst app = make({\n\t\tstrict: true,\n\t});\n«\tapp.use("/log", log);\n»\treturn wrap(app, "x");\n}\n'],
  ['a chain on one line', 'a.js', 'app\n‹  .use(a)\n›«  .use(b)\n»  .listen();\n', 'app.use(a)«.use(b)».listen();\n'],
  ['a chain on several', 'a.js', 'app\n‹  .use(a)\n›«  .use(b)\n»  .listen();\n', 'app\n\t.use(a)\n«\t.use(b)\n»\t.use(mine)\n\t.listen();\n'],
  ['JSX that was wrapped', 'a.tsx', JSX, 'const App = () => (\n\t<Routes>\n\t\t<Route\n\t\t\tpath="/a"\n\t\t\telement={<A />}\n\t\t/>\n«\t\t<Route path="/b" element={<B />} />\n»\t</Routes>\n)\n'],
  ['Python in two spaces', 'a.py', PYTHON, 'from app import (\n  db,\n)\n«from app.orders import router as orders\n»\n\ndef build():\n  app = make(\n    "shop"\n  )\n«  app.include(orders, prefix="/orders")\n»  return app\n'],
  ['a Python function', 'a.py', '‹def a():\n    pass\n›«\n\n@cli.command()\ndef b():\n    pass\n»', 'def a():\n    pass\n«\n\n@cli.command()\ndef b():\n    pass\n»\n\n@cli.command()\ndef mine():\n    pass\n'],
  ['C++ in another style', 'a.cpp', '#include <a>\n«#include "b.hpp"\n»\nint main() {\n‹  a();\n›«  b();\n»}\n', '#include <a>\n«#include "b.hpp"\n»\nint main()\n{\n    a();\n«    b();\n»    return 0;\n}\n'],
  ['Markdown that was rewrapped', 'a.md', README, '# Shop\n\n* `a`: does one\n  thing\n«* `b`: does another thing\n\n## Docker\n\n```sh\ndocker build .\n```\n»\n## License\n'],
  ['lines that the owner has too', 'CMakeLists.txt', 'project(a)\n«\nif(A)\n  a()\nendif()\n»', 'if(B)\n  b()\nendif()\nproject(a)\n«\nif(A)\n  a()\nendif()\n»'],
  ['a Python list on one line', 'a.py', "ALL = [\n‹    'a',\n›«    'b',\n»]\n", 'ALL = ["a"«, "b"»]\n'],
  ['names in a Python import', 'a.py', 'from m import (\n‹    a,\n›«    b,\n»)\n\nrun()\n', 'from m import a«, b»\n\nrun()\n'],
  ['names in an import', 'a.ts', "export {\n‹  a,\n›«  b,\n»} from 'm';\n", 'export { a«, b» } from "m"\n'],
  ['arguments', 'a.ts', 'app.use(\n  cors(),\n«  log(),\n»);\n', 'app.use(cors()«, log()»);\n'],
  ['a list that opens on the line of its first element', 'a.cpp', 'auto all = {\n‹  a,\n›«  b,\n»};\n', 'auto all = {mine,\n            a«, b»};\n'],
  ['members of a union', 'a.ts', "type T =\n  | 'none'\n‹  | 'a'\n›«  | 'b'\n»  | 'last';\n", 'type T = "none" | "a"« | "b"» | "last";\n'],
  ['members of an interface', 'a.ts', 'interface T {\n‹  a: A;\n›«  b: B;\n»}\n', 'interface T {\n\tmine: M\n\ta: A\n«\tb: B\n»}\n'],
  ['cases of a switch', 'a.js', "switch (x) {\n‹  case 'a':\n    a();\n    break;\n›«  case 'b':\n    b();\n    break;\n»  default:\n}\n", 'switch (x) {\n\tcase "a":\n\t\ta()\n\t\tbreak\n«\tcase "b":\n\t\tb()\n\t\tbreak\n»\tdefault:\n}\n'],
  ['a fill with its comments', 'a.js', 'a();\n«// Logs.\nlog(); // last\n»end();\n', 'a()\nmine()\n«// Logs.\nlog() // last\n»end()\n'],
  ['imports of Go', 'a.go', 'import (\n\t"fmt"\n‹\t"app/a"\n›«\t"app/b"\n»)\n', 'import (\n\t"app/a"\n«\t"app/b"\n»\n\t"fmt"\n)\n'],
  ['modules of Rust', 'a.rs', '‹mod z;\n›«mod b;\n»mod c;\n\nfn main() {}\n', 'mod c;\nmod z;\n«mod b;\n»\nfn main() {}\n'],
  ['rules of CSS', 'a.css', "‹@import 'a.css';\n›«@import 'b.css';\n»\nbody { margin: 0; }\n", '@import "a.css";\n«@import "b.css";\n»\nbody {\n  margin: 0;\n}\n'],
  ['elements of HTML', 'a.html', '<nav>\n‹  <a href="/a">A</a>\n›«  <a href="/b">B</a>\n»</nav>\n', '<nav>\n    <a\n        href="/a">A</a>\n«    <a href="/b">B</a>\n»</nav>\n'],
  ['the first child in JSX', 'a.tsx', 'const A = () => (\n  <Routes>\n«    <B />\n»  </Routes>\n);\n', 'const A = () => (\n\t<Routes>\n\t\t<Mine />\n«\t\t<B />\n»\t</Routes>\n);\n'],
  ['the end of a Python block', 'a.py', 'def f():\n    a()\n«    b()\n»\n\nf()\n', 'def f():\n\ta(1)\n«\tb()\n»\n\nf()\n'],
  ['YAML that was indented anew', 'a.yml', 'services:\n‹  a:\n    image: a\n›«  b:\n    image: b\n»', 'services:\n    a:\n        image: a\n«    b:\n        image: b\n»'],
  ['Windows line ends', 'a.js', LIST, 'const routes = [\r\n  mine,\r\n  users«,\r\n  orders»\r\n];'],
];

describe.each(cases)('%s', (_, path, rendering, mine) => {
  const { without, whole } = sidesOf(mine);
  test('takes a new fill', () => expect(added(path, rendering, without)).toBe(whole));
  test('gives it up', () => expect(removed(path, rendering, whole)).toBe(without));
  test('does not take it twice', () => expect(added(path, rendering, whole)).toBe(whole));
  test('is left alone if it is gone', () => expect(removed(path, rendering, without)).toBe(without));
});

test('an emptied list opens again', () => {
  expect(added('a.js', EMPTY, 'const routes = [];\nserve(routes);\n')).toBe(sidesOf(EMPTY).whole);
});

test('a fill goes from the list that it was moved to', () => {
  const mine = 'const admin = [mine, orders];\nconst routes = [users];\n';
  expect(removed('a.js', LIST, mine)).toBe('const admin = [mine];\nconst routes = [users];\n');
});

test('a fill that the owner commented out is gone', () => {
  const mine = 'const routes = [\n  users,\n  // orders,\n];\n';
  expect(removed('a.js', LIST, mine)).toBe(mine);
});

test('a fill that the template changes is changed where it stands', () => {
  const list = (fill) => `x = [\n  a,\n  ${fill}\n];\n`;
  const [old, fresh] = ["b('old'),", "b('new'),"];
  expect(merged('a.js', list(old), 'x = [b("old"), mine, a];\n', list(fresh), [old, fresh])).toBe(
    'x = [b("new"), mine, a];\n',
  );
});

test('a first element is not put where its list no longer is', () => {
  expect(added('a.js', EMPTY, 'const routes = load();\nserve(routes);\n')).toBe('conflict');
});

test.each([
  ['utf8', '\uFEFF', '\r\n'],
  ['utf16le', '\uFEFF', '\r\n'],
  ['latin1', '', '\n'],
  ['utf8', '', '\r'],
])('a fill goes into a file saved as %s', (encoding, bom, eol) => {
  const saved = (text) => Buffer.from(bom + text.replaceAll('\n', eol), encoding);
  const { without, whole, slotLines } = sidesOf(LIST);
  const mine = sidesOf('// Café\nconst routes = [\n\tusers«,\n\torders»\n];\n');
  const sides = { base: Buffer.from(without), mine: saved(mine.without), template: Buffer.from(whole) };

  const { bytes } = mergeRendered('a.js', sides, { base: { blocks: [], slotLines }, template: { blocks: [] } }, {});

  expect(Buffer.from(bytes)).toEqual(saved(mine.whole));
});

test.each([
  ['a.js', CALLS, 'start();\nuse(a);\nif (debug)\n  use(b);\nlisten();\n'],
  ['a.rs', 'mod a;\n«mod b;\n»mod c;\n', 'mod a;\n#[cfg(test)]\nmod b;\nmod c;\n'],
  ['a.py', '«def b():\n    pass\n»def c():\n    pass\n', '@cache\ndef b():\n    pass\ndef c():\n    pass\n'],
])('in %s, what the owner put before a fill does not pass to the next statement', (path, rendering, mine) => {
  expect(removed(path, rendering, mine)).toMatch(/^(conflict|by-hand)$/);
});

test.each([
  ['a.py', 'def f():\n    x()\n«    b()\n»', 'def f():\n    return x()\n'],
  ['a.go', 'import (\n‹\t"a"\n›«\t"b"\n»)\n', 'import "a"\n'],
  ['a.py', 'import os\n«from lib import b\n»\nrun()\n', 'import os\n\nrun()\ndef b():\n    pass\n'],
])('in %s, a fill does not go where it would not work', (path, rendering, mine) => {
  expect(added(path, rendering, mine)).toMatch(/^(conflict|by-hand)$/);
});

test.each([
  ['a.ts', "«import { b } from './routes/b.js';\n»run();\n", "import { b } from '@/routes/b';\n"],
  ['a.py', '«from app.routes import b\n»run();\n', 'from .routes import b\n'],
])('in %s, an import is known by another way to its module', (path, rendering, line) => {
  expect(added(path, rendering, `${line}run();\n`)).toBe(`${line}run();\n`);
  expect(removed(path, rendering, `${line}run();\n`)).toBe('run();\n');
});

test.each(["import { b } from './b.js';", "import type { b } from './b';"])('an import becomes %s', (fresh) => {
  const old = "import { b } from './b';";
  expect(merged('a.ts', `${old}\n`, `${old}\n\nmine();\n`, `${fresh}\n`, [old, fresh])).toBe(`${fresh}\n\nmine();\n`);
});

test.each([
  ['a.css', 'a {\n‹  top: 0;\n›«  left: 0;\n»}\n', 'a { top: 0 }\n', 'a { top: 0; left: 0; }\n'],
  ['a.ts', 'type K = {\n‹  a: A;\n›«  b: B;\n»};\n', 'type K = { a: A };\n', 'type K = { a: A; b: B; };\n'],
])('in %s, the last declaration gets the semicolon that it now needs', (path, rendering, mine, result) => {
  expect(added(path, rendering, mine)).toBe(result);
});

test.each([
  ['Dockerfile', 'FROM a\n«RUN b\n»CMD c\n', 'FROM m\nRUN b\nFROM a\n«RUN b\n»CMD c\n'],
  ['Makefile', 'all:\n\ta\n«\tb\n»', 'mine:\n\tb\nall:\n\ta\n«\tb\n»'],
])('in a %s, the same line in another stage or target is not the fill', (path, rendering, mine) => {
  expect(added(path, rendering, sidesOf(mine).without)).toBe(sidesOf(mine).whole);
});

test('a block of the shell is not left empty', () => {
  expect(removed('a.sh', 'a\n«run b\n»c\n', 'a\nif x; then\n  run b\nfi\nc\n')).toMatch(/^(conflict|by-hand)$/);
});

test('a Python tuple stays one', () => {
  expect(removed('a.py', 'ALL = (\n‹    a,\n›«    b,\n»)\n', 'ALL = (a, b)\n')).toBe('ALL = (a,)\n');
});

test('a new section stands below what the owner added to the one above', () => {
  const rendering = '# A\n‹\n## One\n\nText.\n›«\n## Two\n\nMore.\n»\n## End\n';
  const mine = '# A\n\n## One\n\nText.\n\nMine.\n\n## End\n';
  expect(added('a.md', rendering, mine)).toBe(mine.replace('## End', '## Two\n\nMore.\n\n## End'));
});

describe('an import that the owner merged into another', () => {
  const rendering = "import x from 'x';\n«import { b } from './lib.js';\n»\nx();\n";
  const python = 'import x\n«from lib import b\n»\nx()\n';
  test.each([
    ['a.js', rendering, "import x from 'x';\nimport { «b, »mine } from './lib.js';\n\nx(mine);\n"],
    ['a.js', rendering, "import x from 'x';\nimport lib«, { b }» from './lib';\n\nx(lib);\n"],
    ['a.py', python, 'import x\nfrom lib import mine«, b»\n\nx(mine)\n'],
    ['a.py', python, 'import x\nfrom lib import (\n«    b,\n»    mine,\n)\n\nx(mine)\n'],
  ])('is found in %s', (path, text, mine) => {
    const { without, whole } = sidesOf(mine);
    expect(added(path, text, whole)).toBe(whole);
    expect(removed(path, text, whole)).toBe(without);
  });

  test('gets the name that the template adds', () => {
    const [old, fresh] = ["import { b } from 'b';", "import { b, c } from 'b';"];
    const mine = 'import { a, b } from "b";\n';
    expect(merged('a.js', `${old}\n`, mine, `${fresh}\n`, [old, fresh])).toBe('import { a, b, c } from "b";\n');
  });
});

test('an import stays that the owner’s code uses', () => {
  const mine = sidesOf(IMPORTS).whole.replace('serve();', 'serve(b);');
  expect(removed('a.js', IMPORTS, mine)).toBe(mine);
});

test.each([
  ['changed', 'a.js', LIST, 'const routes = [users, orders.guarded()];\n'],
  [
    'moved and changed',
    'a.js',
    USES,
    "setUp(() => app.use('/log', log, 2));\nfunction build() {\n  const app = make();\n  return app;\n}\n",
  ],
  ['extended', 'a.py', 'a()\n«def b():\n    one()\n»', 'a()\ndef b():\n    one()\n    mine()\n'],
])('a fill that was %s is a conflict', (_, path, rendering, mine) => {
  expect(removed(path, rendering, mine)).toMatch(/^(conflict|by-hand)$/);
});

test.each([
  ['a.js', IMPORTS, "import { b } from './mine.js';\n"],
  ['a.py', PYTHON, 'from mine import orders\n'],
])('a name that the owner imports from elsewhere is a conflict in %s', (path, rendering, line) => {
  expect(added(path, rendering, line + sidesOf(rendering).without)).toMatch(/^(conflict|by-hand)$/);
});
