import { execaSync } from 'execa';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffLines, diffWords, splitLines, unifiedDiff } from '../../src/merge/diff.js';
import { folderWith, readFiles } from '../support/folder.js';

const text = fc.string({ unit: fc.constantFrom('a\n', 'b\n', 'c\n', '\n', 'd'), maxLength: 30, size: 'max' });

function commonLength(a, b) {
  let row = new Array(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    for (const [index, other] of b.entries())
      next.push(item === other ? row[index] + 1 : Math.max(row[index + 1], next[index]));
    row = next;
  }
  return row.at(-1);
}

test('lines are numbered on the side that has them', () => {
  expect(diffLines('a\nb\n', 'a\nc\r\nd')).toEqual([
    { kind: 'same', text: 'a', oldLine: 1, newLine: 1 },
    { kind: 'removed', text: 'b', oldLine: 2 },
    { kind: 'added', text: 'c', newLine: 2 },
    { kind: 'added', text: 'd', newLine: 3 },
  ]);
});

test('a diff keeps as many lines as can be kept', () => {
  const property = fc.property(text, text, (a, b) => {
    const same = diffLines(a, b).filter((line) => line.kind === 'same');
    for (const line of same) expect(splitLines(a)[line.oldLine - 1]).toBe(splitLines(b)[line.newLine - 1]);
    expect(same.length).toBe(commonLength(splitLines(a), splitLines(b)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('long texts that share only repeated lines still get a true diff', () => {
  const [a, b] = [1, 2].map((seed) => fc.sample(fc.constantFrom('x', 'y', 'z'), { seed, numRuns: 3000 * seed }));
  const lines = diffLines(`${a.join('\n')}\n`, `${b.join('\n')}\n`);
  expect(lines.filter((line) => line.kind !== 'added').map((line) => line.text)).toEqual(a);
  expect(lines.filter((line) => line.kind !== 'removed').map((line) => line.text)).toEqual(b);
});

test('git applies the patches', () => {
  const pairs = fc.sample(fc.tuple(text, text), { seed: 2, numRuns: 60 });
  const name = (index) => (index % 2 ? `file ${index}.txt` : `größe-${index}`);
  const side = (which) => Object.fromEntries(pairs.map((pair, index) => [name(index), pair[which]]));
  const cwd = folderWith(side(0));
  const input = pairs.map(([a, b], index) => unifiedDiff(a, b, `a/${name(index)}`, `b/${name(index)}`)).join('');

  execaSync('git', ['apply'], { cwd, input });

  expect(readFiles(cwd)).toEqual(side(1));
});

test('changed words are marked', () => {
  expect(diffWords('port = 80;', 'port = 8080;').added).toEqual([
    { text: 'port = ', changed: false },
    { text: '8080', changed: true },
    { text: ';', changed: false },
  ]);
});
