import { expect, test } from 'vitest';
import { merge, merged } from './support.js';

const sentence = 'Orders are kept for thirty days.';

// biome-ignore format: one case a line reads as a table
test.each([
  ['a line below', 'a.py', 'connect(host)\n', 'connect(host, 5)\n', 'connect(host, 5)\nlog("up")\n'],
  ['lines around', 'a.sh', 'make all\n', 'make -j all\n', 'cd src\nmake -j all\ncd ..\n'],
  ['a badge', 'README.md', '![ci](a/old.svg)\n', '![ci](a/new.svg)\n', '![ci](a/new.svg)\n![docs](b/docs.svg)\n'],
  ['a wrapped passage', 'a.rst', 'Top\n\nOld words\n', `Top\n\n${sentence}\n\nOld words\n`, 'Top\n\nOrders are kept\nfor thirty days.\n'],
])('a change that has the other side’s and more stays: %s', (_, path, base, less, more) => {
  expect(merged(path, base, more, less)).toBe(more);
  expect(merged(path, base, less, more)).toBe(more);
});

// biome-ignore format: one case a line reads as a table
test.each([
  ['edited against deleted', 'a.py', 'a(1)\nb(1)\n', 'a(2)\n', 'a(2)\nb(2)\n'],
  ['edited against replaced', 'a.py', 'load(1)\n', 'start()\n', 'start()\nload(2)\n'],
  ['edited against replaced, among others', 'a.py', 'a(x)\nb(y)\n', 'a(x, 1)\nc()\n', 'a(x, 1)\nc()\nb(y, 1)\n'],
  ['adjacent edits', 'a.py', 'a(1)\nb(1)\n', 'a(2)\nb(1)\n', 'a(1)\nb(2)\n'],
  ['a longer value of a key', 'a.yml', 'a: one two\n', 'a: one three\n', 'a: one three\n  four\n'],
  ['a short phrase', 'a.md', '# Old\n', 'Use it\n# Old\n', 'Never Use it\n# New\n'],
  ['a reworded comment', 'a.py', '# Needs root.\na()\n', 'a()\n', '# Needs no root.\na()\n'],
  ['code for a comment', 'a.c', '#include <a>\nint a;\n', 'int a;\n', '#define B\nint a;\n'],
])('it stays a conflict: %s', (_, path, base, one, other) => {
  expect(merge(path, base, one, other).kind).toBe('conflict');
  expect(merge(path, base, other, one).kind).toBe('conflict');
});

test('the owner’s header stays where the template deletes the comment that it replaced', () => {
  const [base, own, bare] = ['# coding: utf-8\nrun()\n', '# Licence: MIT\nrun()\n', 'run()\n'];
  expect(merged('a.py', base, own, bare)).toBe(own);
  expect(merge('a.py', base, bare, own).kind).toBe('conflict');
});

test('the same edit with more blank lines keeps the owner’s layout', () => {
  expect(merged('a.py', 'a()\nb(1)\n', 'a()\nb(2)\n', 'a()\n\n\nb(2)\n')).toBe('a()\nb(2)\n');
});
