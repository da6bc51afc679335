import { describe, expect, test } from 'vitest';
import { guardProblem } from '../../../src/merge/guard/guard.js';
import { takeSide } from '../../../src/merge/markers.js';
import { mergeLines } from '../../../src/merge/merge-lines.js';
import { folderWith } from '../../support/folder.js';
import { formwork } from '../../support/formwork.js';
import { conflict, merge, merged } from '../support.js';

/** The owner puts something before the lines in the middle, and the template something after them. */
function atBothEnds(open, middle, close, mine, template) {
  return {
    base: open + middle + close,
    mine: open + mine + middle + close,
    template: open + middle + template + close,
  };
}

function byLines(sides) {
  const regions = mergeLines(sides);
  expect(regions.map(({ kind }) => kind)).toEqual(['merged']);
  return takeSide(regions, 'mine');
}

// biome-ignore format: one case a line reads as a table
const wrong = [
  ['one name from two modules', 'a.ts', atBothEnds('', "import a from 'a';\n", '', "import x from 'm';\n", "import x from 't';\n"), /'x' has already been declared/],
  ['one name from two modules', 'a.py', atBothEnds('', 'import a\n', '', 'from m import x\n', 'from t import x\n'), /import x would be there twice/],
  ['a function', 'a.py', atBothEnds('', 'a = 1\n', '', 'def h():\n    m()\n', 'def h(x):\n    t()\n'), /def h/],
  ['a function', 'a.go', atBothEnds('package a\n', 'var a = 1\n', '', 'func h() {\n\tm()\n}\n', 'func h() {\n\tt()\n}\n'), /func h/],
  ['a method', 'a.ts', atBothEnds('class A {\n', '  a() {}\n', '}\n', '  m() {}\n', '  async m(x) {}\n'), /m\(\)/],
  ['a constant', 'a.py', atBothEnds('', 'A = 1\n', '', 'PORT = 1\n', 'PORT = 2\n'), /PORT/],
  ['an entry', 'a.js', atBothEnds('x = [\n', '  a,\n', '];\n', "  'z',\n", '  "z",\n'), /"z"/],
  ['a key', 'a.js', atBothEnds('x = {\n', '  a: 1,\n', '};\n', '  p: 1,\n', "  'p': 2,\n"), /^p /],
  ['a keyword argument', 'a.py', atBothEnds('f(\n', '    a=1,\n', ')\n', '    t=1,\n', '    t=2,\n'), /^t /],
  ['a call', 'a.js', atBothEnds('', 'a();\n', '', 'app.use(log);\n', 'app.use(log)\n'), /log/],
  ['an attribute', 'a.tsx', atBothEnds('<A\n', '  a={1}\n', '/>;\n', '  k="1"\n', '  k="2"\n'), /^k /],
  ['a route', 'a.jsx', atBothEnds('<R>\n', '  <A />\n', '</R>;\n', '  <Route to="x" />\n', '  <Route to="x" />\n'), /Route/],
  ['a property', 'a.css', atBothEnds('a {\n', '  top: 0;\n', '}\n', '  color: red;\n', '  color: blue;\n'), /color/],
  ['a target', 'Makefile', atBothEnds('', 'a:\n\tb\n', '', 'docs:\n\tm\n', 'docs: a\n\tt\n'), /docs/],
  ['a heading', 'a.md', atBothEnds('# A\n', '\ntext\n\n', '', '## Licence\nMIT\n', '## Licence\nISC\n'), /Licence/],
  ['a lost comma', 'a.js', { base: 'x = [\n  a,\n  // b\n];\n', mine: 'x = [\n  a\n  // b\n];\n', template: 'x = [\n  a,\n  // b\n  c,\n];\n' }, /expected ","/],
  ['an emptied block', 'a.py', { base: 'if a:\n    b\n    # c\n    d\ne\n', mine: 'if a:\n    # c\n    d\ne\n', template: 'if a:\n    b\n    # c\ne\n' }, /Python|indentation/],
  ['a lost semicolon', 'a.css', { base: 'a {\n  top: 0;\n\n}\n', mine: 'a {\n  top: 1px\n\n}\n', template: 'a {\n  top: 0;\n\n  left: 0;\n}\n' }, /semicolon/],
  ['an import that the owner came to use', 'a.py', { base: 'import os\n\na()\n\nb()\n', mine: 'import os\n\na()\n\nb(os.name)\n', template: '\na()\n\nb()\n' }, /^os would be used/],
  ['a function that the template renamed', 'a.js', { base: 'function a() {}\n\nb();\n', mine: 'function a() {}\n\nb(a);\n', template: 'function t() {}\n\nb();\n' }, /^a would be used/],
];

