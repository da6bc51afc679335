import { describe, expect, test } from 'vitest';
import { applyEdit, revertEdit } from '../../src/merge/edits.js';

const merge = (data, key) => ({ kind: 'merge', data, key });
const apply = (path, text, edit, overwrite = false) => applyEdit(path, text, edit, { overwrite });
const stored = (receipt) => JSON.parse(JSON.stringify(receipt));
const long = ['alpha-alpha-alpha-alpha', 'beta-beta-beta-beta-beta', 'gamma-gamma-gamma-gamma'];

// biome-ignore format: one case a line reads as a table
const cases = [
  ['a new JSON file', 'a.json', '', merge({ a: { b: [1, 2] } }), '{\n  "a": {\n    "b": [1, 2]\n  }\n}\n'],
  ['dependencies in order', 'package.json', '{\n\t"dependencies": {\n\t\t"b": "1",\n\t\t"z": "1"\n\t}\n}\n', merge({ dependencies: { c: '2', a: '2' }, files: ['dist'] }), '{\n\t"dependencies": {\n\t\t"a": "2",\n\t\t"b": "1",\n\t\t"c": "2",\n\t\t"z": "1"\n\t},\n\t"files": [\n\t\t"dist"\n\t]\n}\n'],
  ['an empty map', 'a.json', '{\n  "a": { }\n}', merge({ a: { x: 1, y: 2 } }), '{\n  "a": {\n    "x": 1,\n    "y": 2\n  }\n}'],
  ['JSON comments', 'tsconfig.json', '// top\n{\n  "a": 1 // one\n  // end\n}\n', merge({ b: 2 }), '// top\n{\n  "a": 1, // one\n  "b": 2\n  // end\n}\n'],
  ['a list by union', 'a.json', '{ "a": ["x", "y"] }\n', merge({ a: ['y', 'z'] }), '{ "a": ["x", "y", "z"] }\n'],
  ['a list that outgrows its line', 'a.json', '{\n  "a": ["x"]\n}\n', merge({ a: long }), `{\n  "a": [\n    "x",\n    "${long.join('",\n    "')}"\n  ]\n}\n`],
  ['maps by key', 'a.json', '[\n  {\n    "name": "a"\n  }\n]\n', merge([{ name: 'a', x: 1 }, { name: 'b' }], 'name'), '[\n  {\n    "name": "a",\n    "x": 1\n  },\n  {\n    "name": "b"\n  }\n]\n'],
  ['a key named __proto__', 'a.json', '{}\n', merge(JSON.parse('{"__proto__": 1}')), '{\n  "__proto__": 1\n}\n'],
  ['mixed line ends', 'a.json', '{\r\n  "a": 1\r\n}\n', merge({ b: 2 }), '{\r\n  "a": 1,\r\n  "b": 2\r\n}\n'],
  ['a new YAML file', 'a.yml', '', merge({ a: { ports: ['22:22'] }, b: 'no' }), 'a:\n  ports:\n    - "22:22"\nb: "no"\n'],
  ['YAML steps', 'a.yml', 'steps:\n- name: a # first\n  run: |\n    x\n\n# end\n', merge({ steps: [{ name: 'a', if: 'y' }, { name: 'b', with: { k: [1] } }] }, 'name'), 'steps:\n- name: a # first\n  run: |\n    x\n  if: "y"\n- name: b\n  with:\n    k:\n    - 1\n\n# end\n'],
  ['an empty YAML value', 'a.yml', 'a: # none\nb: [x]\nc: {}\n', merge({ a: { k: 1 }, b: ['p,q'], c: { k: 1 } }), 'a: # none\n  k: 1\nb: [x, "p,q"]\nc:\n  k: 1\n'],
  ['TOML tables', 'a.toml', '[tool.ruff]\nx = 1\n\n[other]\ny = ["a"]\n', merge({ top: 1, tool: { ruff: { z: 2, lint: { select: ['E'] } }, k: true }, other: { y: ['b'] } }), 'top = 1\n\n[tool.ruff]\nx = 1\nz = 2\n\n[tool.ruff.lint]\nselect = ["E"]\n\n[tool]\nk = true\n\n[other]\ny = ["a", "b"]\n'],
  ['TOML dependencies and dotted keys', 'Cargo.toml', '[package]\nlints.a = 1\n\n[dependencies]\n', merge({ package: { lints: { b: 2 } }, dependencies: { serde: { version: '1' } } }), '[package]\nlints.a = 1\nlints.b = 2\n\n[dependencies]\nserde = { version = "1" }\n'],
  ['TOML lists of tables', 'a.toml', '[[bin]]\nname = "a"\n\n[z]\n', merge({ bin: [{ name: 'a', x: 1, sub: { k: 1 } }, { name: 'b' }] }, 'name'), '[[bin]]\nname = "a"\nx = 1\n\n[bin.sub]\nk = 1\n\n[[bin]]\nname = "b"\n\n[z]\n'],
  ['a new TOML file', 'a.toml', '', merge({ a: { b: { c: 1 } }, d: 1 }), 'd = 1\n\n[a.b]\nc = 1\n'],
  ['INI without a final newline', 'setup.cfg', '[a]\ndeps =\n\tx\none = p\nnone =', merge({ a: { deps: ['x', 'y'], one: ['q'], none: ['r'], n: 1 }, b: { k: true } }), '[a]\ndeps =\n\tx\n\ty\none = p\n    q\nnone =\n    r\nn = 1\n\n[b]\nk = true'],
  ['.npmrc', '.npmrc', '@a:registry=x\n', merge({ '@b:registry': 'y' }), '@a:registry=x\n@b:registry=y\n'],
  ['.env', '.env', 'A=1 # one\n# end\n', merge({ A: 1, B: 'two words', C: 'a$b c' }), 'A=1 # one\n# end\nB="two words"\nC=\'a$b c\'\n'],
  ['an ignore file', '.gitignore', 'dist', merge(['', '# Build', 'dist', '', '# Logs', '*.log']), 'dist\n\n# Logs\n*.log'],
  ['an insert after a line', 'a.ts', '{\n  // here\n  old();\n}\n', { kind: 'insert', after: '// here', text: 'a();' }, '{\n  // here\n  a();\n  old();\n}\n'],
  ['an insert before a bracket', 'a.ts', 'a = [\n  x,\n];\nb = [\n]; // b\n', { kind: 'insert', before: ']; // b', text: 'x,' }, 'a = [\n  x,\n];\nb = [\n  x,\n]; // b\n'],
  ['an insert at the end', 'a.txt', 'a', { kind: 'insert', text: '\nb\n' }, 'a\n\nb'],
  ['a replacement that holds what it finds', 'a.txt', 'f(a)\nf(a, $&)\n', { kind: 'replace', find: 'f(a', text: 'f(a, $&' }, 'f(a, $&)\nf(a, $&)\n'],
  ['a deletion', 'a.ts', 'a\nb\nc\n', { kind: 'replace', find: 'b\n', text: '' }, 'a\nc\n'],
  ['a new section', 'README.md', '# A\n', { kind: 'section', name: 'r', text: '- a' }, '# A\n\n<!-- formwork:r -->\n\n- a\n\n<!-- /formwork:r -->\n'],
  ['a section that exists', 'a.ts', '  // formwork:r\n  a\n  // /formwork:r\n', { kind: 'section', name: 'r', text: 'b' }, '  // formwork:r\n  a\n  b\n  // /formwork:r\n'],
];

