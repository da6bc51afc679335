import { expect, test } from 'vitest';
import { describeError } from '../../../src/errors.js';
import { catalogWith, inputOf, textsOf } from '../../support/native.js';

const trusted = (script, files = {}) =>
  catalogWith({ 'files/a': 'a', 'formwork.js': script, ...files }, { builtIn: true });

test('code and commands are listed, and run only once they are agreed to', async () => {
  const script =
    'globalThis.formworkTestRan = true;\nexport const helpers = { shout: (text, { mark }) => text + mark };';
  const catalog = await catalogWith({
    'formwork.yaml': 'options: {table: {choicesFrom: {run: [list, "all tables"]}}}',
    'formwork.js': script,
    'files/a.hbs': '{{shout name mark="!"}}',
  });
  const input = inputOf({ lookUp: ({ run }) => run });
  expect(catalog.setup.code).toEqual([
    { title: 'formwork.js', text: script },
    { title: "list 'all tables' (lists the choices for table)" },
  ]);
  expect(catalog.interview(input).questions[1].choices).toBeUndefined();
  expect(() => catalog.render(input)).toThrow(expect.objectContaining({ hint: expect.stringContaining('--trust') }));
  expect(globalThis.formworkTestRan).toBeUndefined();

  const active = await catalog.setup.activate();
  expect([active.setup, globalThis.formworkTestRan]).toEqual([undefined, true]);
  expect(active.interview(input).questions[1].choices).toHaveLength(2);
  expect(textsOf(active.render(input).tree)).toEqual({ a: 'my-app!' });
});

test("a validator judges an option's answer", async () => {
  const catalog = await trusted('export default { validators: { port: (port) => port % 2 ? "Odd." : undefined } };', {
    'formwork.yaml': 'options: {port: {type: number}}',
  });
  const problemOf = (port) => catalog.interview(inputOf({ answers: { port } })).questions[1].problem;
  expect([problemOf('1'), problemOf('2')]).toEqual(['Odd.', undefined]);
});

test('steps run in order on a copy, so that one render leaves no trace in the next', async () => {
  const catalog = await trusted(
    `export const steps = [
      (tree) => { tree.get('a').bytes[0]++; tree.delete('gone'); return tree; },
      (tree, { name }) => tree.set('index', name + ' ' + [...tree.keys()] + ' ' + tree.get('a').bytes),
    ];`,
    { 'files/gone': '', 'files/kept': 'k' },
  );
  const [first, second] = [1, 2].map(() => catalog.render(inputOf()).tree);
  expect(textsOf(second)).toEqual({ a: 'b', index: 'my-app a,kept b', kept: 'k' });
  expect(second.get('kept')).toBe(first.get('kept'));
});

test.each([
  ['module.exports = {};', 'formwork.js:1: Cannot load this file'],
  ['import "./other.js";', "imports only Node's own modules"],
  ['export const helper = {};', 'Did you mean "helpers"?'],
  ['export const helpers = { json() {} };', 'is built in'],
  ['export const validators = { nmae() {} };', 'Did you mean "name"?'],
  ['export const steps = [\n() => { throw new Error("no") }];', 'formwork.js:2: steps.0 failed: no'],
  ['export const steps = [async (tree) => tree];', 'is async'],
  ['export const steps = [() => ({})];', 'must return the tree'],
  ['export const steps = [(tree) => tree.set("../x", "")];', 'leads outside the project'],
])('%j is refused', async (script, message) => {
  const outcome = trusted(script).then((catalog) => catalog.render(inputOf()));
  expect(await outcome.catch(describeError)).toContain(message);
});
