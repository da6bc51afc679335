import { describe, expect, test } from 'vitest';
import { applyEdit, revertEdit } from '../../../src/merge/edits.js';

const apply = (path, text, edit) => applyEdit(path, text, edit, { overwrite: false });
const after = (anchor, text) => ({ kind: 'insert', after: anchor, text });
const before = (anchor, text) => ({ kind: 'insert', before: anchor, text });

// « and » show what the edit adds.
// biome-ignore format: one case a line reads as a table
const cases = [
  ['an element of a tuple', 'a.py', after('APPS = (', '"b",'), 'APPS = («"b", »"a", "c")\n'],
  ['a pattern that the owner has an exception to', '.gitignore', { kind: 'merge', data: ['*.log'] }, 'a\n«*.log\n»# Mine\n!keep.log\n'],
  ['an import after a wrapped one', 'a.js', after('import {', "import os from 'os';"), 'import {\n  a,\n} from "a"\n«import os from "os"\n»\na()\n'],
  ['a statement after a wrapped call', 'a.js', after('const app =', 'app.use(log);'), 'const app = make(\n  one,\n  { two: 2 },\n);\n«app.use(log);\n»run();\n'],
  ['a statement after a chain', 'a.js', after('const app =', 'app.use(log);'), 'function f() {\n  const app = make()\n    .one()\n    .two();\n«  app.use(log);\n»}\n'],
  ['a statement before the end of a wrapped one', 'a.js', before('.listen(', 'log();'), 'a();\n«log();\n»app\n  .use(x)\n  .listen(80);\n'],
  ['a statement in a block', 'a.js', after('function f(', 'log();'), 'function f(\n  a,\n) {\n«  log();\n»  go();\n}\n'],
  ['an anchor in other quotes', 'a.js', after("use('a');", "use('b');"), 'use("a")\n«use("b")\n»'],
  ['an element in a list on one line', 'a.js', after('routes = [', 'b,'), 'const routes = [«b, »a];\n'],
  ['an element after another on one line', 'a.js', after('users,', 'b,'), 'const routes = [users«, b»];\n'],
  ['an element before the end of that line', 'a.js', before(']; // end', 'b,'), 'const routes = [a«, b»]; // end\n'],
  ['Python after a wrapped call', 'a.py', after('app = FastAPI(', "app.include('a')"), 'app = FastAPI(\n    title="x",\n)\n«app.include("a")\n»'],
  ['Python after a wrapped import', 'a.py', after('from a import', 'import os'), 'from a import (\n    b,\n)\n«import os\n»\nb()\n'],
  ['a name for an import that is there', 'a.js', after('// imports', "import { a, b } from 'm';"), '// imports\nimport { a«, b» } from "m";\n'],
  ['a replacement in other quotes', 'a.js', { kind: 'replace', find: "listen('a');", text: "listen('a', 'b');" }, 'listen("a"«, "b"»)\n'],
  ['a line below the owner’s heading', '.gitignore', { kind: 'merge', data: ['reports/'] }, 'dist\n\n# My notes\nnotes/\n«\nreports/\n»'],
];

describe.each(cases)('%s', (_, path, edit, marked) => {
  const [without, whole] = [marked.replace(/«[^»]*»/g, ''), marked.replace(/[«»]/g, '')];
  test('is made once and taken back', () => {
    const made = apply(path, without, edit);
    expect(made).toMatchObject({ ok: true, text: whole });
    expect(apply(path, whole, edit)).toEqual({ ok: true, text: whole, receipt: null });
    expect(revertEdit(path, whole, made.receipt)).toEqual({ ok: true, text: without });
  });
});

test.each([
  [before('];', 'b,'), 'x = [\n  a\n];\n', 'x = [\n  a,\n  b,\n];\n'],
  [
    { kind: 'section', name: 's', text: 'b,' },
    'x = [\n  // formwork:s\n  a\n  // /formwork:s\n];\n',
    'x = [\n  // formwork:s\n  a,\n  b,\n  // /formwork:s\n];\n',
  ],
])('an element gets the comma that the one above has lost', (edit, text, result) => {
  expect(apply('a.js', text, edit).text).toBe(result);
});

test.each([
  [
    'wrapped',
    after('// jobs', "run('a', 'b');"),
    '// jobs\nend();\n',
    '// jobs\nrun(\n  "a",\n  "b",\n)\nend()\n',
    '// jobs\nend()\n',
  ],
  ['joined', before('];', 'b,'), 'x = [\n  a,\n];\n', 'x = [a, b];\n', 'x = [a];\n'],
  [
    'merged',
    after('// i', "import { a } from 'm';"),
    '// i\n',
    '// i\nimport { a, mine } from "m";\n',
    '// i\nimport { mine } from "m";\n',
  ],
  ['requoted', { kind: 'replace', find: "f('a')", text: "f('a', 'b')" }, "f('a');\n", 'f("a", "b");\n', 'f("a");\n'],
  [
    'wrapped in its section',
    { kind: 'section', name: 's', text: "f('a');" },
    'g();\n',
    'g();\n\n// formwork:s\nf(\n  "a",\n);\n// /formwork:s\n',
    'g();\n',
  ],
])('text that was %s since is taken back', (_, edit, text, formatted, result) => {
  expect(revertEdit('a.js', formatted, apply('a.js', text, edit).receipt)).toEqual({ ok: true, text: result });
});

test('an edit that would break the code is refused', () => {
  expect(apply('a.js', 'const log = 1;\n', { kind: 'insert', text: "import log from 'log';" })).toMatchObject({
    ok: false,
    reason: expect.stringContaining('invalid'),
  });
});

test('a line that the owner put under a bare condition is not taken from under it', () => {
  const { receipt } = apply('a.js', 'a();\n', { kind: 'insert', text: 'run();' });
  expect(revertEdit('a.js', 'if (x)\n  run();\na();\n', receipt).ok).toBe(false);
});

test('a requirement is there whichever version or spelling it has', () => {
  expect(apply('requirements.txt', 'pyyaml>=5\n', { kind: 'merge', data: ['PyYAML'] }).receipt).toBeNull();
  expect(apply('requirements.txt', 'ruff==0.9.0\n', { kind: 'merge', data: ['ruff>=0.14'] }).receipt).toBeNull();
});
