import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml, stringify as toYaml } from 'yaml';
import { applyEdit, revertEdit } from '../../src/merge/edits.js';
import { formatOf } from '../../src/merge/formats/format-of.js';
import { takeSide } from '../../src/merge/markers.js';
import { read } from '../../src/merge/syntax/read.js';
import { syntaxProblem } from '../../src/merge/validate.js';
import { merge, merged } from './support.js';

const seeded = (numRuns) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: numRuns * Number(process.env.FUZZ_TIMES ?? 1),
});
const PATHS = [
  'a.json',
  'tsconfig.json',
  'a.yml',
  'a.toml',
  'a.ini',
  '.npmrc',
  '.env',
  '.gitignore',
  'requirements.txt',
  'a.xml',
  'a.properties',
  'go.mod',
  'a.txt',
];

test("merging with an unchanged side gives the other side's bytes", () => {
  const property = fc.property(fc.constantFrom(...PATHS), fc.uint8Array(), fc.uint8Array(), (path, base, other) => {
    expect(merge(path, base, base, other)).toEqual({ kind: 'clean', bytes: Buffer.from(other) });
    expect(merge(path, base, other, base)).toEqual({ kind: 'clean', bytes: Buffer.from(other) });
  });
  fc.assert(property, seeded(100));
});

const SAMPLES = {
  'tsconfig.json':
    '{\n  // one\n  "a": 1,\n  "b": [\n    "x",\n    "y"\n  ],\n  "c": {\n    "d": 1, // two\n    "e": 1\n  },\n  "f": 1\n}\n',
  'a.yml': '# one\na: 1\nb:\n  - x\n  - name: y\n    run: |\n      z\n\nc:\n  d: 1 # two\n  e: [1, 2]\n',
  'a.toml': '# one\na = 1\n\n[b]\nx = [\n  1,\n  2,\n]\n\n[[c]]\nd = 1 # two\ne = 1\n',
  'a.ini': '# one\n[a]\nx = 1\nb =\n  y\n  z\n\n; two\n[c]\nd\ne: 1\n',
  '.env': '# one\nA=1\nB="x\ny"\n\nC=1 # two\nD=1\n',
  '.gitignore': '# one\na\nb\n\n# two\nc\n!c/d\n',
  'a.xml':
    '<!-- one -->\n<r>\n  <a id="a" v="1"/>\n  <b>\n    <c>x</c> <!-- two -->\n    <d e="1"/>\n  </b>\n  <b/>\n</r>\n',
  'a.properties': '# one\na=1\nb : x,\\\n  y\n\nc=1\nd=1\n',
  'go.mod': 'module a\n\ngo 1\n\nrequire (\n\tb v1\n\tc v1 // two\n\td v1\n)\n',
  'requirements.txt': '# one\na==1\n    # via b\nb==1  # two\n\n# three\nc==1\n',
  'b.yml': 'a: 1\nscript:\n  - b c\n  - d 1\n---\n# one\nkind: e\nf: 1\n---\ng: 1\n',
  'a.txt': 'a\nb\n\nc\nb\n\nd\n',
};
const changes = fc.array(fc.tuple(fc.nat(12), fc.constantFrom('drop', 'copy', 'reword', 'comment', 'remark', 'swap')), {
  minLength: 1,
  maxLength: 3,
});

/** Each line that a side writes holds a word that no other line has. */
function changed(text, side, list, comment) {
  const lines = text.split(/(?<=\n)/);
  for (const [index, [place, how]] of list.entries()) {
    const at = place % lines.length;
    const word = `${side}${index}`;
    if (how === 'drop') lines.splice(at, 1);
    if (how === 'copy') lines.splice(at, 0, lines[at].replace(/[a-z]+/i, word));
    if (how === 'reword') lines[at] = lines[at].replace(/\d+(?=\W*$)/, `${side === 'mine' ? 7 : 8}00${index}`);
    if (how === 'comment') lines.splice(at, 0, `${comment(word)}\n`);
    if (how === 'remark') lines[at] = lines[at].replace('\n', ` ${comment(word)}\n`);
    if (how === 'swap') lines.splice(at, 2, ...lines.slice(at, at + 2).reverse());
  }
  return lines.join('');
}

describe.each(Object.entries(SAMPLES))('%s', (path, base) => {
  test('nothing that a side wrote vanishes, and every choice of sides is valid', () => {
    const sign = /json|mod/.test(path) ? '//' : '#';
    const comment = (word) => (path.endsWith('xml') ? `<!-- ${word} -->` : `${sign} ${word}`);
    const property = fc.property(changes, changes, (own, theirs) => {
      const [mine, template] = [changed(base, 'mine', own, comment), changed(base, 'theirs', theirs, comment)];
      const result = merge(path, base, mine, template);
      const regions = result.regions ?? [{ kind: 'merged', text: Buffer.from(result.bytes).toString() }];
      for (const word of mine.match(/mine\d|700\d/g) ?? []) expect(takeSide(regions, 'mine')).toContain(word);
      for (const word of template.match(/theirs\d|800\d/g) ?? []) expect(takeSide(regions, 'template')).toContain(word);
      if (syntaxProblem(path, mine) || syntaxProblem(path, template)) return;
      const choices = regions.reduce(
        (texts, region) =>
          texts.flatMap((text) =>
            region.kind === 'merged' ? [text + region.text] : [text + region.mine, text + region.template],
          ),
        [''],
      );
      for (const text of choices) expect(syntaxProblem(path, text), text).toBeUndefined();
    });
    fc.assert(property, seeded(150));
  });
});