describe.each(cases)('%s', (_, path, before, edit, after) => {
  test('is applied once and taken back', () => {
    const applied = apply(path, before, edit);
    expect(applied).toMatchObject({ ok: true, text: after });
    expect(apply(path, after, edit)).toEqual({ ok: true, text: after, receipt: null });
    expect(revertEdit(path, after, stored(applied.receipt))).toEqual({ ok: true, text: before });
  });

  test('is taken back without harm when the user has done so already', () => {
    expect(revertEdit(path, before, stored(apply(path, before, edit).receipt))).toEqual({ ok: true, text: before });
  });
});

test("another value in the user's file is a failure that keeps the value to itself", () => {
  expect(apply('.env', 'KEY=secret\n', merge({ KEY: 'x' }))).toEqual({
    ok: false,
    reason: 'KEY already has another value.',
    byHand: 'KEY=x\n',
    overwritten: 'KEY=x\n',
  });
});

test('an overwritten value comes back', () => {
  const { text, receipt } = apply('a.yml', "a: 'old' # why\n", merge({ a: 'new' }), true);
  expect(text).toBe('a: new # why\n');
  expect(revertEdit('a.yml', text, receipt).text).toBe("a: 'old' # why\n");
});

test("taking back leaves the user's keys and comments", () => {
  const { receipt } = apply('a.yml', 'a: 1\n', merge({ b: { x: 1 }, c: { y: 1 } }));
  const edited = 'a: 1\nb:\n  x: 1\n  mine: 2\nc:\n  # note\n  y: 1\n';
  expect(revertEdit('a.yml', edited, receipt).text).toBe('a: 1\nb:\n  mine: 2\n  # note\n');
});

