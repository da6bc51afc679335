import { existsSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { limits } from '../../src/limits.js';
import { writeFiles } from '../support/folder.js';
import { capped } from './support/capped.js';
import { COOKIECUTTER, COPIER, DIALECTS, NATIVE } from './support/dialects.js';
import { EXHAUSTIVE } from './support/scenarios.js';

const MiB = 2 ** 20;
const CREATE = ['create', 'app', '--from', './template'];
const numbers = (count) => JSON.stringify([...Array(count).keys()].map(String));
const nested = (open, inside, close, depth = 20_000) => open.repeat(depth) + inside + close.repeat(depth);
const withList = (count, more = '') => ({
  'formwork.yaml': `format: 1\nname: a\noptions: { all: { type: list, default: ${numbers(count)} } }\n${more}`,
});
const FILE_EACH = 'rules: [{ match: "*", each: all }]';
const ALIASES = [...Array(12).keys()]
  .map((n) => `  a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : 'x')}]\n`)
  .join('');

/** A file of zeros that takes no room on the disk. */
function hollow(file, size, start = '') {
  writeFileSync(file, start);
  truncateSync(file, size);
}

async function expectRefusal(project, message, words = []) {
  const { exitCode, stderr } = await capped(project.folder, [...CREATE, ...words]);
  expect(stderr.slice(0, 1000)).toMatch(message);
  expect([exitCode, existsSync(project.root)]).toEqual([2, false]);
}

describe.runIf(process.platform === 'linux')('under a cap on memory and time', () => {
  describe.each(DIALECTS)('$dialect', ({ bench, top, word }) => {
    test('a file that is too large is refused', async () => {
      const project = bench({ a: '' });
      hollow(join(project.template, top, 'a'), limits.fileBytes + 1);
      await expectRefusal(project, /larger than 512 MiB/);
    });

    test('files that are too large together are refused', async () => {
      const project = bench({ a: '' });
      for (const name of 'abcde') hollow(join(project.template, top, name), 500 * MiB);
      await expectRefusal(project, /more than 2048 MiB/);
    });

    test('folders that are too deep are refused, in the template and from an answer', async () => {
      await expectRefusal(bench({ [`${'d/'.repeat(70)}a`]: '' }), /64 folders deep/);
      await expectRefusal(bench({ [word]: '' }), /64 folders deep/, ['-d', `word=${'d/'.repeat(70)}a`]);
    });

    if (EXHAUSTIVE) {
      test('too many files are refused', async () => {
        const project = bench({});
        for (let index = 0; index <= limits.files; index++)
          writeFiles(project.template, { [`${top}/${index >> 8}/${index}`]: '' });
        await expectRefusal(project, /more than 100000 files/);
      }, 600_000);
    }
  });

  describe.each([COOKIECUTTER, COPIER])('$dialect', ({ bench, top, suffix, dialect }) => {
    const self = dialect === 'copier' ? `${top}/a${suffix}` : 'a';
    test.each([
      ['loops', '{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}', /steps/],
      ['a text', '{{ "x" * 1000000000 }}', /64 MiB/],
      ['a doubling text', `{% set a = "x" %}${'{% set a = a ~ a %}'.repeat(40)}`, /64 MiB/],
      ['an include of itself', `{% include "${self}" %}`, /100/],
      ['a macro that calls itself', '{% macro a() %}{{ a() }}{% endmacro %}{{ a() }}', /100/],
      ['nested tags', nested('{% if true %}', 'x', '{% endif %}'), /200/],
      ['nested brackets', `{{ ${nested('(', '1', ')')} }}`, /200/],
    ])('%s past the limit', (_what, text, message) => expectRefusal(bench({ 'a.t': text }), message));

    test('files that render to too much together', async () => {
      const files = [...Array(60).keys()].map((index) => [`${index}.t`, '{{ "x" * 60000000 }}']);
      await expectRefusal(bench(Object.fromEntries(files)), /MiB/);
    });
  });

  test.each(
    [
      ['loops', NATIVE, { 'a.t': nested('{{#each @root.all}}', '', '{{/each}}', 3) }, withList(1000), /steps/],
      [
        'a text',
        NATIVE,
        { 'a.t': nested('{{#each @root.all}}', 'x'.repeat(1000), '{{/each}}', 2) },
        withList(1000),
        /64 MiB/,
      ],
      ['an indent', NATIVE, { 'a.t': '{{indent "a\nb\nc" 500000000}}' }, {}, /error: files\/a.hbs/],
      ['a partial in itself', NATIVE, { 'a.t': '{{> a}}' }, { 'partials/a.hbs': '{{> a}}' }, /100/],
      ['nested tags', NATIVE, { 'a.t': nested('{{#if word}}', 'x', '{{/if}}') }, {}, /nested|deep/],
      ['nested helpers', NATIVE, { 'a.t': `{{lower ${nested('(lower ', 'word', ')')}}}` }, {}, /nested|deep/],
      [
        'a nested condition',
        NATIVE,
        { a: '' },
        NATIVE.manifest(`rules: [{ match: a, when: "${nested('(', 'word', ')')}" }]`),
        /nested|deep/,
      ],
      ['nested rendered JSON', NATIVE, { 'a.json.t': nested('[', '"{{word}}"', ']') }, {}, /nested|deep/],
      ['nested data', NATIVE, { a: '' }, NATIVE.manifest(`computed: { a: ${nested('[', '', ']')} }`), /nested|deep/],
      ['nested data', COOKIECUTTER, { a: '' }, COOKIECUTTER.manifest(`, "_a": ${nested('[', '', ']')}`), /nested|deep/],
      ['nested data', COPIER, { a: '' }, COPIER.manifest(`_a: ${nested('[', '', ']')}`), /nested|deep/],
      ['YAML aliases', NATIVE, { a: '' }, NATIVE.manifest(`computed:\n${ALIASES}`), /alias/],
      ['YAML aliases', COPIER, { a: '' }, COPIER.manifest(`_a:\n${ALIASES}`), /alias/],
      [
        'a file for each element',
        NATIVE,
        { '{{each.value}}': '' },
        withList(limits.files + 1, FILE_EACH),
        /100000 files/,
      ],
      [
        'a file for each element',
        COPIER,
        { '{% yield a from range(400) %}{{a}}{% endyield %}/{% yield b from range(400) %}{{b}}{% endyield %}': '' },
        {},
        /100000 files/,
      ],
      [
        'files that render to too much together',
        NATIVE,
        { '{{each.value}}.t': `{{each.value}}{{#each all}}${'x'.repeat(50_000)}{{/each}}` },
        withList(1000, FILE_EACH),
        /MiB/,
      ],
      [
        'doubling values',
        NATIVE,
        { 'a.t': '{{a40}}' },
        NATIVE.manifest(
          `computed:\n  a0: x\n${[...Array(40).keys()].map((n) => `  a${n + 1}: "{{a${n}}}{{a${n}}}"\n`).join('')}`,
        ),
        /64 MiB/,
      ],
    ].map(([what, { dialect, bench }, files, beside, message]) => ({ what, dialect, bench, files, beside, message })),
  )('$dialect: $what past the limit', ({ bench, files, beside, message }) =>
    expectRefusal(bench(files, beside), message),
  );

  test.each(EXHAUSTIVE ? DIALECTS : [NATIVE])(
    '$dialect: a large binary file is held once',
    async ({ bench, top }) => {
      const size = EXHAUSTIVE ? 300 : 60;
      const project = bench({ large: '' });
      const publish = (start) => hollow(join(project.template, top, 'large'), size * MiB, start);
      const run = async (cwd, ...words) => {
        const { exitCode, stderr, peak } = await capped(cwd, words);
        expect(exitCode, stderr).toBe(0);
        return peak;
      };
      publish('first');
      const bare = await run(project.folder, '--version');

      const once = bare + size * 1.7;
      expect(await run(project.folder, ...CREATE)).toBeLessThan(once);
      publish('second TODO');
      expect(await run(project.root, 'update')).toBeLessThan(once);
      expect(await run(project.root, 'undo')).toBeLessThan(bare + size * 0.7);
      hollow(project.path('large'), size * MiB, 'mine');
      expect(await run(project.root, 'status')).toBeLessThan(once);
      expect(await run(project.root, 'diff')).toBeLessThan(once);
      expect(await run(project.root, 'update', '--on-conflict', 'template')).toBeLessThan(once);
      expect(statSync(project.path('large')).size).toBe(size * MiB);
      expect(statSync(project.path('.formwork/base.jsonl')).size).toBeLessThan(1000);
    },
    600_000,
  );
});
