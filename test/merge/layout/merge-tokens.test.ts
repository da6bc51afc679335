import { describe, expect, test } from 'vitest';
import { sameButLayout } from '../../../src/merge/layout/merge-tokens.js';
import { conflict, merge, merged } from '../support.js';

// biome-ignore format: one case a line reads as a table
const reformatted = [
  ['a new value', 'a.py', "f('a', b=1)\n", 'f(\n    "a",\n    b=1,\n)\n', "f('a', b=2)\n", 'f(\n    "a",\n    b=2,\n)\n'],
  ['a value beside an edit of the owner', 'a.js', "a('1');\n\nb('2');\n", 'a("9")\n\nb("2")\n', "a('1');\n\nb('3');\n", 'a("9")\n\nb("3")\n'],
  ['new lines, as deep as their block', 'a.py', "def f():\n  a('x')\n", 'def f():\n    a("x")\n', "def f():\n  a('x')\n  if c:\n    d('y')\n", 'def f():\n    a("x")\n    if c:\n        d("y")\n'],
  ['a line that fits by chance at another depth', 'a.py', 'def f():\n  if a:\n    b()\n\n# End\n', 'def f():\n    if a:\n        b()\n\n# End\n', 'def f():\n  if a:\n    b()\n\n    c()\n# End\n', 'def f():\n    if a:\n        b()\n\n        c()\n# End\n'],
  ['a block around lines', 'a.js', "{\n  a('x');\n}\n", '{\n\ta("x")\n}\n', "{\n  try {\n    a('x');\n  } catch {\n    c('z');\n  }\n}\n", '{\n\ttry {\n\t\ta("x")\n\t} catch {\n\t\tc("z")\n\t}\n}\n'],
  ['a block around a wrapped call', 'a.py', 'def f():\n    a(1)\n', 'def f():\n    a(\n        1,\n    )\n', 'def f():\n    with c:\n        a(1)\n', 'def f():\n    with c:\n        a(\n            1,\n        )\n'],
  ['a statement, with a semicolon', 'a.js', "a('x')\nb()\n", 'a("x");\nb();\n', "a('x')\nc = { d: 'e' }\nb()\n", 'a("x");\nc = { d: "e" };\nb();\n'],
  ['a last entry, in a joined list', 'a.js', 'x = [\n  a,\n  b,\n];\n', 'x = [a, b];\n', 'x = [\n  a,\n  b,\n  c,\n];\n', 'x = [a, b, c];\n'],
  ['a first entry, in a joined list', 'a.js', 'x = [\n  a,\n  b,\n];\n', 'x = [a, b];\n', 'x = [\n  c,\n  a,\n  b,\n];\n', 'x = [c, a, b];\n'],
  ['an entry, in a wrapped list', 'a.rs', 'g(1, 2);\n', 'g(\n\t1,\n\t2,\n);\n', 'g(1, 2, 3);\n', 'g(\n\t1,\n\t2,\n\t3,\n);\n'],
  ['the only entry', 'a.js', 'x = [\n];\n', 'x = [];\n', 'x = [\n  a,\n];\n', 'x = [\n  a,\n];\n'],
  ['a deletion', 'a.js', 'x = [\n  a,\n  b,\n];\n', 'x = [a, b];\n', 'x = [\n  a,\n];\n', 'x = [a];\n'],
  ['an operand, in parentheses for clarity', 'a.js', 'x = a && b || c;\n', 'x = (a && b) || c;\n', 'x = a && d || c;\n', 'x = (a && d) || c;\n'],
  ['an attribute and a word', 'a.tsx', "x = <p id='a'>Hi you</p>;\n", 'x = (\n  <p id="a">\n    Hi you\n  </p>\n);\n', "x = <p id='a' key='b'>Hello you</p>;\n", 'x = (\n  <p id="a" key="b">\n    Hello you\n  </p>\n);\n'],
  ['a member of a type', 'a.ts', 'type A = { a: 1, b: 2 }\n', 'type A = { a: 1; b: 2 };\n', 'type A = { a: 1, b: 3 }\n', 'type A = { a: 1; b: 3 };\n'],
  ['a word, in a wrapped comment', 'a.c', '// one two three\nint a;\n', '// one two\n// three\nint a;\n', '// one 2 three\nint a;\n', '// one 2\n// three\nint a;\n'],
  ['imports, among sorted ones', 'a.ts', "import { z, b } from 'z';\nimport a from 'a';\n", 'import a from "a";\nimport { b, z } from "z";\n', "import { z, b, c } from 'z';\nimport a from 'a';\nimport m from 'm';\n", 'import a from "a";\nimport m from "m";\nimport { b, c, z } from "z";\n'],
  ['imports, among grouped ones', 'a.py', 'import sys\nimport click\nimport os\n', 'import os\nimport sys\n\nimport click\n', 'import sys\nimport json\nimport click\n', 'import json\nimport sys\n\nimport click\n'],
  ['items, with the same bullets', 'a.md', '* a\n    * b\n', '- a\n  - b\n', '* a\n    * b\n    * c\n* d\n', '- a\n  - b\n  - c\n- d\n'],
  ['an item, with the numbers after it', 'a.md', '1. *a*\n2. *b*\n', '1. _a_\n2. _b_\n', '1. *a*\n2. new\n3. *b*\n', '1. _a_\n2. new\n3. _b_\n'],
  ['cells, in a table that stays lined up', 'a.md', '|a|b|\n|-|-|\n|1|2|\n', '| a   | b   |\n| --- | --- |\n| 1   | 2   |\n', '|a|b|\n|-|-|\n|1|longer|\n|3|4|\n', '| a   | b      |\n| --- | ------ |\n| 1   | longer |\n| 3   | 4      |\n'],
  ['code in a fence', 'a.md', '```js\nf(1)\n```\n', '```js\nf(1);\n```\n', '```js\nf(2)\n```\n', '```js\nf(2);\n```\n'],
  ['text in an element', 'a.html', '<ul><li>a</li></ul>\n', '<ul>\n  <li>a</li>\n</ul>\n', '<ul><li>c</li></ul>\n', '<ul>\n  <li>c</li>\n</ul>\n'],
  ['a command', 'a.sh', 'if a; then\n  b\nfi\n', 'if a; then\n\tb\nfi\n', 'if a; then\n  b\n  c\nfi\n', 'if a; then\n\tb\n\tc\nfi\n'],
  ['a line below stripped spaces', 'a.txt', 'a  \nb \n', 'a\nb\n', 'a  \nb \nc\n', 'a\nb\nc\n'],
  ['a version beside a comment', 'Dockerfile', 'FROM node:20\n', 'FROM node:20 # LTS\n', 'FROM node:22\n', 'FROM node:22 # LTS\n'],
  ['a value, where it has other line ends', 'a.js', 'f(a, b)\n', 'f(\r\n  a,\r\n  b,\r\n)', 'f(a, c)\n', 'f(\r\n  a,\r\n  c,\r\n)'],
];

