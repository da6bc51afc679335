import { describe, expect, test } from 'vitest';
import { conflict, merged } from '../support.js';

const within = (tag, ...lines) => `<${tag}>\n${lines.join('').replace(/^(?=.)/gm, '  ')}</${tag.split(' ')[0]}>\n`;
const leaf = (tag, text) => `<${tag}>${text}</${tag}>\n`;
const dependency = (id, version) =>
  within('dependency', leaf('groupId', 'g'), leaf('artifactId', id), leaf('version', version));
const pom = (...lines) => `<?xml version="1.0"?>\n<!-- Top -->\n${within('project', ...lines)}`;
const reference = (name, version = 1) => `<PackageReference Include="${name}" Version="${version}" />\n`;
const items = (...names) => within('ItemGroup', ...names.map((name) => reference(name)));
const plist = (...lines) =>
  `<?xml version="1.0"?>\n<!DOCTYPE plist PUBLIC "a" "b">\n<plist version="1.0">\n${within('dict', ...lines)}</plist>\n`;
const pair = (key, value) => leaf('key', key) + (value.startsWith('<') ? value : leaf('string', value));
const strings = (...texts) => within('array', ...texts.map((text) => leaf('string', text)));
const block = (...lines) => `require (\n${lines.map((line) => `\t${line}\n`).join('')})\n`;
const object = (kind, name, more = '') => `kind: ${kind}\nmetadata:\n  name: ${name}\n${more}`;
const stream = (...documents) => documents.join('---\n');
const cell = (source, count = null, more = {}) => ({
  cell_type: 'code',
  execution_count: count,
  ...more,
  metadata: {},
  outputs: count ? [{ text: [`# ${count}`] }] : [],
  source: source.split(/(?<=\n)/),
});
const notebook = (cells, version = '3.9') =>
  `${JSON.stringify({ cells, metadata: { language_info: { version } } }, null, 1)}\n`;

