import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkTemplate } from '../../../src/commands/template/check.js';
import { coverPairs } from '../../../src/commands/template/cover-pairs.js';
import { spaceOf } from '../../../src/commands/template/selections.js';
import { contextOf } from '../../../src/session/context.js';
import { folderWith } from '../../support/folder.js';
import { catalogWith } from '../../support/native.js';

const GROUPS = 'groups: [{id: type, choose: one}, {id: features}]\n';

async function problemsOf(files, blocks = {}, manifest = '') {
  const manifests = Object.entries(blocks).map(([id, text]) => [`blocks/${id}/block.yaml`, text]);
  const cwd = folderWith({ 'formwork.yaml': GROUPS + manifest, ...Object.fromEntries(manifests), ...files });
  return (await checkTemplate(contextOf({ cwd }))).problems;
}

const feature = 'group: features';

test('a clash of two blocks is found, with the shortest command that shows it', async () => {
  const blocks = { a: feature, b: feature, c: feature, d: feature };
  expect(await problemsOf({ 'blocks/b/files/x': '', 'blocks/d/files/x': '' }, blocks)).toMatchObject([
    {
      severity: 'error',
      message: 'The path x is given by both the block "b" and the block "d".',
      command: 'formwork create example-app --from . --with b --with d --no-tasks --dry-run --yes',
    },
  ]);
});

test('output that does not parse for one block and one answer is found', async () => {
  const files = { 'files/a.json.hbs': '[1{{#if (and (has "a") (eq db "pg"))}},,{{/if}}]' };
  const [problem, ...others] = await problemsOf(
    files,
    { a: feature, b: feature },
    'options: {db: {choices: [no, pg], default: no}}',
  );
  expect([problem.where.file, others]).toEqual(['files/a.json.hbs', []]);
  expect(problem.command).toContain('--with a -d db=pg --no-tasks');
});

test('an unknown name is found once, also where no answer leads', async () => {
  const files = { 'files/a.hbs': '{{nmae}}\n{{#if (eq name "x")}}{{yaer}}{{uper name}}{{> gone}}{{has "z"}}{{/if}}' };
  expect((await problemsOf(files)).map(({ where, message }) => `${where.line} ${message}`)).toEqual([
    '1 There is no variable "nmae".',
    '2 There is no variable "yaer".',
    '2 There is no helper "uper".',
    '2 There is no partial "gone".',
    '2 There is no block "z".',
  ]);
});

test("a file that reads another block's option without a guard is found", async () => {
  const problems = await problemsOf(
    { 'files/a.hbs': '{{port}}' },
    { a: `${feature}\ndefault: true\noptions: {port: {default: 1}}` },
  );
  expect(problems).toMatchObject([{ command: expect.stringContaining('--without a') }]);
});

test('two items that give one path are found', async () => {
  const [problem] = await problemsOf({ 'blocks/a/files/x.hbs': '{{item.name}}' }, { a: `${feature}\nmultiple: true` });
  expect(problem).toMatchObject({ hint: 'Put {{item.name}} or {{each.value}} in its path.' });
});

test('an edit that needs a file which no block renders is a warning, unless a case is given that file', async () => {
  const blocks = { a: `${feature}\nedits: [{insert: app.ts, after: x, text: y}, {merge: new.json, data: {a: 1}}]` };
  expect(await problemsOf({}, blocks)).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringContaining('edits app.ts'),
      command: expect.stringContaining('--with a'),
    },
  ]);
  expect(await problemsOf({ 'tests/t/answers.yaml': '', 'tests/t/given/app.ts': 'x\n' }, blocks)).toEqual([]);
});

test("a project's own catalog is found from a subfolder, and may count on the project's files", async () => {
  const root = folderWith({
    'src/app.ts': 'x\n',
    '.formwork/catalog/formwork.yaml': 'name: ours\nedits: [{insert: src/app.ts, after: x, text: y}]',
  });
  expect(await checkTemplate(contextOf({ cwd: `${root}/src` }))).toMatchObject({ name: 'ours', problems: [] });
});

