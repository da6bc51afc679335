import fc from 'fast-check';
import { expect, test } from 'vitest';
import { suggestedText } from '../../../src/plan/suggest/advice.js';
import { advise } from '../../../src/plan/suggest/advise.js';
import { joinChanges } from '../../../src/plan/suggest/join.js';
import { piecesOf } from '../../../src/plan/suggest/words.js';
import { textFile } from '../../../src/tree/tree.js';
import { addedByBoth, binary, textConflict, wholeConflict } from '../../wizard/resolver/conflicts.js';

const on = (path, base, mine, template) => advise(textConflict(path, [mine, base, template]))[0];
const brief = ({ kind, suggestion }) => `${kind}: ${suggestion ?? 'none'}`;
const STEP = 'restore the cache of pre-commit from its usual folder\n';

test.each([
  ['same-words: none', 'a.ini', 'port = 3000\n', 'port = 4000\n', 'port = 8080\n'],
  ['same-words: none', 'a.py', 'if x >= 1.5:\n', 'if x >= 2.5:\n', 'if x >= 3.5:\n'],
  ['same-words: none', 'a.ini', 'host = 10.0.0.1\n', 'host = 10.0.0.2\n', 'host = 10.0.0.3\n'],
  ['layout: mine', 'a.js', 'f(1);\n', "f('a')\n", 'f("a");\n'],
  ['layout: template', 'a.js', 'f("a");\n', "f('a')\n", 'f("b");\n'],
  ['layout: mine', 'a.js', 'f("a");\n', 'f("b");\n', "f('a')\n"],
  ['deleted-lines: mine', 'a.txt', STEP, '', STEP.replace('usual', 'new')],
  ['deleted-lines: none', 'a.txt', 'cache\n', '', STEP],
  ['deleted-lines: template', 'a.txt', STEP, STEP.replace('usual', 'new'), ''],
  ['deleted-lines: none', 'a.txt', STEP, `${STEP}then send all of the logs to our server\n`, ''],
  ['deleted-lines: mine', 'a.txt', 'cache\n', STEP, ''],
  ['version: template', 'a.txt', 'ibek>=3.3.1\n', 'ibek>=3.9\n', 'ibek>=3.10\n'],
  ['version: mine', 'a.yml', 'uses: a/b@v3\n', 'uses: a/b@v10\n', 'uses: a/b@v4\n'],
  ['version: template', 'a.txt', '', 'socket==1.0.1\n', 'socket==1.1.0\n'],
  ['version: none', 'a.txt', 'ipython>=8.23\n', 'ipython>=8.8\n', 'ipython>=8.30\n'],
  ['version: none', 'a.txt', 'a>=1.0\nb>=1.0\n', 'a>=2.0\nb>=1.1\n', 'a>=1.1\nb>=2.0\n'],
  ['same-change: template', 'a.sh', 'uv sync\n', 'uv sync --frozen\n', 'uv sync --all --frozen\n'],
  ['same-change: template', 'a.sh', 'uv sync\n', 'uv sync --frozen\n', `# ${STEP}# ${STEP}uv sync --all --frozen\n`],
  ['same-change: mine', 'a.sh', 'uv sync\n', 'uv sync --all --frozen\n', 'uv sync --frozen\n'],
  ['both-inserted: both', 'a.txt', '', 'coverage/\n', '*.log\n'],
  ['both-inserted: none', 'a.js', '', 'const limit = 5;\n', 'const limit = readFromThe(given, settings);\n'],
  [
    'rewritten: mine',
    'a.md',
    'Fill in this readme.\n',
    'A shop for rare teas, open all night.\n',
    'Fill out this readme.\n',
  ],
  [
    'rewritten: none',
    'a.md',
    'Fill this in.\n',
    'A shop for rare teas.\n',
    'Say here what your project is good for.\n',
  ],
])('%s, in %s from %j to %j and %j', (wanted, path, base, mine, template) => {
  expect(brief(on(path, base, mine, template))).toBe(wanted);
});

