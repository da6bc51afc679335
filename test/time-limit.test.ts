import { expect, onTestFinished, test } from 'vitest';
import { patternMatcher } from '../src/catalog/patterns.js';
import { globPaths } from '../src/dialects/foreign/fnmatch.js';
import { fitsPattern, isTooSlow } from '../src/dialects/native/pattern.js';
import { limits } from '../src/limits.js';
import { listOwnFiles } from '../src/project/own-files.js';
import { folderWith } from './support/folder.js';
import { failure, rendered } from './support/native.js';

const LONG = 'a'.repeat(80);
const STARS = `${'*a'.repeat(25)}*b`;

function shorten() {
  const { patternSeconds } = limits;
  onTestFinished(() => Object.assign(limits, { patternSeconds }));
  limits.patternSeconds = 0.05;
}

test.each([
  '(a+)+b',
  '(a|a)*b',
  '(?:a{1,9}){1,99}b',
  `${'a*'.repeat(30)}b`,
  `${'a?'.repeat(70)}b`,
  `${'(a|)'.repeat(60)}b`,
])('the option pattern %s is stopped', (pattern) => {
  shorten();

  expect([fitsPattern(pattern, LONG), isTooSlow(pattern, LONG)]).toEqual([false, true]);
});

test('a pattern that could be slow, and is not, decides as any other', async () => {
  const rules = `rules: [{ match: "${STARS}", when: "false" }]`;

  expect([`${LONG}-b`, '-'].map((answer) => fitsPattern('[a-z]+(-[a-z]+)*', answer))).toEqual([true, false]);
  expect(await rendered({ 'formwork.yaml': rules, [`files/${'a'.repeat(25)}b`]: '', 'files/c': '' })).toEqual({
    c: '',
  });
});

test.each([STARS, `${'{a,a}'.repeat(60)}b`])('the glob %s of a rule is stopped, and named', async (glob) => {
  shorten();

  const message = await failure({ 'formwork.yaml': `rules: [{ match: "${glob}", raw: true }]`, [`files/${LONG}`]: '' });

  expect(message).toMatch(/^formwork.yaml:1: The pattern .* takes too long to try on "a+"/);
});

test("Copier's patterns and a project's ignore file are stopped", () => {
  shorten();
  const [glob, path] = [`${'**/a/'.repeat(20)}b`, `${'a/'.repeat(45)}c`];

  expect(() => patternMatcher(['x', glob])(path)).toThrow(`The pattern "${glob}" takes too long`);
  expect(() => listOwnFiles(folderWith({ '.gitignore': glob, [path]: '' }), [])).toThrow('takes too long');
});

test('a glob with many ** finds each path once', () => {
  const namesIn = (folder) => (folder.length < 15 ? ['a'] : []);

  expect(globPaths(`${'**/'.repeat(40)}a`, namesIn)).toHaveLength(8);
});
