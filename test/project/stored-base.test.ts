import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskOf } from '../../src/plan/disk.js';
import { reconcile } from '../../src/plan/reconcile.js';
import { formatBase, parseBase } from '../../src/project/base-file.js';
import { textFile } from '../../src/tree/tree.js';

const text = fc.subarray(['one\n', 'two\n', 'three\n', 'four\n']).map((lines) => lines.join(''));
const tree = fc
  .dictionary(fc.constantFrom('a', 'b', 'c.txt', 'd/e'), text)
  .map(
    (files) => new Map(Object.entries(files).map(([path, content]) => [path, { ...textFile(content), blocks: [] }])),
  );
const baseOf = (files) => new Map([['t', { tree: files, edits: [] }]]);
const plain = (files) => files.map(({ path, from, action, after }) => [path, from, action, after?.bytes?.toString()]);

test('a stored base, which is compared by digest and lends its packed text, gives what one in memory does', () => {
  const property = fc.property(tree, tree, tree, (base, disk, next) => {
    const stored = parseBase(formatBase(baseOf(base))).base;

    expect(formatBase(baseOf(next), stored)).toEqual(formatBase(baseOf(next)));
    expect(plain(reconcile(stored.get('t').tree, diskOf(disk), next))).toEqual(
      plain(reconcile(base, diskOf(disk), next)),
    );
  });

  fc.assert(property, { seed: 1, numRuns: 300 });
});