test.each([
  ['different-words', 'envlist = py39\n', 'envlist = py39,dask\n', 'envlist = py310\n', 'envlist = py310,dask\n'],
  [
    'different-words',
    'lint test build\n',
    'lint test build docs\n',
    'lint fix test build\n',
    'lint fix test build docs\n',
  ],
  ['adjacent-lines', 'a = 1\nb = 1\n', 'a = 2\nb = 1\n', 'a = 1\nb = 2\n', 'a = 2\nb = 2\n'],
  ['adjacent-lines', 'a = 1\r\nb = 1', 'a = 2\r\nb = 1', 'a = 1\r\nb = 2', 'a = 2\r\nb = 2'],
])('%s in %j are joined', (kind, base, mine, template, joined) => {
  expect(on('a.txt', base, mine, template)).toMatchObject({ kind, suggestion: 'merged', joined });
});

test('no two edits meet inside a version', () => {
  expect(on('a.txt', 'use it 1.2.3 now\n', 'use this 2.2.3 now\n', 'use it 1.2.4 now\n').joined).toBeUndefined();
});

test('joining does not depend on which side is whose, and leaves one side as it is', () => {
  const text = fc.array(fc.constantFrom('a', 'b', 'c', ' ', ',', '\n'), { maxLength: 8 }).map((all) => all.join(''));
  const property = fc.property(text, text, text, (base, mine, template) => {
    const joined = joinChanges({ base, mine, template }, piecesOf);
    expect(joinChanges({ base, mine: template, template: mine }, piecesOf)).toBe(joined);
    expect(joinChanges({ base, mine, template: base }, piecesOf)).toBe(mine);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a suggestion that would break the file is withheld, and the others stay', () => {
  const file = textConflict(
    'a.json',
    '{\n',
    ['"v": "1.1.0",\n', '"v": "1.0.0",\n', '"v": "1.2.0",\n'],
    '"k": 0,\n',
    ['"mine": 1\n', '', '"theirs": true\n'],
    '}\n',
  );
  const advice = advise(file);
  expect(advice.map(brief)).toEqual(['version: template', 'both-inserted: none']);
  expect(JSON.parse(suggestedText(file.conflict.regions, advice))).toEqual({ v: '1.2.0', k: 0, mine: 1 });
});

test('lines that the template deleted stay if the owner uses what they define', () => {
  const helper = (word) => `function greet(name) {\n  return ['${word}', 'there', 'my dear', name].join(' ');\n}\n`;
  const file = (use) =>
    textConflict('a.js', [helper('hi'), helper('hello'), ''], '\n', [use, 'old();\n', 'fresh();\n']);
  expect(brief(advise(file('own();\n'))[0])).toBe('deleted-lines: template');
  expect(brief(advise(file('greet();\n'))[0])).toBe('deleted-lines: none');
});

test('in any language, lines stay whose name the owner uses in another conflict', () => {
  const step = (word) => `export APP_VERSION=$(read the ${word} from our own package)\n`;
  const file = (use) => textConflict('ci.sh', [step('tag'), step('version'), ''], '\n', [use, 'echo a\n', 'echo b\n']);
  expect(brief(advise(file('echo c\n'))[0])).toBe('deleted-lines: template');
  expect(brief(advise(file('echo $APP_VERSION\n'))[0])).toBe('deleted-lines: none');
});

test.each([
  ['mine', 'a.py', `"""${STEP}"""\n`, 'x = 1\n', 'x = 2\n'],
  ['template', 'a.py', 'import os\nimport sys\nprint(os, sys)\n', '# Prints it\n', '# Prints both\n'],
  ['template', 'GUIDE.md', STEP, 'It exits.\n', 'It exists.\n'],
  ['mine', 'GUIDE.md', STEP.repeat(9), 'Ask our team before you touch the database.\n', ''],
  ['mine', 'LICENSE', STEP, 'Copyright 2011\n', 'Copyright 2026\n'],
  ['mine', 'GUIDE.md', '# Guide\n', 'All about our own shop.\n', STEP],
])('%s is suggested for %s, which both added', (wanted, path, common, mine, template) => {
  expect(advise(addedByBoth(path, common, [mine, '', template])).map(brief)).toEqual([`both-added: ${wanted}`]);
});

test('a file that the template dropped goes only if it was barely edited', () => {
  const dropped = (mine, base = textFile(STEP)) => brief(advise(wholeConflict('a', 'Gone.', { base, mine }))[0]);
  expect(dropped(textFile(STEP.replace('usual', 'new')))).toBe('deleted-file: template');
  expect(dropped(textFile(`${STEP}and one more thing to do here\n`))).toBe('deleted-file: none');
  expect(dropped(textFile('all new\n'))).toBe('deleted-file: mine');
  expect(dropped(binary(1), binary(2))).toBe('deleted-file: none');
});
