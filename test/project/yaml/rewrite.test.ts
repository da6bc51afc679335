import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readDocument } from '../../../src/catalog/document.js';
import { withJsonCommentsOf } from '../../../src/project/yaml/comments.js';
import { formatYaml, rewriteYaml } from '../../../src/project/yaml/rewrite.js';

test('what does not change keeps its order, quotes and brackets', () => {
  const text = "# top\nb: 'one' # why\n\na: [x, z]\nv: 3.10\n\n# end\n";
  expect(rewriteYaml(text, { a: ['x', 'z', 'w'], b: 'one', v: '3.10' })).toBe(text.replace('z]', 'z, w]'));
});

test('a comment stays by a value that changes, and says what it stood by if that goes', () => {
  const text = 'list:\n  - a # first\n  # about b\n  - b # second\n  - c\nport: 1 # agreed\ntoken: hunter2 # rotate\n';
  expect(rewriteYaml(text, { list: ['a', 'c'], port: 2 })).toBe(
    'list:\n  - a # first\n  # about b\n  # second (was beside b)\n  - c\nport: 2 # agreed\n# rotate (was beside token)\n',
  );
});

test('an alias does not follow an anchor that changes', () => {
  expect(parse(rewriteYaml('a: &n 1 # one\nb: *n\n', { a: 2, b: 1 }))).toEqual({ a: 2, b: 1 });
});

test('a comment on any line survives any change, and the data is the new data', () => {
  const word = fc.constantFrom('a', 'b', 'yes', '1.0', 'x # y', 'two\nlines', '', 7, true);
  const value = fc.oneof(word, fc.array(word, { maxLength: 3 }));
  const map = (of) => fc.dictionary(fc.constantFrom('k', 'l', 'm'), of, { noNullPrototype: true });
  const data = map(fc.oneof(value, map(value), fc.array(map(value), { maxLength: 2 })));
  const property = fc.property(data, data, fc.nat(2), (before, after, how) => {
    const lines = formatYaml(before).trimEnd().split('\n');
    const text = lines
      .map((line, n) => [`${line} # c${n}.`, `# c${n}.\n${line}`, `${line}\n  # c${n}.`][how])
      .join('\n');
    const rewritten = rewriteYaml(text, after);
    expect(parse(rewritten)).toEqual(after);
    for (const n of lines.keys()) expect(rewritten.split(`# c${n}.`)).toHaveLength(2);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test('JSON keeps its comments, and a // in a string is none', () => {
  const earlier = '// mine\n{\n  "url": "a //b", // why\n  # old\n  "gone": 1\n}\n';
  const json = withJsonCommentsOf(earlier, JSON.stringify({ url: 'c #//d', n: 1 }, null, 2));
  expect(json).toBe('// mine\n{\n  "url": "c #//d", // why\n  "n": 1\n  # old\n}');
  expect(readDocument(Buffer.from(json), 'config.json').data).toEqual({ url: 'c #//d', n: 1 });
});