describe('a merge that is clean by lines is refused', () => {
  test.each(wrong)('with %s in %s', (name, path, sides, message) => {
    expect(guardProblem(path, sides, byLines(sides))?.message).toMatch(message);

    const result = merge(path, sides.base, sides.mine, sides.template);
    if (name === 'a lost comma') {
      expect(Buffer.from(result.bytes).toString()).toBe(sides.template);
      return;
    }
    const conflicts = result.regions.filter(({ kind }) => kind === 'conflict');
    expect(conflicts).toHaveLength(1);
    expect([conflicts[0].mine, conflicts[0].template]).not.toContain(conflicts[0].base);
    expect(takeSide(result.regions, 'mine')).toBe(sides.mine);
    expect(guardProblem(path, sides, takeSide(result.regions, 'template'))).toBeUndefined();
  });
});

// biome-ignore format: one case a line reads as a table
test.each([
  ['one key in two entries', 'a.js', atBothEnds('x = [\n', '  a,\n', '];\n', "  { id: 'm', on: true },\n", "  { id: 't', on: true },\n")],
  ['one decorator on two functions', 'a.py', atBothEnds('', 'a = 1\n', '', '@cache\ndef m():\n    pass\n', '@cache\ndef t():\n    pass\n')],
  ['one check after two calls', 'a.go', atBothEnds('func f() {\n', '\ta()\n', '}\n', '\tm()\n\tif e {\n\t\treturn\n\t}\n', '\tt()\n\tif e {\n\t\treturn\n\t}\n')],
  ['two overloads', 'a.cpp', atBothEnds('', 'int a;\n', '', 'void f(int) {}\n', 'void f(char) {}\n')],
  ['text that no parser accepts', 'a.js', atBothEnds('', '<% a %> ) {{\n', '', 'm\n', 't\n')],
  ['a fault that one side has', 'a.py', atBothEnds('', 'a = 1\n', '', 'm = = 1\n', 't = 1\n')],
])('%s merges as in git', (_, path, sides) => {
  expect(merged(path, sides.base, sides.mine, sides.template)).toBe(byLines(sides));
});

test('an import that both added is there once', () => {
  const { base, mine, template } = atBothEnds('', 'import a\nimport b\n', '', 'import x\n', 'import x\n');
  expect(merged('a.py', base, mine, template)).toBe(mine);
});

test('the conflict holds the changes that do not go together, and no others', () => {
  const text = (first, above, below, last) => `${first}\n\nx = [\n${above}  a,\n${below}];\n\n${last}\n`;
  const sides = [text('f();', '', '', 'g();'), text('m();', '  z,\n', '', 'g();'), text('f();', '', '  z,\n', 't();')];
  expect(merged('a.js', ...sides)).toBe(
    `m();\n\nx = [\n${conflict('  z,\n  a,\n', '  a,\n', '  a,\n  z,\n')}];\n\nt();\n`,
  );
});

test.each([
  ['a.txt', []],
  ['a.ts', ['script']],
  ['a.py', ['python']],
  ['a.css', ['css']],
])('to merge %s, the executable reads the parsers %j', async (name, parsers) => {
  const folder = folderWith({
    ...atBothEnds('', '\n\n', '', name === 'a.css' ? 'm {}\n' : 'm\n', name === 'a.css' ? 't {}\n' : 't\n'),
    'report.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const { exitCode, stderr } = await formwork(folder, ['merge-file', 'base', 'mine', 'template', '--name', name], {
    env: { NODE_OPTIONS: '--require ./report.cjs' },
  });
  expect([exitCode, stderr.match(/(?<=parsers.)\w+/g) ?? []]).toEqual([0, parsers]);
});