describe('a reformatted file takes', () => {
  test.each(reformatted)('%s', (_, path, base, mine, template, result) => {
    expect(merged(path, base, mine, template)).toBe(result);
  });
});

test("a template that reformats leaves the owner's layout and edits", () => {
  const [base, mine] = ["def f():\n  a('x', 1)\n\n\nz = 1\n", "def f():\n  a('x', 2)\n\n\nz = 1\n"];
  const template = 'def f():\n    a("x", 1)\n\n\nz = 1\n';
  expect(merged('a.py', base, mine, template)).toBe(mine);
  expect(merged('a.py', base, mine, template.replace('z = 1', 'z = 2'))).toBe(mine.replace('z = 1', 'z = 2'));
});

test('a file that both added is the same file if only its layout differs', () => {
  expect(merged('a.js', '', 'f("a")\n', "f('a');\n")).toBe('f("a")\n');
});

// biome-ignore format: one case a line reads as a table
test.each([
  ['edits on adjacent lines', 'a.js', "a('1');\nb('2');\n", 'a("9")\nb("2")\n', "a('1');\nb('3');\n"],
  ['two edits of one line, however it was wrapped', 'a.py', 'f(a, b, c, d)\n', 'f(\n    m,\n    b,\n    c,\n    d,\n)\n', 'f(a, b, c, t)\n'],
  ['spaces in a string', 'a.js', "a('x y');\n", "a('x  y');\n", "a('x z');\n"],
  ['a line moved out of its block', 'a.py', 'if a:\n    b\n    c(1)\n', 'if a:\n    b\nc(1)\n', 'if a:\n    b\n    c(2)\n'],
  ['a tab made spaces', 'Makefile', 'a:\n\tb\n', 'a:\n    b\n', 'a:\n\tc\n'],
  ['a comment on a deleted line', 'a.py', 'a = 1\nb = 2\n', 'a = 1  # why\nb = 2\n', 'b = 2\n'],
  ['a name from a module that the template renamed', 'a.js', "import { a } from 'x';\n", "import { a, b } from 'x';\n", "import { a } from 'y';\n"],
  ['two orders of imports that act', 'a.js', "import 'a';\nimport 'b';\nimport 'c';\n", "import 'b';\nimport 'a';\nimport 'c';\n", "import 'a';\nimport 'c';\nimport 'b';\n"],
])('%s conflict', (_, path, base, mine, template) => {
  expect(merge(path, base, mine, template).kind).toBe('conflict');
});

test('in a reformatted file, only the real clash is a conflict', () => {
  const text = (first, last) => `a('${first}');\nb('b');\nc('c');\nd('${last}');\n`;
  expect(merged('a.js', text(1, 1), text(2, 1).replaceAll("'", '"'), text(3, 3))).toBe(
    `${conflict('a("2");\n', 'a("1");\n', 'a("3");\n')}b("b");\nc("c");\nd("3");\n`,
  );
});

test('a change that both made does not clash with one beside it', () => {
  expect(merged('a.txt', 'a\nb\n', 'a\nnew\nb\n', 'a\nnew\nc\n')).toBe('a\nnew\nc\n');
});

test('the order of imports is layout, unless an import is there for what it does', () => {
  const [a, b, setup] = ["import a from 'a';\n", "import { c, b } from 'b';\n", "import 'setup';\n"];
  expect(sameButLayout('a.js', a + b, b.replace('c, b', 'b, c') + a)).toBe(true);
  expect(sameButLayout('a.js', setup + a, a + setup)).toBe(false);
});
