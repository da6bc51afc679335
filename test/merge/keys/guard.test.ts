import { describe, expect, test } from 'vitest';
import { keyedProblem } from '../../../src/merge/keys/guard.js';
import { takeSide } from '../../../src/merge/markers.js';
import { mergeLines } from '../../../src/merge/merge-lines.js';
import { isClean } from '../../../src/merge/regions.js';
import { merge, merged } from '../support.js';

const json = (data) => `${JSON.stringify(data, null, 2)}\n`;
const list = (key, ...items) => `${key}:\n${items.map((item) => `  - ${item}\n`).join('')}`;
const array = (key, ...items) => `${key} = [\n${items.map((item) => `  "${item}",\n`).join('')}]\n`;
const npm = (runtime, dev) => json({ dependencies: { a: '1', ...runtime }, devDependencies: { b: '1', ...dev } });
const python = (runtime, dev) =>
  `[project]\n${array('dependencies', 'a', ...runtime)}\n[dependency-groups]\n${array('dev', 'b', ...dev)}`;
const group = (kind, ...lines) =>
  `  <${kind}Group>\n${lines.map((line) => `    ${line}\n`).join('')}  </${kind}Group>\n`;
const project = (...groups) => `<Project>\n${groups.join('')}</Project>\n`;
const reference = (name, version = 1) => `<PackageReference Include="${name}" Version="${version}" />`;
const CONFLICT = undefined;

function byLines(base, mine, template) {
  const regions = mergeLines({ base, mine, template });
  expect(isClean(regions)).toBe(true);
  return takeSide(regions, 'mine');
}

