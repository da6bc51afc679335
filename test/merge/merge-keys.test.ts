import { describe, expect, test } from 'vitest';
import { conflict, merged } from './support.js';

const obj = (...lines) => `{\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

// Each case is: what it shows, the base, the user's text, the template's, and the result.
// biome-ignore format: one case a line reads as a table
const cases = {
  'a.json': [
    ['neighbouring keys', obj('"a": 1,', '"b": 1'), obj('"a": 2,', '"b": 1'), obj('"a": 1,', '"b": 2'), obj('"a": 2,', '"b": 2')],
    ['keys that both append', obj('"z": 1'), obj('"z": 1,', '"m": 1'), obj('"z": 1,', '"a": 1'), obj('"z": 1,', '"m": 1,', '"a": 1')],
    ['sorted keys', '{"a":1,"z":1}', '{"a":1,"n":1,"z":1}', '{"a":1,"b":1,"z":1}', '{"a":1,"b":1,"n":1,"z":1}'],
    ['one key added in two places', obj('"a": 1,', '"b": 1,', '"c": 1'), obj('"x": 1,', '"a": 1,', '"b": 1,', '"c": 1'), obj('"a": 1,', '"b": 1,', '"x": 1,', '"c": 1'), obj('"x": 1,', '"a": 1,', '"b": 1,', '"c": 1')],
    ['two values added in two places', obj('"a": 1,', '"b": 1,', '"c": 1'), obj('"x": 1,', '"a": 1,', '"b": 1,', '"c": 1'), obj('"a": 1,', '"b": 1,', '"x": 2,', '"c": 1'), `{\n${conflict('  "x": 1,\n', '', '  "x": 2,\n')}  "a": 1,\n  "b": 1,\n  "c": 1\n}\n`],
    ['a clash beside keys that merge', obj('"a": 1,', '"b": 1,', '"c": 1'), obj('"a": 2,', '"b": 2,', '"c": 1'), obj('"a": 1,', '"b": 3,', '"c": 3'), `{\n  "a": 2,\n${conflict('  "b": 2,\n', '  "b": 1,\n', '  "b": 3,\n')}  "c": 3\n}\n`],
    ['a change against a deletion, with its comma', obj('"a": 1,', '"b": 1'), obj('"a": 1,', '"b": 2'), obj('"a": 1'), `{\n${conflict('  "a": 1,\n  "b": 2\n', '  "a": 1,\n  "b": 1\n', '  "a": 1\n')}}\n`],
    ["the user's indentation", obj('"a": 1'), '{\n\t"a": 1\n}\n', obj('"a": 1,', '"b": {', '  "c": [', '    1', '  ]', '}'), '{\n\t"a": 1,\n\t"b": {\n\t\t"c": [\n\t\t\t1\n\t\t]\n\t}\n}\n'],
    ["the template's new indentation", obj('"a": 1'), obj('"a": 1,', '"b": {', '  "c": 1', '}'), '{\n    "a": 2\n}\n', '{\n    "a": 2,\n    "b": {\n        "c": 1\n    }\n}\n'],
    ['a list that one side broke into lines', '["a"]\n', '["a", "m"]\n', '[\n  "t",\n  "a"\n]\n', '[\n  "t",\n  "a",\n  "m"\n]\n'],
    ['a key that the user moved', obj('"a": 1,', '"b": 1'), obj('"b": 1,', '"a": 1'), obj('"a": 2,', '"b": 1'), obj('"b": 1,', '"a": 2')],
    ['files without a base', '', obj('"name": "x",', '"files": ["a"]'), obj('"name": "x",', '"files": ["b"],', '"c": 1'), obj('"name": "x",', '"files": ["a", "b"],', '"c": 1')],
    ["a command's arguments", '{"args":["a"]}\n', '{"args":["a","m"]}\n', '{"args":["a","t"]}\n', conflict('{"args":["a","m"]}\n', '{"args":["a"]}\n', '{"args":["a","t"]}\n')],
    ["a lint rule's settings", '["error"]\n', '["error","always"]\n', '["error","never"]\n', conflict('["error","always"]\n', '["error"]\n', '["error","never"]\n')],
    ['an item that each replaced', '["a","b"]\n', '["a","m"]\n', '["a","t"]\n', conflict('["a","m"]\n', '["a","b"]\n', '["a","t"]\n')],
    ['a side that does not parse', '[\n1\n]\n', '[\n1 2\n]\n', '[\n3\n]\n', `[\n${conflict('1 2\n', '1\n', '3\n')}]\n`],
  ],
  'tsconfig.json': [
    ['comments', obj('"a": 1'), obj('// why', '"a": 1, // mine', '"m": 1'), obj('"a": 2,', '/* t', ' */', '"t": 1,'), obj('// why', '"a": 2, // mine', '"m": 1,', '/* t', ' */', '"t": 1,')],
    ["the user's comment above a deleted key", obj('"a": 1,', '"b": 1'), obj('// note', '"a": 1,', '"b": 1'), obj('"b": 1'), obj('// note', '"b": 1')],
    ["the user's comment beside a deleted key", obj('"a": 1,', '"b": 1'), obj('"a": 1, // note', '"b": 1'), obj('"b": 1'), `{\n${conflict('  "a": 1, // note\n', '  "a": 1,\n', '')}  "b": 1\n}\n`],
  ],
  'a.yml': [
    ['steps by their action', '- uses: a@1\n- run: x\n', '- uses: a@1\n  with: {k: 1}\n- run: x\n', '- uses: a@2\n- name: t\n- run: x\n', '- uses: a@2\n  with: {k: 1}\n- name: t\n- run: x\n'],
    ['a renamed step', '- name: a\n  run: x\n  if: y\n', '- name: b\n  run: x\n  if: y\n', '- name: a\n  run: z\n  if: y\n', '- name: b\n  run: z\n  if: y\n'],
    ['a list that the user outdented', 'a:\n  - x\n', 'a:\n- x\n', 'a:\n  - x\n  - run: |\n      one\n\n      two\n', 'a:\n- x\n- run: |\n    one\n\n    two\n'],
    ['brackets against dashes', 'a: [x]\n', 'a:\n  - x\n  - m\n', 'a: [t, x]\n', 'a:\n  - t\n  - x\n  - m\n'],
    ["the user's quotes", 'a: x\nb: 3.1\n', "a: 'x'\nb: 3.1\n", 'a: x\nb: 3.10\n', "a: 'x'\nb: 3.10\n"],
    ['a heading above two new first keys', '# Top\nz: 1\n', '# Top\nm: 1\nz: 1\n', '# Top\nt: 1\nz: 1\n', '# Top\nm: 1\nt: 1\nz: 1\n'],
    ['a heading whose keys both deleted', '# Top\na: 1\nb: 1\nc: 1\n', '# Top\nb: 1\nc: 1\n', '# Top\na: 1\nc: 1\n', '# Top\nc: 1\n'],
    ['several documents', '---\na: 1\nb: 1\nk: 1\nl: 1\n---\nc: 1\n', '---\na: 2\nb: 1\nk: 1\nl: 1\n---\nc: 1\n', '---\na: 1\nb: 2\nk: 1\nl: 1\n---\nc: 1\n', '---\na: 2\nb: 2\nk: 1\nl: 1\n---\nc: 1\n'],
    ['anchors and tags', 'a: &x\n  k: 1\nb: !Ref y\n', 'a: &x\n  k: 2\nb: !Ref y\n', 'a: &x\n  k: 1\nb: !Sub y\nc: *x\n', 'a: &x\n  k: 2\nb: !Sub y\nc: *x\n'],
    ['an alias whose anchor is gone', 'a: &x 1\nb: 1\n', 'a: &x 1\nb: 1\nc: *x\n', 'b: 1\n', conflict('a: &x 1\nb: 1\nc: *x\n', 'a: &x 1\nb: 1\n', 'b: 1\n')],
    ['a value that was empty', 'a:\n', 'a:\n  m: 1\n', 'a:\n  t: 1\n', 'a:\n  m: 1\n  t: 1\n'],
    ['a comment inside a deleted value', 'a: |\n  x\nb: 1\n', 'a: | # why\n  x\nb: 1\n', 'b: 1\n', `${conflict('a: | # why\n  x\n', 'a: |\n  x\n', '')}b: 1\n`],
    ['a comment inside a value', 'a: |\n  x\n', 'a: | # why\n  x\n', 'a: |\n  y\n', conflict('a: | # why\n  x\n', 'a: |\n  x\n', 'a: |\n  y\n')],
  ],
  'pyproject.toml': [
    ['tables that both append', '[a]\nx = 1\n', '[a]\nx = 1\n\n[m]\nx = 1\n', '[a]\nx = 1\ny.z = 2\n\n[t]\nx = 1\n', '[a]\nx = 1\ny.z = 2\n\n[m]\nx = 1\n\n[t]\nx = 1\n'],
    ['a key against a table at the same place', 'a = 1\n', 'a = 1\n\n[m]\n', 'a = 1\nt = 1\n', 'a = 1\nt = 1\n\n[m]\n'],
    ['inline tables', 'a = { v = "1" }\n', 'a = { v = "1", m = true }\n', 'a = { v = "2" }\n', 'a = { v = "2", m = true }\n'],
    ['requirements by name', 'd = ["a>=1", "b"]\n', 'd = ["a>=1", "b>=2"]\n', 'd = ["a>=3", "b"]\n', 'd = ["a>=3", "b>=2"]\n'],
    ['two versions of one requirement', 'd = ["z"]\n', 'd = ["z", "a>=1"]\n', 'd = ["z", "a>=2"]\n', conflict('d = ["z", "a>=1"]\n', 'd = ["z"]\n', 'd = ["z", "a>=2"]\n')],
    ['lists of tables', '[[b]]\nname = "a"\n', '[[b]]\nname = "a"\n\n[[b]]\nname = "m"\n', '[[b]]\nname = "a"\n[b.x]\nk = 1\n', '[[b]]\nname = "a"\n[b.x]\nk = 1\n\n[[b]]\nname = "m"\n'],
  ],
  'setup.cfg': [
    ['a section after no final newline', '[a]\nx = 1\n', '[a]\nx = 2', '[a]\nx = 1\n\n[t]\ny = 1\n', '[a]\nx = 2\n\n[t]\ny = 1'],
    ["brackets in a section's name", '[a[b]]\nx = 1\n', '[a[b]]\nx = 2\n[a[m]]\n', '[a[b]]\nx = 1\ny = 1\n', '[a[b]]\nx = 2\ny = 1\n[a[m]]\n'],
    ['indented section names', '  [a]\n  x = 1\n  [b]\n  x = 1\n', '  [a]\n  x = 1\n  [b]\n  x = 2\n', '  [a]\n  x = 1\n  [b]\n  x = 1\n  y = 1\n', '  [a]\n  x = 1\n  [b]\n  x = 2\n  y = 1\n'],
    ['an unindented comment in a value', '[a]\nd =\n  x\n# off\n  y\n', '[a]\nd =\n  x\n# off\n  y\n  m\n', '[a]\nd =\n  x\n# off\n  y\n  t\n', '[a]\nd =\n  x\n# off\n  y\n  m\n  t\n'],
    ['a key with no value', '[a]\nflag\n', '[a]\nflag\nm\n', '[a]\nflag\nt = 1\n', '[a]\nflag\nm\nt = 1\n'],
    ['a comment that moves with its section', '[a]\nx = 1\n\n# On b\n[b]\ny = 1\n', '# On b\n[b]\ny = 1\n\n[a]\nx = 1\n', '[a]\nx = 1\n\n# About b\n[b]\ny = 2\n', '# About b\n[b]\ny = 2\n\n[a]\nx = 1\n'],
    ['a value that grows into a list', '[a]\nd = x\n', '[a]\nd = x\n  m\n', '[a]\nd = y\n', '[a]\nd = y\n  m\n'],
    ['a line that continues after a backslash', '[a]\nd =\n  x\n  y\n', '[a]\nd =\n  x\n  m; \\\n    z\n  y\n', '[a]\nd =\n  x\n  t; \\\n    z\n  y\n', '[a]\nd =\n  x\n  m; \\\n    z\n  t; \\\n    z\n  y\n'],
    ['one section added in two places', '[a]\nx = 1\n', '[n]\nm = 1\n\n[a]\nx = 1\n', '[a]\nx = 1\n\n[n]\nt = 1\n', '[n]\nm = 1\nt = 1\n\n[a]\nx = 1\n'],
  ],
  '.env': [
    ['quoted values of several lines', 'A=1\n', 'A=1\nexport KEY="x\nB=2"\n', 'A=2 # why\nB=3\n', 'A=2 # why\nexport KEY="x\nB=2"\nB=3\n'],
    ['one name added in two places', 'A=1\nB=1\n', 'X=1\nA=1\nB=1\n', 'A=1\nB=1\nX="1"\n', 'X=1\nA=1\nB=1\n'],
  ],
  '.gitignore': [
    ["new lines beside the user's paragraph", 'a\n', 'a\n\n# Mine\nm\n', 'a\nt\n!t/keep\n', 'a\nt\n!t/keep\n\n# Mine\nm\n'],
    ['files without a base', '', 'dist\nm\n', '# Build\ndist\nt\n', '# Build\ndist\nm\nt\n'],
  ],
  'requirements.txt': [
    ['notes below a requirement', 'a==1\n    # via x\nb==1\n', 'a==1\n    # via x\nm==1\n    # via y\nb==1\n', 'b==2\n', 'm==1\n    # via y\nb==2\n'],
  ],
};

describe.each(Object.entries(cases))('%s', (path, rows) => {
  test.each(rows)('%s', (_, base, mine, template, result) => {
    expect(merged(path, base, mine, template)).toBe(result);
  });
});