test.each([
  ['a.json', '{}\n', merge({ a: 'one' })],
  ['a.yml', 'l: []\n', merge({ l: [{ name: 'n', run: 'one' }] }, 'name')],
  ['a.ts', '// here\n', { kind: 'insert', after: 'here', text: 'app.use(one);' }],
  ['a.ts', 'listen(80)\n', { kind: 'replace', find: 'listen(80)', text: 'listen(one)' }],
  ['a.md', '', { kind: 'section', name: 's', text: '- route one' }],
])('text that the user changed in %s is not taken back', (path, before, edit) => {
  const { text, receipt } = apply(path, before, edit);
  expect(revertEdit(path, text.replace('one', 'two'), receipt)).toMatchObject({ ok: false });
});

test("a receipt holds nothing of the user's", () => {
  const edits = [
    merge({ B: 1 }),
    { kind: 'insert', after: 'A=', text: 'B=1' },
    { kind: 'replace', find: 'C=1', text: '' },
  ];
  for (const edit of edits) {
    const { receipt } = apply('.env', 'A=hunter2\nC=1\n', edit);
    expect(receipt).not.toBeNull();
    expect(JSON.stringify(receipt)).not.toContain('hunter2');
  }
});

test('deleted text returns to its place after the lines have moved', () => {
  const { receipt } = apply('a.txt', 'first\nsecond\nthird\n', { kind: 'replace', find: 'second\n', text: '' });
  expect(revertEdit('a.txt', 'mine\nfirst\nthird\n', receipt).text).toBe('mine\nfirst\nsecond\nthird\n');
});

test('inserts at one anchor keep their order', () => {
  const edits = ['a', 'b', 'c'].map((text) => ({ kind: 'insert', after: '// here', text }));
  const step = (text, edit, index) =>
    applyEdit('a.ts', text, edit, { overwrite: true, earlier: edits.slice(0, index) }).text;
  expect(edits.reduce(step, '// here\nend\n')).toBe('// here\na\nb\nc\nend\n');
});

test.each([
  ['a.ts', 'x\n', { kind: 'insert', after: 'nowhere', text: 'y' }, /"nowhere" to insert after/],
  ['a.ts', 'x\n', { kind: 'replace', find: 'nowhere', text: 'y' }, /"nowhere" to replace/],
  ['a.ts', '// formwork:s\n', { kind: 'section', name: 's', text: 'y' }, /must both be there/],
  ['a.json', '{}\n', { kind: 'section', name: 's', text: 'y' }, /leave the file invalid/],
  ['a.json', '{\n"a"\n', merge({ y: 1 }), /not valid JSON at line 2/],
  ['a.yml', 'a: [1]\na: [2]\n', merge({ a: ['y'] }), /a is given twice/],
  ['a.toml', '', merge({ y: null }), /cannot hold/],
  ['a.ts', '', merge({ y: 1 }), /only into JSON/],
])('a failed edit of %s says why and gives the text', (path, text, edit, reason) => {
  expect(apply(path, text, edit)).toEqual({
    ok: false,
    reason: expect.stringMatching(reason),
    byHand: expect.stringContaining('y'),
  });
});

test('a damaged receipt changes nothing', () => {
  expect(revertEdit('a.json', '{}', { kind: 'merge', steps: [{ do: 'add' }] })).toMatchObject({ ok: false });
});
