import { expect, test } from 'vitest';
import { checkPaths, followLinks, isWithin, parentsOf, pathProblem } from '../../src/tree/paths.js';
import { textFile } from '../../src/tree/tree.js';

const treeOf = (paths, links = {}) =>
  new Map([
    ...paths.map((path) => [path, textFile('')]),
    ...Object.entries(links).map(([path, target]) => [path, { kind: 'link', target }]),
  ]);

test.each([
  ['../x', 'leads outside the project'],
  ['a/../../x', 'leads outside the project'],
  ['a\\..\\x', 'leads outside the project'],
  ['/x', 'leads outside the project'],
  ['C:\\x', 'leads outside the project'],
  ['a//b', 'has an empty segment'],
  ['a/', 'has an empty segment'],
  ['a\nb', 'holds a control character'],
  ['.git/config', 'leads into .git'],
  ['sub/.GIT./hooks/x', 'leads into .git'],
  ['.g\u200Cit/config', 'leads into .git'],
  ['GIT~1/config', 'leads into .git'],
  ['.formwork/recipe.yaml', 'leads into .formwork'],
  ['é'.repeat(128), 'has too long a name'],
  [`${'a/'.repeat(64)}b`, 'is more than 64 folders deep'],
])('%j is refused', (path, problem) => {
  expect(pathProblem(path)).toBe(problem);
});

test.each(['.gitignore', '.github/workflows/ci.yml', 'a..b', '...', 'app/[id]/page.tsx', 'größe.txt', 'x'.repeat(255)])(
  '%j is allowed',
  (path) => expect(pathProblem(path)).toBeUndefined(),
);

test('folders above a path come nearest first, and a folder is not a prefix', () => {
  expect(parentsOf('a/b/c')).toEqual(['a/b', 'a']);
  expect([isWithin('a/b', 'a'), isWithin('a', 'a'), isWithin('ab', 'a')]).toEqual([true, true, false]);
});

test.each([[['README.md', 'readme.md']], [['Src/a', 'src/b']], [['caf\u00E9', 'cafe\u0301']]])(
  '%j cannot both be written on every disk',
  (paths) => {
    expect(() => checkPaths(treeOf(paths), 'linux')).toThrow(/only in (letter case|how its accents)/);
  },
);

test('a path cannot lie below a file or a link', () => {
  expect(() => checkPaths(treeOf(['a', 'a/b/c']), 'linux')).toThrow('lies below a');
  expect(() => checkPaths(treeOf(['a/b', 'real/x'], { a: 'real' }), 'linux')).toThrow('lies below a');
});

test.each(['aux.txt', 'a:b', 'dot./x', 'sub/COM1'])('%j is a warning, and refused on Windows', (path) => {
  expect(checkPaths(treeOf([path]), 'linux')).toEqual([expect.stringContaining('Windows')]);
  expect(() => checkPaths(treeOf([path]), 'win32')).toThrow('cannot be written');
});

test('links are followed inside the tree only', () => {
  const tree = treeOf(['docs/a'], { latest: 'docs', 'x/up': '..', out: 'x/up/..', loop: 'loop', whole: '/x' });
  expect(followLinks(tree, 'latest/a')).toBe('docs/a');
  expect(['out', 'loop', 'whole'].map((path) => followLinks(tree, path))).toEqual([undefined, undefined, undefined]);
  expect(() => checkPaths(treeOf([], { hooks: '.git/hooks' }), 'linux')).toThrow('is a link that leads into .git');
});