test('a block that can never be chosen is an error, and one that is merely hard to reach is not', async () => {
  const blocks = {
    ...{ a: 'group: type', b: 'group: type', c: feature, d: feature, e: feature, f: feature },
    never: `${feature}\nwhen: has('a') && has('b')`,
    rare: "when: has('b') && has('c') && !has('d') && has('e') && !has('f')",
    high: 'when: port > 9000',
    spare: '',
  };
  const problems = await problemsOf({}, blocks, 'options: {port: {type: number, default: 1}}');
  expect(problems.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    'error: The block "never" can never be chosen.',
    'warning: The block "high" was not reached, since it depends on the value of port.',
    'warning: The block "spare" is never offered, and no block brings it along.',
  ]);
});

test('text that is put into JSON without quoting, and a rule that matches nothing, are warnings', async () => {
  const manifest = 'options: {about: {}}\nrules: [{match: "*.sh", executable: true}]';
  expect(await problemsOf({ 'files/a.json.hbs': '"{{about}}"', 'files/bin/a.sh': '' }, {}, manifest)).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('With quotes and other signs in an answer') },
    { severity: 'warning', message: expect.stringContaining('The rule for *.sh matches none') },
  ]);
});

test('an answer that only the author knows is taken from the tests', async () => {
  const manifest = 'options: {ticket: {pattern: "AB-[0-9]+"}}';
  expect(await problemsOf({}, {}, manifest)).toMatchObject([
    { message: expect.stringContaining('No answer for ticket') },
  ]);
  expect(await problemsOf({ 'tests/a/answers.yaml': 'ticket: AB-1' }, {}, manifest)).toEqual([]);
});

test("a preset's answers are checked", async () => {
  const manifest =
    'options: {port: {type: number, default: 1}}\npresets: {p: {answers: {prot: 2}}, q: {answers: {port: x}}}';
  expect((await problemsOf({}, {}, manifest)).map(({ message }) => message)).toEqual([
    expect.stringContaining('There is no option "prot"'),
    expect.stringContaining('its answer for port is refused'),
  ]);
});

test('on generated catalogs, the selections hold every pair that trying all of them finds', async () => {
  const ids = [...'abcdef'];
  const pairsIn = (states) =>
    new Set(states.flatMap(({ facts }) => [...facts].flatMap((a) => [...facts].map((b) => `${a} ${b}`))));
  const blockAt = (index) => {
    const earlier = fc.subarray(ids.slice(0, index), { maxLength: Math.min(index, 1) });
    const group = fc.constantFrom('type', 'features', 'features');
    const when = earlier.map(([id]) => id && `has('${id}')`);
    return fc.record(
      { group, default: fc.boolean(), when, needs: earlier, excludes: earlier },
      { requiredKeys: ['group'] },
    );
  };
  await fc.assert(
    fc.asyncProperty(fc.tuple(...ids.map((_, index) => blockAt(index))), async (blocks) => {
      const files = ids.map((id, index) => [`blocks/${id}/block.yaml`, JSON.stringify(blocks[index])]);
      const catalog = await catalogWith({ 'formwork.yaml': GROUPS, ...Object.fromEntries(files) });
      const space = spaceOf(catalog, [], () => {});
      const all = Array.from({ length: 2 ** ids.length }, (_, bits) => {
        const picked = ids.filter((_id, index) => bits & (1 << index));
        return space.stateOf({ blocks: picked, without: ids.filter((id) => !picked.includes(id)), answers: {} });
      });
      const found = pairsIn(coverPairs(catalog, space, [{ blocks: [], without: [], answers: {} }]).states);
      // Picks that shut out every block of a group that needs one are no way that a user goes.
      const types = ids.filter((_, index) => blocks[index].group === 'type');
      const sound = all.filter(
        ({ facts }) => types.length === 0 || types.some((id) => facts.get(`block ${id}`) === 'true'),
      );
      expect([...pairsIn(sound)].filter((pair) => !found.has(pair))).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});
