import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readUserText } from '../../../src/tree/user-text.js';
import { annotate, withoutAnnotations } from '../../../src/wizard/review-file/annotate.js';
import { parseReviewFile, unquote } from '../../../src/wizard/review-file/parse.js';
import { readReviewFile } from '../../../src/wizard/review-file/read.js';
import { quote, writeReviewFile } from '../../../src/wizard/review-file/write.js';
import { SHOP, sessionWith } from '../../support/shop.js';

/** Writes the file, changes it, and reads it back through its bytes. */
function review(session, change, { before = session.initial, unfinished = false } = {}) {
  const original = writeReviewFile(session, before);
  const text = readUserText(Buffer.from(change(original)), 'review');
  const reading = readReviewFile({ session, before, written: parseReviewFile(original).commands, unfinished }, text);
  const { selection, questions } = session.interview(reading?.choices ?? before);
  return {
    ...reading,
    blocks: selection.active.map(({ ref }) => ref).sort(),
    values: Object.fromEntries(questions.map(({ key, value }) => [key, value])),
    told: reading?.mistakes.map(({ line, message }) => [text.split('\n')[line - 1]?.split('#')[0].trim(), message]),
  };
}

const swap =
  (...pairs) =>
  (text) =>
    pairs.reduce((result, [from, to]) => {
      expect(result).toMatch(from);
      return result.replace(from, to);
    }, text);
const add = (lines) => (text) => `${text}${lines}\n`;
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...' \t\n\r"\\#=,[]a\0\u2028\uFEFF\u00A0\u202E', '\uD800', 'set x = ') }),
);

test('the file lists every block and option', async () => {
  const session = await sessionWith({ with: ['route:users'] });
  const text = writeReviewFile(session, session.initial);
  expect(text).toContain(
    '# Type (exactly one)\npick api            # HTTP API\ndrop cli            # Command-line tool\n',
  );
  expect(text).toMatch(/^pick route users +# Route$/m);
  expect(text).toMatch(/^pick router +# Router \[needed by route\]$/m);
  expect(text).toContain('# What does it do?\nset description = The app service\n');
  expect(text).toContain('# MIT | Apache-2.0 | none\nset license = MIT\n');
  expect(text).toContain('set route.users.auth = no\n');
  expect(text).toContain('# set registry = npm\n');
});

test('saving it unchanged changes nothing, for any value', async () => {
  const options = `  notes: { type: text, default: "{{description}}", prompt: "{{description}}" }
  tags: { type: list, default: [] }
  parts: { type: multichoice, choices: [a, "b, c", " d"], default: [a] }
`;
  const session = await sessionWith({}, { ...SHOP, 'formwork.yaml': SHOP['formwork.yaml'] + options });
  const refs = ['cli', 'docker', 'static', 'man', 'route:a', 'route:名前', 'router', 'mail', 'db'];
  const answers = fc.record(
    {
      description: anyText,
      notes: anyText,
      sender: anyText,
      password: anyText,
      registry: anyText,
      license: fc.oneof(fc.constant('none'), anyText),
      port: fc.oneof(fc.integer(), anyText),
      private: fc.constantFrom(true, 'No', 'maybe'),
      tags: fc.array(anyText),
      parts: fc.subarray(['a', 'b, c', ' d']),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
  const skip = fc.uniqueArray(anyText.filter(Boolean));
  const choices = fc.record({ blocks: fc.subarray(refs), without: fc.subarray(['api', 'cors']), answers, skip });
  const holds = (given) => {
    const before = { ...session.initial, ...given };
    const result = review(session, (text) => text, { before, unfinished: true });
    expect(result).toMatchObject({ mistakes: [], unlisted: [] });
    expect(result.choices).toBe(before);
  };
  fc.assert(fc.property(choices, holds), { seed: 1, numRuns: 200 });
});

test('any text can be written on a line and read back', () => {
  const holds = (text) => {
    const [{ value }] = parseReviewFile(readUserText(Buffer.from(`set key = ${quote(text)}\n`), 'review')).commands;
    expect(unquote(value)).toBe(text);
  };
  fc.assert(fc.property(anyText, holds), { seed: 1, numRuns: 1000 });
});

test('any edit gives choices that can be applied, or mistakes that are marked without a loss', async () => {
  const session = await sessionWith();
  const word = fc.constantFrom(
    ...'pick p drop d set s skip api cli docker static route route:x router man port private registry __proto__'.split(
      ' ',
    ),
    ...['name', 'docs', '..', '=', '= 1', '= yes', '"', '#', ':', '\\'],
  );
  const line = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom('pick', 'drop'), word).map((words) => words.join(' ')) },
    fc.array(word, { maxLength: 4 }).map((words) => words.join(' ')),
    fc.string(),
  );
  let accepted = 0;
  const holds = (edits) => {
    const lines = writeReviewFile(session, session.initial).split('\n');
    for (const [at, remove, put] of edits) lines.splice(at, remove, put);
    const text = lines.join('\n');
    const { choices, mistakes, unlisted } = review(session, () => text);
    if (mistakes.length > 0) expect(withoutAnnotations(annotate(text, mistakes).text)).toBe(text);
    else if (unlisted.length === 0 && session.plan(choices)) accepted++;
  };
  const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(1), line), { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(edits, holds), { seed: 1, numRuns: 400 });
  expect(accepted).toBeGreaterThan(40);
});

