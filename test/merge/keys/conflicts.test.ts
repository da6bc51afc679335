import { describe, expect, test } from 'vitest';
import { conflict, merged } from '../support.js';

const list = (key, ...items) => `${key}:\n${steps(...items)}`;
const steps = (...items) => items.map((item) => `  - ${item}\n`).join('');
const script = (...items) => list('script', ...items);
const exported = (...keys) => `{"exports": {${keys.map((key) => `"${key}": "x"`).join(', ')}}}\n`;
const hashed = (version) => `a==${version} \\\n    --hash=sha256:${version}\n`;
const via = (...users) => `    # via\n${users.map((user) => `    #   ${user}\n`).join('')}`;

// Each case is: what it shows, the file, the base, the user's text, the template's, and the result.
// biome-ignore format: one case a line reads as a table
const cases = {
  'a conflict shows just what clashes': [
    ["the template's comment above its value", 'a.yml', 'a: 1\nb: 1\n', 'a: 1\nb: 2\n', 'a: 1\n# Why 3\nb: 3\n', `a: 1\n${conflict('b: 2\n', 'b: 1\n', '# Why 3\nb: 3\n')}`],
    ["the user's own lines between two places", 'pubspec.yaml', 'dependencies:\n  x: 1\n  y: 1\n  z: 1\ndev_dependencies:\n  q: 1\n', 'dependencies:\n  y: 1\n  z: 1\ndev_dependencies:\n  x: 1\n  q: 1\n', 'dependencies:\n  x: 2\n  y: 1\n  z: 2\ndev_dependencies:\n  q: 1\n', `dependencies:\n${conflict('  y: 1\n  z: 1\ndev_dependencies:\n  x: 1\n', '  x: 1\n  y: 1\n  z: 1\ndev_dependencies:\n', '  x: 2\n  y: 1\n  z: 2\ndev_dependencies:\n')}  q: 1\n`],
    ['a property that both added', 'a.props', ...['', '<N>1</N>\n', ''].map((top, at) => `<P>\n${top}<A/>\n<B/>\n${at === 2 ? '<N>2</N>\n' : ''}</P>\n`), `<P>\n${conflict('<N>1</N>\n', '', '<N>2</N>\n')}<A/>\n<B/>\n</P>\n`],
    ['two items in the place of one', 'tox.ini', 'skip = a, b\n', 'skip = m, b\n', 'skip = t, b\n', conflict('skip = m, b\n', 'skip = a, b\n', 'skip = t, b\n')],
    ['prose with commas', 'a.cfg', 'd = A tool\n', 'd = A tool, mine\n', 'd = A tool, ours\n', conflict('d = A tool, mine\n', 'd = A tool\n', 'd = A tool, ours\n')],
    ['two pins on neighbouring lines', 'requirements.txt', 'a==1\nb==1\n', 'a==2\nb==2\n', 'a==3\nb==3\n', conflict('a==2\n', 'a==1\n', 'a==3\n') + conflict('b==2\n', 'b==1\n', 'b==3\n')],
    ['a pin with its hashes', 'requirements.txt', ...[1, 2, 3].map(hashed), conflict(...[2, 1, 3].map(hashed))],
    ['a pin with notes that merge', 'requirements.txt', 'a==1\n    # via x\n', `a==2\n${via('m', 'x')}`, `a==3\n${via('t', 'x')}`, conflict('a==2\n', 'a==1\n', 'a==3\n') + via('m', 't', 'x')],
    ["the template's comment", 'a.toml', 'a = 1\n', 'a = 2\n', 'a = 3 # why\n', conflict('a = 2\n', 'a = 1\n', 'a = 3 # why\n')],
    ["the user's comment", 'requirements.txt', 'a==1\n', 'a==2  # why\n', 'a==3\n', conflict('a==2  # why\n', 'a==1\n', 'a==3\n')],
    ['one line of a text', 'a.yml', 'a: |\n  1\n  2\n  3\n', 'a: |\n  m\n  2\n  3\n', 'a: |\n  t\n  2\n  T\n', `a: |\n${conflict('  m\n', '  1\n', '  t\n')}  2\n  T\n`],
    ['arguments changed in two places', 'a.yml', `${list('args', 'a', 'b', 'c')}x: 1\ny: 1\n`, `${list('args', 'm', 'b', 'c')}x: 2\ny: 1\n`, `${list('args', 'a', 'b', 't')}x: 1\ny: 2\n`, `args:\n${conflict(steps('m', 'b', 'c'), steps('a', 'b', 'c'), steps('a', 'b', 't'))}x: 2\ny: 2\n`],
    ['a whole item, though the next begins alike', 'a.yml', '- in:\n    x: 1\n- in:\n    y: 1\n', '- in:\n    y: 1\n', '- in:\n    x: 1\n    t: 1\n- in:\n    y: 1\n', `${conflict('', '- in:\n    x: 1\n', '- in:\n    x: 1\n    t: 1\n')}- in:\n    y: 1\n`],
    ['a package that one moved and one raised', 'Cargo.toml', '[dependencies]\nx = "1"\n[dev-dependencies]\n', '[dependencies]\n[dev-dependencies]\nx = "1"\n', '[dependencies]\nx = "2"\n[dev-dependencies]\n', `[dependencies]\n${conflict('[dev-dependencies]\nx = "1"\n', 'x = "1"\n[dev-dependencies]\n', 'x = "2"\n[dev-dependencies]\n')}`],
    ['a renamed step', 'a.yml', '- name: Test\n  run: pytest\n', '- name: Check all\n  run: pytest --cov -x\n', '- name: Test\n  run: pytest -q\n', `- name: Check all\n${conflict('  run: pytest --cov -x\n', '  run: pytest\n', '  run: pytest -q\n')}`],
  ],
  "each side's order holds": [
    ['steps that each appended', 'a.yml', script('a b'), script('a b', 'c d', 'x y'), script('a b', 'e f'), script('a b', 'c d', 'x y', 'e f')],
    ['steps that both reordered', 'a.yml', script('a a', 'b b', 'c c'), script('b b', 'a a', 'c c'), script('a a', 'c c', 'b b'), `script:\n${conflict(steps('b b', 'a a', 'c c'), steps('a a', 'b b', 'c c'), steps('a a', 'c c', 'b b'))}`],
    ['steps that one reordered', 'a.yml', script('a a', 'b b'), script('a a', 'b b', 'm m'), script('b b', 'a a'), script('b b', 'm m', 'a a')],
    ['a step that both need', 'a.yml', script('a a'), script('a a', 'cd m', 'cd ..'), script('a a', 'cd t', 'cd ..'), `${script('a a')}${conflict(steps('cd m'), '', steps('cd t'))}${steps('cd ..')}`],
    ['a step that is there twice', 'a.yml', script('cd a', 'cd ..'), script('cd m', 'cd ..', 'cd a', 'cd ..', 'm m'), script('cd a', 'cd ..', 't t'), script('cd m', 'cd ..', 'cd a', 'cd ..', 'm m', 't t')],
    ['a nameless step that both need', 'a.yml', list('steps', 'run: a'), list('steps', 'run: a', 'run: m', 'run: x'), list('steps', 'run: a', 'run: t', 'run: x'), `${list('steps', 'run: a')}${conflict(steps('run: m'), '', steps('run: t'))}${steps('run: x')}`],
    ['sections for files', '.editorconfig', 'root = true\n', 'root = true\n\n[*.md]\nx = 1\n', 'root = true\n\n[*]\nx = 2\n', 'root = true\n\n[*]\nx = 2\n\n[*.md]\nx = 1\n'],
    ['conditions', 'package.json', exported('node'), exported('node', 'default'), exported('node', 'import'), exported('node', 'import', 'default')],
    ['types', 'package.json', exported('default'), exported('import', 'default'), exported('types', 'default'), exported('types', 'import', 'default')],
    ['an exception to a pattern that both added', '.gitignore', 'a\n', 'a\nm\n*.log\n', '*.log\n!keep.log\na\nt\n', 'a\nm\nt\n*.log\n!keep.log\n'],
    ['a pattern against its exception', '.gitignore', 'a\n', 'a\n!x\n', 'a\nx\n', `a\n${conflict('!x\n', '', 'x\n')}`],
  ],
  'what does not clash merges': [
    ['a list with commas in INI', 'tox.ini', '[t]\nenvlist = py{38,39},lint\n', '[t]\nenvlist = py{38,39},lint,docs\n', '[t]\nenvlist = py{39,310},lint\n', '[t]\nenvlist = py{39,310},lint,docs\n'],
    ['named scripts of one word a step', 'a.toml', ...['', ', "m", "x"', ', "d", "p"', ', "m", "x", "d", "p"'].map((more) => `[scripts]\nall = ["a", "b"${more}]\n`)],
    ['a comment beside a bump', 'requirements.txt', 'a==1\n', 'a==1  # why\n', 'a==2\n', 'a==2  # why\n'],
    ['a comment beside a bump in INI', 'tox.ini', '[t]\ndeps =\n  a==1\n  b\n', '[t]\ndeps =\n  a==2\n  b\n', '[t]\ndeps =\n  a==1 # why\n  b\n', '[t]\ndeps =\n  a==2 # why\n  b\n'],
    ['a comment beside a new value in INI', 'a.ini', '[a]\nx = 1\n', '[a]\nx = 1  # why\n', '[a]\nx = 2\n', '[a]\nx = 2  # why\n'],
    ["a requirement that belongs under none of the user's headings", 'requirements.txt', 'a\nb\n', '# Web\na\n\n# Tests\nb\n', 'a\nb\nt\n', 't\n\n# Web\na\n\n# Tests\nb\n'],
    ['a spelling beside a bump', 'a.toml', 'requires = ["A_b>=1", "c"]\n', 'requires = ["a-b>=1", "c"]\n', 'requires = ["A_b>=2", "c"]\n', 'requires = ["A_b>=2", "c"]\n'],
    ['one job with and without brackets', 'a.yml', 'needs: [a, b]\n', 'needs: a\n', 'needs: [a]\n', 'needs: a\n'],
    ['a deleted value that was only wrapped', 'tox.ini', '[t]\na = x\nb = 1\n', '[t]\nb = 1\n', '[t]\na =\n  x\nb = 1\n', '[t]\nb = 1\n'],
    ['notes on one line', 'requirements.txt', 'a==1  # via x\n', 'a==1  # via m, x\n', 'a==2  # via t\n', 'a==2  # via m, t\n'],
    ['hashes and notes', 'requirements.txt', 'a==1 \\\n    --hash=1\n    # via x\n', `a==1 \\\n    --hash=1\n${via('m', 'x')}`, 'a==2 \\\n    --hash=2\n    # via x\n', `a==2 \\\n    --hash=2\n${via('m', 'x')}`],
    ["a requirement after one under the user's heading", 'requirements.txt', 'a\n', 'a\n\n# Docs\nm\nx\n', 'a\nx\nt\n', 'a\nt\n\n# Docs\nm\nx\n'],
  ],
  "new text is in the user's manner": [
    ['quotes', 'a.yml', "a: 'x'\nb: 'y'\n", 'a: "x"\nb: "y"\n', "a: 'x'\nb: 'z'\nc: 'it''s'\nd: 'w'\n", 'a: "x"\nb: "z"\nc: "it\'s"\nd: "w"\n'],
    ['no quotes, where none are needed', 'a.yml', "a: 'x'\nb: 'y'\n", 'a: x\nb: y1\n', "a: 'z'\nb: 'y'\nc: 'no'\nd: '1.0'\n", "a: z\nb: y1\nc: 'no'\nd: '1.0'\n"],
    ['the quotes of one value', 'a.yml', 'a: x\nb: x\nc: x\n', 'a: "x"\nb: x\nc: x\n', 'a: z\nb: z\nc: x\n', 'a: "z"\nb: z\nc: x\n'],
    ['quotes in TOML', 'a.toml', "a = 'x'\n", 'a = "x"\n', "a = 'y'\nb = ['z']\n", 'a = "y"\nb = ["z"]\n'],
    ['indentation', 'a.yml', 'a:\n  b: |\n    x\n', 'a:\n    b: |\n        x\n', 'a:\n  b: |\n    y\n      z\nc:\n  d:\n    - e: 1\n      f: 1\n', 'a:\n    b: |\n        y\n          z\nc:\n    d:\n        - e: 1\n          f: 1\n'],
    ['the space before a value', 'a.json', '{"a":1}\n', '{ "a": 1 }\n', '{"a":2}\n', '{ "a": 2 }\n'],
    ['elements on lines of their own', 'a.xml', '<r><a/></r>\n', '<r>\n  <a/>\n</r>\n', '<r><a/><b/></r>\n', '<r>\n  <a/>\n  <b/>\n</r>\n'],
    ['dashes', 'a.yml', 'a:\n- x\n', 'a:\n  - x\n', 'a:\n- x\nb:\n- y\n', 'a:\n  - x\nb:\n  - y\n'],
    ['tabs in XML', 'a.xml', "<a>\n  <b c='1'/>\n</a>\n", '<a>\n\t<b c="1" />\n</a>\n', "<a>\n  <b c='2'/>\n  <d>\n    <e/>\n  </d>\n</a>\n", '<a>\n\t<b c="2" />\n\t<d>\n\t\t<e/>\n\t</d>\n</a>\n'],
  ],
};

describe.each(Object.entries(cases))('%s', (_, rows) => {
  test.each(rows)('%s', (_, path, base, mine, template, result) => {
    expect(merged(path, base, mine, template)).toBe(result);
  });
});