const word = fc.constantFrom('x', 'no', '1.10', 'a: b', '# c', 'two\nlines', '', 'é"');
const { map } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, word, fc.nat(3), fc.uniqueArray(word, { maxLength: 3 }), tie('map')),
  map: fc.dictionary(fc.constantFrom('a', 'b', 'c d', 'e.f'), tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));

test.each([
  ['a.json', (data, indent) => JSON.stringify(data, null, indent), JSON.parse],
  ['a.yml', (data, indent) => toYaml(data, { indent, indentSeq: indent === 2 }), parseYaml],
])('changes to different keys of %s always merge, however each side indents', (path, write, parse) => {
  const indent = fc.constantFrom(2, 4);
  const property = fc.property(map, map, map, map, indent, indent, (a, b, newA, newB, own, theirs) => {
    const text = merged(
      path,
      write({ in: { a, b } }, 2),
      write({ in: { a: newA, b } }, own),
      write({ in: { a, b: newB } }, theirs),
    );
    expect(parse(text)).toEqual({ in: { a: newA, b: newB } });
  });
  fc.assert(property, seeded(100));
});

test.each(['a.json', 'package.json', 'a.yml', 'a.toml'])(
  'data merged into %s is merged once and comes out again',
  (path) => {
    const property = fc.property(map, map, (first, data) => {
      const { text: before } = applyEdit(path, '', { kind: 'merge', data: { ...first, z: 1 } }, { overwrite: true });
      const applied = applyEdit(path, before, { kind: 'merge', data }, { overwrite: true });
      // A TOML table with a header cannot give way to a plain value.
      if (
        !applied.ok &&
        path === 'a.toml' &&
        !applyEdit(path, before, { kind: 'merge', data }, { overwrite: false }).reason.includes('does not fit')
      )
        return;
      expect(applyEdit(path, applied.text, { kind: 'merge', data }, { overwrite: false }).receipt).toBeNull();
      expect(revertEdit(path, applied.text, applied.receipt)).toEqual({ ok: true, text: before });
    });
    fc.assert(property, seeded(100));
  },
);

test.each(PATHS)('any text in %s gives a result, never a crash', (path) => {
  const pieces = [
    '\n',
    '\n',
    '\n  ',
    ' ',
    '\t',
    '\r\n',
    'a',
    'b',
    '1',
    ': ',
    '=',
    ' = ',
    '- ',
    '[a]',
    '[[a]]',
    '"a"',
    'export ',
    '---',
    '&a ',
    '*a',
    '/*',
    '*/',
    '//',
    ...'[]{},.:;#"\'\\|>?!',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14, size: 'max' });
  const property = fc.property(text, text, text, map, (base, own, theirs, data) => {
    expect(['clean', 'conflict']).toContain(merge(path, base, base + own, base + theirs).kind);
    const format = formatOf(path, base);
    const reading = format && read(format, `${base.replaceAll('\r', '')}\n`);
    if (reading) expect(reading.root?.text ?? reading.problem?.message).toBeTruthy();
    for (const edit of [
      { kind: 'merge', data },
      { kind: 'insert', after: 'a', text: own },
      { kind: 'replace', find: 'a', text: own },
      { kind: 'section', name: 's', text: own },
    ]) {
      const applied = applyEdit(path, base, edit, { overwrite: true });
      if (applied.ok) expect(revertEdit(path, applied.text + theirs, applied.receipt).ok).toBeTypeOf('boolean');
    }
  });
  fc.assert(property, seeded(150));
});

test('text edits come out again', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '\n', '\n', '{\n', '}\n'),
    maxLength: 12,
    size: 'max',
  });
  const edits = fc.oneof(
    fc.record({ kind: fc.constant('insert'), text, after: fc.constant('a') }),
    fc.record({ kind: fc.constant('insert'), text, before: fc.constantFrom('a', undefined) }),
    fc.record({ kind: fc.constant('replace'), text, find: fc.constantFrom('a', 'a\n', 'ab') }),
    fc.record({ kind: fc.constant('section'), text, name: fc.constant('s') }),
  );
  const property = fc.property(text, edits, (body, edit) => {
    const before = `top\n${body}\nend\n`;
    const applied = applyEdit('a.md', before, edit, { overwrite: false });
    if (applied.ok) expect(revertEdit('a.md', applied.text, applied.receipt)).toEqual({ ok: true, text: before });
    if (applied.ok && edit.kind !== 'replace')
      expect(applyEdit('a.md', applied.text, edit, { overwrite: false }).receipt).toBeNull();
  });
  fc.assert(property, seeded(500));
});