test('an untouched default follows its answers, and a quoted one stays', async () => {
  const session = await sessionWith();
  const rename = ['set name = app', 'set name = store'];
  expect(review(session, swap(rename)).values.description).toBe('The store service');
  expect(review(session, swap(rename, [/= (The app service)/, '= "$1"'])).values.description).toBe('The app service');
});

test.each([
  ['set description = Orders & invoices, team #4', { description: 'Orders & invoices, team #4' }],
  ['s description="  two\\nlines"', { description: '  two\nlines' }],
  ['set description = "Hi" said the owl', { description: '"Hi" said the owl' }],
  ['set description = 3.10', { description: '3.10' }],
  ['set description =', { description: '' }],
  ['\tSET port=8080  ', { port: 8080 }],
  ['set private = TRUE\nset registry = mine', { private: true, registry: 'mine' }],
  ['p route users\nset route.users.auth = Yes', { 'route.users.auth': true }],
])('%j', async (lines, values) => {
  expect(review(await sessionWith(), add(lines))).toMatchObject({ values, mistakes: [] });
});

test('a deleted pick drops its block, and a deleted set takes the default', async () => {
  const session = await sessionWith({ with: ['docker', 'route:a', 'route:b'], answers: { port: '9' } });
  const result = review(session, (text) => text.replace(/^(pick (cors|docker|route a)|set port).*\n/gm, ''));
  expect(result).toMatchObject({ blocks: ['api', 'route:b', 'router'], values: { port: 80 }, mistakes: [] });
});

test('the blocks are those that the file picks, with what they need', async () => {
  const session = await sessionWith({ with: ['route:a'] });
  expect(review(await sessionWith(), add('pick route:a')).blocks).toEqual(['api', 'cors', 'route:a', 'router']);
  expect(review(session, swap(['pick route a', 'drop route a'])).blocks).toEqual(['api', 'cors', 'router']);
  expect(review(await sessionWith(), swap(['pick api', 'd api'], ['drop cli', 'p cli']))).toMatchObject({
    blocks: ['cli'],
    mistakes: [],
  });
});

test('a skipped path is tidied, and comes back when its line is deleted', async () => {
  expect(review(await sessionWith(), add('skip ./docs/\nskip docs\\guide.md')).choices.skip).toEqual([
    'docs',
    'docs/guide.md',
  ]);
  expect(review(await sessionWith({ skip: ['docs'] }), swap(['skip docs\n', ''])).choices.skip).toEqual([]);
});

test.each([
  ['pikc docker', '"pikc" is not a command. Did you mean "pick"?'],
  ['port = 1', 'set KEY = VALUE'],
  ['set port 1', 'set KEY = VALUE'],
  ['pick dokcer', 'Did you mean "docker"?'],
  ['pick cli', '"Type" takes only one block'],
  ['pick man', '"man" cannot be picked'],
  ['pick docker static', 'takes no name'],
  ['pick route', 'needs a name'],
  ['pick route index', 'is reserved'],
  ['set prot = 1', 'Did you mean "port"?'],
  ['set port = eighty', 'Give a number'],
  ['set port = -1', 'A port is above 0.'],
  ['set license = GPL', 'not one of the choices'],
  ['set registry = mine', 'does not apply'],
  ['set description = "C:\\dir"', 'not a valid JSON string'],
  ['skip READNE.md', 'Did you mean "README.md"?'],
  ['skip ../outside', 'no file or folder'],
  ['set port = 1\nset port = 2', 'is set twice'],
])('%j is a mistake at its line', async (lines, message) => {
  const { told } = review(await sessionWith(), add(lines));
  expect(told).toEqual([[lines.split('\n').at(-1), expect.stringContaining(message)]]);
});

test('an empty group, blocks that clash, and a dropped block that is needed are mistakes', async () => {
  expect(review(await sessionWith(), swap(['pick api', 'drop api'])).told).toEqual([
    ['drop api', '"Type" needs one block. Pick one.'],
  ]);
  expect(review(await sessionWith(), add('pick docker\npick static')).told).toEqual([
    [expect.stringMatching(/^pick (docker|static)$/), expect.stringContaining('cannot be picked')],
  ]);
  expect(review(await sessionWith({ with: ['route:a'] }), swap(['pick router', 'drop router'])).told).toEqual([
    ['drop router', '"router" is needed by route. Pick it, or drop that too.'],
  ]);
});

test('a secret is not written, not even inside a default, and is kept', async () => {
  const session = await sessionWith({ with: ['db'], answers: { password: 'hunter2' } });
  const text = writeReviewFile(session, session.initial);
  expect(text).toContain('set url = db://app:********@host');
  expect(text).not.toContain('hunter2');

  expect(review(session, add('set port = 1')).values).toMatchObject({ password: 'hunter2', port: 1 });
  expect(review(session, swap(['@host', '@other'])).told[0][1]).toContain('hides a secret');
  expect(review(session, add('set password = other')).told[0][1]).toContain('is a secret');
});

test('an answer that breaks the rendering is a mistake', async () => {
  const session = await sessionWith({}, { ...SHOP, 'files/{{description}}.txt': '' });
  expect(review(session, add('set description = ../up')).told[0][1]).toContain('outside the project');
});