// Each case is: what it shows, the file, the base, the user's text, the template's, and the result.
// biome-ignore format: one case a line reads as a table
const wrongByLines = [
  ['a key below a new header', 'a.toml', '[a]\nx = 1\ny = 1\n', '[a]\nx = 1\n\n[m]\ny = 1\n', '[a]\nx = 1\ny = 1\nt = 1\n', '[a]\nx = 1\nt = 1\n\n[m]\ny = 1\n'],
  ['a key below a new section', 'a.ini', '[a]\nx = 1\ny = 1\n', '[a]\nx = 1\ny = 1\nm = 1\n', '[a]\nx = 1\n[t]\ny = 1\n', '[a]\nx = 1\nm = 1\n[t]\ny = 1\n'],
  ['a key below a new parent', 'a.yml', 'a:\n  x: 1\n  y: 1\n', 'a:\n  x: 1\nm:\n  y: 1\n', 'a:\n  x: 1\n  y: 1\n  t: 1\n', 'a:\n  x: 1\n  t: 1\nm:\n  y: 1\n'],
  ['a key in a new object', 'a.json', json({ a: { x: 1, y: 1, z: 1 } }), json({ a: { x: 1 }, m: { y: 1, z: 1 } }), json({ a: { x: 1, y: 1, t: 1, z: 1 } }), json({ a: { x: 1, t: 1 }, m: { y: 1, z: 1 } })],
  ['a key in a new document', 'a.yml', 'id: a\nx: 1\n', 'id: a\n---\nid: m\nx: 1\n', 'id: a\nx: 1\nt: 1\n', 'id: a\nt: 1\n---\nid: m\nx: 1\n'],
  ['a key in a new step', 'a.yml', '- name: a\n  shell: sh\n', '- name: a\n- name: m\n  shell: sh\n', '- name: a\n  shell: sh\n  if: t\n', '- name: a\n  if: t\n- name: m\n  shell: sh\n'],
  ['an element in a new parent', 'a.xml', '<r>\n<a id="a">\n<x/>\n<y/>\n</a>\n</r>\n', '<r>\n<a id="a">\n<x/>\n</a>\n<a id="m">\n<y/>\n</a>\n</r>\n', '<r>\n<a id="a">\n<x/>\n<y/>\n<t/>\n</a>\n</r>\n', '<r>\n<a id="a">\n<x/>\n<t/>\n</a>\n<a id="m">\n<y/>\n</a>\n</r>\n'],
  ['a property in a new document', 'a.properties', 'x=1\ny=1\n', 'x=1\n#---\ny=1\n', 'x=1\ny=1\nt=1\n', 'x=1\nt=1\n#---\ny=1\n'],
  ['a dependency in what became another section', 'Cargo.toml', '[dependencies]\na = "1"\n', '[dev-dependencies]\na = "1"\n', '[dependencies]\na = "1"\nt = "1"\n', CONFLICT],
  ['a new value in another table', 'a.toml', '[a]\nx = 1\ny = 1\nz = 1\n', '[a]\nx = 1\n[m]\ny = 1\nz = 1\n', '[a]\nx = 1\ny = 1\nz = 2\n', CONFLICT],
  ['an item twice', 'a.yml', list('on', 'a', 'b'), list('on', 'x', 'a', 'b'), list('on', 'a', 'b', 'x'), list('on', 'x', 'a', 'b')],
  ['a hook twice', 'a.yml', list('h', 'id: a', 'id: b'), list('h', 'id: x', 'id: a', 'id: b'), list('h', 'id: a', 'id: b', 'id: x'), list('h', 'id: x', 'id: a', 'id: b')],
  ['a pattern twice', '.gitignore', 'a\nb\n', 'x\na\nb\n', 'a\nb\nx\n', 'x\na\nb\n'],
  ['two spellings of a requirement', 'requirements.txt', 'a\nb\n', 'PyYAML>=6\na\nb\n', 'a\nb\npyyaml >= 6\n', 'PyYAML>=6\na\nb\n'],
  ['two spellings with two versions', 'pyproject.toml', array('dependencies', 'a'), array('dependencies', 'x_y==1', 'a'), array('dependencies', 'a', 'X.Y==2'), CONFLICT],
  ['two spellings of a key', 'Pipfile', '[packages]\na = "*"\n', '[packages]\nPyYAML = "*"\na = "*"\n', '[packages]\na = "*"\npyyaml = "*"\n', '[packages]\nPyYAML = "*"\na = "*"\n'],
  ['a package in two sections', 'package.json', npm(), npm({ x: '^1.0.0' }), npm({}, { x: '^1.2.0' }), CONFLICT],
  ['a requirement in two sections', 'pyproject.toml', python([], []), python([], ['PyYAML']), python(['pyyaml'], []), CONFLICT],
  ['a crate with a table of its own', 'Cargo.toml', '[dependencies]\na = "1"\n', '[dependencies]\nx = "1"\na = "1"\n', '[dependencies]\na = "1"\n\n[dev-dependencies.x]\nversion = "2"\n', CONFLICT],
  ['a module in two blocks', 'go.mod', 'require (\n\ta v1\n)\n\ngo 1\n', 'require (\n\ta v1\n\tx v1\n)\n\ngo 1\n', 'require (\n\ta v1\n)\n\ngo 1\n\nrequire x v2\n', CONFLICT],
  ['a reference in two groups', 'a.csproj', project(group('Item', reference('a'))), project(group('Item', reference('x'), reference('a'))), project(group('Item', reference('a')), group('Item', reference('X', 2))), CONFLICT],
  ['a setting twice in a group', 'a.props', project(group('Property', '<A>1</A>')), project(group('Property', '<X>1</X>', '<A>1</A>')), project(group('Property', '<A>1</A>', '<X>2</X>')), CONFLICT],
  ['a step in two places', 'a.yml', list('script', 'make a', 'make b'), list('script', 'make x', 'make a', 'make b'), list('script', 'make a', 'make b', 'make x'), CONFLICT],
  ['an exception that a later pattern undoes', '.gitignore', 'a\nb\n', 'a\n!keep.log\nb\n', 'a\nb\n*.log\n', 'a\n*.log\n!keep.log\nb\n'],
  ["the template's exception above the user's pattern", '.dockerignore', 'a\nb\n', 'a\nb\n*.md\n', 'a\n!README.md\nb\n', 'a\nb\n*.md\n!README.md\n'],
  ['an exception within an ignored folder', '.gitignore', 'a\nb\n', 'a\n!.idea/run.xml\nb\n', 'a\nb\n.idea/\n', CONFLICT],
  ['attributes that a later line undoes', '.gitattributes', 'a x\nb x\n', 'a x\n*.bat eol=crlf\nb x\n', 'a x\nb x\n* eol=lf\n', 'a x\n* eol=lf\n*.bat eol=crlf\nb x\n'],
  ['a condition below the default', 'package.json', json({ exports: { types: 'a', node: 'b', require: 'c' } }), json({ exports: { types: 'a', default: 'm', node: 'b', require: 'c' } }), json({ exports: { types: 'a', node: 'b', import: 't', require: 'c' } }), CONFLICT],
  ["a requirement under the user's heading", 'requirements.txt', 'a\nb\n', 'a\n\n# Docs\nb\n', 'a\nb\nt\n', 'a\nt\n\n# Docs\nb\n'],
];

