import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { limits } from '../../src/limits.js';
import { diskOf } from '../../src/plan/disk.js';
import { reconcile } from '../../src/plan/reconcile.js';
import { formatBase, parseBase } from '../../src/project/base-file.js';
import { pathProblem } from '../../src/tree/paths.js';
import { contentOf, digestOf, textFile } from '../../src/tree/tree.js';

const treeWith = (text) =>
  new Map([
    ['a.txt', { ...textFile(text), blocks: ['one'], slotLines: ['two'], policy: 'owned' }],
    ['bin/run', { ...textFile(text, 0o755), blocks: [] }],
    ['empty', { kind: 'folder', blocks: [] }],
    ['link', { kind: 'link', target: 'a.txt', blocks: [] }],
  ]);
const edits = [{ path: 'own', block: 'one', edit: { kind: 'insert', text: 'x' }, receipt: null, created: false }];
const baseOf = (tree) => new Map([['shop', { tree, edits }]]);
const STORED = formatBase(baseOf(treeWith('one\ntwo\n'))).toString();

test.each([
  ['as written', Buffer.from(STORED)],
  ['with CRLF and a BOM', Buffer.from(`\uFEFF${STORED.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', Buffer.from(`\uFEFF${STORED}`, 'utf16le')],
])('a base is read back %s', (_how, bytes) => {
  expect(formatBase(parseBase(bytes).base).toString()).toBe(STORED);
});

test('a damaged base gives its line or a base to plan with, and never wrong content', () => {
  const pieces = fc.oneof(fc.constantFrom('', '\n', '<<<<<<< HEAD\n', '../', '9', 'A'), fc.json({ maxDepth: 1 }));
  const splices = fc.array(fc.tuple(fc.nat(STORED.length), fc.nat(2), pieces), { minLength: 1, maxLength: 2 });
  const seen = new Set();
  const property = fc.property(splices, (steps) => {
    const text = steps.reduce(
      (whole, [at, count, piece]) => whole.slice(0, at) + piece + whole.slice(at + count),
      STORED,
    );
    // That is a newer format, and no damage.
    fc.pre(!/^\s*\{"format":(?!1,)\d/.test(text));
    const parsed = parseBase(Buffer.from(text));
    seen.add(Object.keys(parsed)[0]);
    for (const { tree } of parsed.base?.values() ?? []) {
      reconcile(tree, diskOf(treeWith('one\ntwo\nmine\n')), treeWith('ONE\ntwo\n'));
      for (const [path, entry] of tree) {
        const bytes = entry.kind === 'file' && contentOf(entry);
        expect(pathProblem(path)).toBeUndefined();
        if (bytes) expect(digestOf({ bytes })).toBe(entry.sha256);
      }
    }
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
  expect(seen).toEqual(new Set(['base', 'damagedAt']));
});

test('a base in a newer format asks for an upgrade', () => {
  expect(() => parseBase(Buffer.from('{"format":2}\n'))).toThrow('This base is in format 2');
});

test('a base that could not be read back is not written', () => {
  const { baseBytes } = limits;
  onTestFinished(() => void Object.assign(limits, { baseBytes }));
  Object.assign(limits, { baseBytes: 2 ** 20 });

  expect(() => formatBase(baseOf(treeWith(randomBytes(2 ** 19).toString('hex'))))).toThrow('larger than 1 MiB');
});