// Each case is: what it shows, the base, the user's text, the template's, and the result.
// biome-ignore format: one case a line reads as a table
const cases = {
  'pom.xml': [
    ['dependencies by their coordinates', ...[[['a', 1]], [['m', 1], ['a', 1]], [['t', 1], ['a', 2]], [['m', 1], ['t', 1], ['a', 2]]].map((all) => pom(within('dependencies', ...all.map((each) => dependency(...each)))))],
    ['modules by their text', ...[[], ['m'], ['t'], ['m', 't']].map((all) => pom(within('modules', ...all.map((name) => leaf('module', name)))))],
    ['a section that both added', pom(leaf('a', 1)), pom(leaf('a', 1), within('properties', leaf('m', 1))), pom(leaf('a', 1), within('properties', leaf('t', 1))), pom(leaf('a', 1), within('properties', leaf('m', 1), leaf('t', 1)))],
    ['a renamed project', pom(leaf('artifactId', 'a'), leaf('version', 1)), pom(leaf('artifactId', 'm'), leaf('version', 1)), pom(leaf('artifactId', 'a'), leaf('version', 2)), pom(leaf('artifactId', 'm'), leaf('version', 2))],
    ['a comment that both edited', ...[[1, 1, ''], [2, 1, 'm'], [1, 2, 't'], [2, 2, 'mt']].map(([a, b, tags]) => `<!--\n${a}\n\n${b}\n-->\n${within('r', ...[...tags].map((tag) => leaf(tag, 1)))}`)],
    ['comments of several lines', pom(leaf('a', 1)), pom(leaf('a', 1), '<!--\n  m\n-->\n', leaf('m', 1)), pom('<a>1</a> <!-- a -->\n', '<!--\n  t\n-->\n', leaf('t', 1)), pom('<a>1</a> <!-- a -->\n', '<!--\n  m\n-->\n', leaf('m', 1), '<!--\n  t\n-->\n', leaf('t', 1))],
  ],
  'App.csproj': [
    ['attributes of one element', '<a x="1"/>\n', '<a x="1" m="😀"/>\n', '<a t="&lt;" x="2"/>\n', '<a t="&lt;" x="2" m="😀"/>\n'],
    ['an attribute against a child', '<a>\n  <b/>\n</a>\n', '<a>\n  <b m="1"/>\n</a>\n', '<a>\n  <b>\n    <t/>\n  </b>\n</a>\n', '<a>\n  <b m="1">\n    <t/>\n  </b>\n</a>\n'],
    ['groups by what they hold', within('Project', items('a')), within('Project', items('z'), items('a', 'm', 'n', 'o')), within('Project', items('a', 't')), within('Project', items('z'), items('a', 'm', 'n', 'o', 't'))],
    ['groups that both added', within('Project', items('a')), within('Project', items('a'), items('m')), within('Project', items('a'), items('t')), within('Project', items('a'), items('m'), items('t'))],
    ['two versions', ...[1, 2, 3].map((version) => within('a', reference('x', version))), `<a>\n${conflict(...[2, 1, 3].map((version) => `  ${reference('x', version)}`))}</a>\n`],
    ['a bump that does not pass to a replacement', within('a', reference('x')), within('a', reference('m')), within('a', reference('x', 2)), `<a>\n${conflict('', `  ${reference('x')}`, `  ${reference('x', 2)}`)}  ${reference('m')}</a>\n`],
    ['text among elements', '<a>x <b/> y</a>\n', '<a>m <b/> y</a>\n', '<a>x <b/> t</a>\n', conflict('<a>m <b/> y</a>\n', '<a>x <b/> y</a>\n', '<a>x <b/> t</a>\n')],
    ['a side that does not parse', '<a>\n</a>\n', '<a>\n<m>\n</a>\n', '<a>\n<t/>\n</a>\n', `<a>\n${conflict('<m>\n', '', '<t/>\n')}</a>\n`],
  ],
  'Main.xaml': [
    ['two controls that are not made one', within('a'), within('a', '<B m="1"/>\n'), within('a', '<B t="1"/>\n'), `<a>\n${conflict('  <B m="1"/>\n', '', '  <B t="1"/>\n')}</a>\n`],
    ['controls by their name', within('a'), within('a', '<B x:Name="m"/>\n'), within('a', '<B x:Name="t"/>\n'), within('a', '<B x:Name="m"/>\n', '<B x:Name="t"/>\n')],
  ],
  'Info.plist': [
    ['keys with their values', plist(pair('a', '1')), plist(pair('a', '1'), pair('m', '<true/>\n')), plist(pair('a', '2'), pair('t', '<true/>\n')), plist(pair('a', '2'), pair('m', '<true/>\n'), pair('t', '<true/>\n'))],
    ['arrays', ...[['z'], ['z', 'm'], ['z', 't'], ['z', 'm', 't']].map((all) => plist(pair('a', strings(...all))))],
  ],
  'app.properties': [
    ['every way to write a pair', 'a : 1\nb\\ c 1\n', 'a : 2\nb\\ c 1\n! why\nm=x,\\\n  #y\n', 'a : 1\nb\\ c 2\nt\n', 'a : 2\nb\\ c 2\nt\n! why\nm=x,\\\n  #y\n'],
    ['two spellings of one value', 'a=1\n', 'a=1\nx = é\n', 'a=1\nx:\\u00e9\n', 'a=1\nx = é\n'],
  ],
  'go.mod': [
    ['versions', `go 1.21\n${block('a v1', 'b v1')}`, `go 1.22\n${block('a v2', 'b v1 // indirect')}`, `go 1.21\ntoolchain go1\n${block('a v1', 'b v2')}`, `go 1.22\ntoolchain go1\n${block('a v2', 'b v2 // indirect')}`],
    ['a block that got another above it', block('x v1'), `${block('m v1')}\n${block('x v2')}`, block('x v1', 'y v1'), `${block('m v1')}\n${block('x v2', 'y v1')}`],
    ['a line that both made a block', 'require a v1\n', block('a v1', 'm v1'), block('a v1', 'c v1', 't v1'), block('a v1', 'c v1', 'm v1', 't v1')],
    ['replacements', 'go 1\n', 'go 1\nreplace a => ../m\n', 'go 1\nreplace a => ../t\n', `go 1\n${conflict('replace a => ../m\n', '', 'replace a => ../t\n')}`],
  ],
  'all.yaml': [
    ['documents that both appended', object('A', 'a'), stream(object('A', 'a'), object('A', 'm')), stream(object('A', 'a'), object('B', 'm')), stream(object('A', 'a'), object('A', 'm'), object('B', 'm'))],
    ['documents that both put first', object('A', 'a'), stream(object('M', 'a'), object('A', 'a')), stream(object('T', 'a'), object('A', 'a')), stream(object('M', 'a'), object('T', 'a'), object('A', 'a'))],
    ['documents that one reordered', stream(object('A', 'a'), object('B', 'a')), stream(object('B', 'a'), object('A', 'a')), stream(object('A', 'a', 'x: 1\n'), object('B', 'a')), stream(object('B', 'a'), object('A', 'a', 'x: 1\n'))],
    ['a document that one deleted', stream('a: 1\nb: 1\n', 'c: 1\n'), 'a: 1\nb: 2\n', stream('a: 2\nb: 1\n', 'c: 1\n'), 'a: 2\nb: 2\n'],
    ['empty documents and end marks', '---\n---\na: 1\nb: 1\n...\n', '---\n---\na: 2\nb: 1\n...\n', '---\n---\na: 1\nb: 2\n...\n', '---\n---\na: 2\nb: 2\n...\n'],
  ],
  'a.ipynb': [
    ['a run on each side', notebook([cell('a', 1)]), notebook([cell('a', 5)], '3.11'), notebook([cell('t', 2)], '3.12'), notebook([cell('t', 5)], '3.11')],
    ['a deleted cell that was only run', notebook([cell('a'), cell('b')]), notebook([cell('a', 1), cell('b', 2)]), notebook([cell('b')]), notebook([cell('b', 2)])],
    ['cells without ids that both added', notebook([]), notebook([cell('m')]), notebook([cell('t')]), notebook([cell('m'), cell('t')])],
    ['ids that each side was given', notebook([cell('a\nb\nc')]), notebook([cell('m\nb\nc', 1, { id: 'm' })]), notebook([cell('a\nb\nt', 2, { id: 't' })]), notebook([cell('m\nb\nt', 1, { id: 'm' })])],
  ],
  '.toolrc': [['JSON with comments by its content', '// a\n{"a": 1}\n', '// a\n{"a": 1, "m": 1}\n', '// a\n{"a": 2}\n', '// a\n{"a": 2, "m": 1}\n']],
  '.firebaserc': [['JSON by its content', '{"a": 1}\n', '{"a": 1, "m": 1}\n', '{"a": 2}\n', '{"a": 2, "m": 1}\n']],
};

describe.each(Object.entries(cases))('%s', (path, rows) => {
  test.each(rows)('%s', (_, base, mine, template, result) => {
    expect(merged(path, base, mine, template)).toBe(result);
  });
});