// biome-ignore format: one case a line reads as a table
const rightByLines = [
  ['two lines of one text', 'a.yml', 'a: |\n  1\n  2\n  3\n', 'a: |\n  m\n  2\n  3\n', 'a: |\n  1\n  2\n  t\n'],
  ['a new key in a renamed job', 'a.yml', 'a:\n  x: 1\n  y: 1\n', 'm:\n  x: 1\n  y: 1\n', 'a:\n  x: 1\n  y: 1\n  t: 1\n'],
  ['a flag that two arguments share', 'a.yml', list('args', 'a', 'b'), list('args', '-e', 'M', 'a', 'b'), list('args', 'a', 'b', '-e', 'T')],
  ['a way back that each side needs', 'a.yml', list('script', 'make a'), list('script', 'cd m', 'cd ..', 'make a'), list('script', 'make a', 'cd t', 'cd ..')],
  ['a new attribute in an element with a new id', 'a.xml', ...[['a', ''], ['m', ''], ['a', '   t="1"\n']].map(([id, more]) => `<r>\n<e id="${id}"\n   w="1" x="1" y="1"\n${more}   z="1"/>\n</r>\n`)],
  ['numbers', 'a.json', json([1, 2, 3]), json([0, 9, 1, 2, 3]), json([1, 2, 0, 3])],
  ['words that differ in case', 'a.yml', list('paths', 'a'), list('paths', 'Docs', 'a'), list('paths', 'a', 'docs')],
  ['a peer that is also for development', 'package.json', json({ peerDependencies: { a: '1' }, devDependencies: { a: '1' } }), json({ peerDependencies: { x: '1', a: '1' }, devDependencies: { a: '1' } }), json({ peerDependencies: { a: '1' }, devDependencies: { x: '1', a: '1' } })],
  ['a later patch for development', 'package.json', npm(), npm({ x: '^1.2.3' }), npm({}, { x: '^1.2.4' })],
  ['a pattern in two different passages', '.gitignore', 'a\nb\n', 'm\nx\na\nb\n', 'a\nb\nx\nt\n'],
  ['a side that does not parse', 'a.yml', 'a: {{ b }\nc: 1\n', 'x: 1\na: {{ b }\nc: 1\n', 'a: {{ b }\nc: 1\nx: 1\n'],
];

describe('a result that is clean by lines', () => {
  test.each(wrongByLines)('is refused with %s', (_, path, base, mine, template, result) => {
    expect(keyedProblem(path, { base, mine, template }, byLines(base, mine, template))).toBeTypeOf('string');
    if (result === CONFLICT) expect(merge(path, base, mine, template).kind).toBe('conflict');
    else expect(merged(path, base, mine, template)).toBe(result);
  });

  test.each(rightByLines)('stands with %s', (_, path, base, mine, template) => {
    expect(merged(path, base, mine, template)).toBe(byLines(base, mine, template));
  });
});

test("a value that both changed may be either side's, and no other", () => {
  const sides = { base: 'a: 1\n', mine: 'a: 2\n', template: 'a: 3\n' };
  const problems = ['a: 2\n', 'a: 3\n', 'a: 4\n', 'b: 2\n'].map((text) => keyedProblem('a.yml', sides, text));
  expect(problems.map(Boolean)).toEqual([false, false, true, true]);
});

test('either side of a clash between sections leaves the package in one', () => {
  const { regions } = merge('package.json', npm(), npm({}, { x: '1' }), npm({ x: '2' }));
  expect(regions.filter(({ kind }) => kind === 'conflict')).toHaveLength(1);
  expect([takeSide(regions, 'mine'), takeSide(regions, 'template')]).toEqual([npm({}, { x: '1' }), npm({ x: '2' })]);
});
