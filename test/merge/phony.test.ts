import { expect, test } from 'vitest';
import { merge, merged } from './support.js';

const phony = (names) => `.PHONY:${names}\n\nall:\n`;

test.each([
  [' a b', ' a b mine', ' a new b', ' a new b mine'],
  [' a b', ' b mine', ' first a new', ' first new mine'],
  [' a b', 'a b mine', ' first a b', ' first a b mine'],
  [' a b', ' a both \\\n\tb mine', ' a b both new', ' a both new \\\n\tb mine'],
])('the names of .PHONY merge as a set: %j, %j, %j', (...lists) => {
  const [base, mine, template, result] = lists.map(phony);
  expect(merged('Makefile', base, mine, template)).toBe(result);
});

test('lines that one side put above .PHONY come along', () => {
  expect(merged('a.mk', phony(' a'), phony(' a b'), `X = 1\n${phony(' c a')}`)).toBe(`X = 1\n${phony(' c a b')}`);
});

test.each([
  ['prerequisites, whose order counts', 'all: a\n', 'all: a b\n', 'all: c a\n'],
  ['a function', phony(' a'), phony(' $(sort a b)'), phony(' c a')],
  ['a deleted line', phony(' a'), '\nall:\n', phony(' c a')],
])('these stay conflicts: %s', (_, base, mine, template) => {
  expect(merge('Makefile', base, mine, template).kind).toBe('conflict');
});
