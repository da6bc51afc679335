import { expect, test } from 'vitest';
import { sameTokens, tokenize } from '../../../src/merge/tokens/tokenize.js';

test('a token has its place in the text, and a key without its layout', () => {
  const text = "run( 'a', [b,], );\n";
  expect(tokenize('a.js', text).map(({ start, end, key }) => [text.slice(start, end), key])).toEqual([
    ['run', 'run'],
    ['(', '('],
    ["'a'", '"a"'],
    [',', ','],
    ['[', '['],
    ['b', 'b'],
    [']', ']'],
    [')', ')'],
  ]);
});

test.each([
  ['a.js', "f('it\\'s', {'a': 1.50});", 'f(\n\t"it\'s",\n\t{ a: 1.5 },\n)'],
  ['a.js', 'x = a && b || c; g(x => x)', 'x = (a && b) || c\ng((x) => x)'],
  ['a.js', 'x = `${f(a,b)}`', 'x = `${f(a, b)}`;'],
  ['a.ts', "type A = 'a' | 'b';", 'type A =\n  | "a"\n  | "b"'],
  ['a.tsx', "x = <p a='b'>It's <b>on</b></p>;", 'x = (\n  <p a="b">\n    It\'s{" "}\n    <b>on</b>\n  </p>\n)'],
  [
    'a.py',
    "if a and b:\n  x = f('a', b)\n",
    'if (\n    a\n    and b\n):\n    x = f(\n        "a",\n        b,\n    )\n',
  ],
  ['a.py', 'from a import b\n', 'from a import (\n    b,\n)\n'],
  ['a.py', "def f():\n  '''One.\n\n  Two. '''\n", 'def f():\n    """One.\n\n    Two."""\n'],
  ['a.cpp', 'int* f(){return 1;}', 'int *f()\n{\n  return 1;\n}'],
  ['a.css', 'a>b{color:#FFF;margin:.5em}', 'a > b {\n  color: #fff;\n  margin: 0.5em;\n}'],
  ['a.md', '* *one* two\n    * three\n', '- _one_\n  two\n  - three\n'],
  ['a.md', '|a|b|\n|-|-|\n|1|2|\n', '| a   | b   |\n| --- | --- |\n| 1   | 2   |\n'],
  ['a.html', "<p class='a'>One<br></p>", '<p class="a">\n  One<br />\n</p>'],
  ['a.yml', "a:\n- 'b'\n", 'a:\n    - "b"\n'],
  ['a.sh', 'if a; then\n\tb c\nfi\n', 'if a ; then\n  b \\\n    c\nfi\n'],
  ['Makefile', 'a:  \n\tb\n', 'a:\n\tb\n'],
])('in %s, %j and %j differ only in layout', (path, a, b) => {
  expect(sameTokens(path, a, b)).toBe(true);
});

test.each([
  ['a.js', "f('a b')", "f('a  b')"],
  ['a.js', 'x = `a\n  b`', 'x = `a\n b`'],
  ['a.js', 'x = /a b/', 'x = /a  b/'],
  ['a.js', 'x = (a + b) * c', 'x = a + b * c'],
  ['a.js', 'x = a - (b - c)', 'x = a - b - c'],
  ['a.js', 'x = (a ? b : c) ? d : e', 'x = a ? b : c ? d : e'],
  ['a.js', 'f((a, b))', 'f(a, b)'],
  ['a.js', 'x = () => ({})', 'x = () => {}'],
  ['a.js', 'return\nx', 'return x'],
  ['a.js', 'a;\n[b].c()', 'a\n[b].c()'],
  ['a.js', 'while (a); b()', 'while (a) b()'],
  ['a.js', 'x = [a,,]', 'x = [a,]'],
  ['a.jsx', 'x = <p>a <b /></p>', 'x = <p>a<b /></p>'],
  ['a.py', 'if a:\n    b\n    c\n', 'if a:\n    b\nc\n'],
  ['a.py', 'f((a,))', 'f((a))'],
  ['a.py', 'x = (a,)\n', 'x = (a)\n'],
  ['a.py', 'x = a[b,]\n', 'x = a[b]\n'],
  ['a.py', 'x = -(a % b)\n', 'x = -a % b\n'],
  ['a.py', 'assert (a, b)\n', 'assert a, b\n'],
  ['a.py', 'x = """a\n  b"""\n', 'x = """a\nb"""\n'],
  ['a.c', "x = 'a';", 'x = "a";'],
  ['a.c', '#define F(x) x\n', '#define F (x) x\n'],
  ['a.c', '#define A\nb\n', '#define A b\n'],
  ['a.css', 'a :hover {}', 'a:hover {}'],
  ['a.md', '- a\n- b\n', '- a\n  - b\n'],
  ['a.md', 'a\nb\n', 'a\n\nb\n'],
  ['a.md', 'a  \nb\n', 'a\nb\n'],
  ['a.md', '```\na\n  b\n```\n', '```\na\nb\n```\n'],
  ['a.html', '<pre>a b</pre>', '<pre>a  b</pre>'],
  ['a.yml', 'a:\n  b: 1\n', 'a:\nb: 1\n'],
  ['a.yml', "a: '1'\n", 'a: 1\n'],
  ['a.sh', "echo '$a'\n", 'echo "$a"\n'],
  ['a.sh', 'cat <<E\n a\nE\n', 'cat <<E\na\nE\n'],
  ['Makefile', 'a:\n\tb\n', 'a:\n    b\n'],
])('in %s, %j and %j mean different things', (path, a, b) => {
  expect(sameTokens(path, a, b)).toBe(false);
});

test('a lone parameter is the same on a line of its own', () => {
  expect(sameTokens('a.ts', 'f((event) => go(event));\n', 'f((\n  event,\n) => go(event));\n')).toBe(true);
});
