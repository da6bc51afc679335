// Any input gives a result or a TemplateError with a place. For a longer run: FUZZ_RUNS=100000 FUZZ_SEED=2.
import { expect, test } from 'vitest';
import { globals } from '../../src/jinja/builtins/globals.js';
import { htmlFilters } from '../../src/jinja/builtins/html-filters.js';
import { listFilters } from '../../src/jinja/builtins/list-filters.js';
import { textFilters } from '../../src/jinja/builtins/text-filters.js';
import { valueFilters } from '../../src/jinja/builtins/value-filters.js';
import { fromData, toData } from '../../src/jinja/data/convert.js';
import { readJson } from '../../src/jinja/data/read-json.js';
import { readYaml } from '../../src/jinja/data/read-yaml.js';
import { writeYaml } from '../../src/jinja/data/write-yaml.js';
import { ansibleExtension } from '../../src/jinja/extensions/ansible.js';
import { cookiecutterExtension } from '../../src/jinja/extensions/cookiecutter.js';
import { repr } from '../../src/jinja/print.js';
import { chance, data, expression, partials, syntaxes, template, variables } from './generate.js';
import { environment } from './render.js';

const runs = Number(process.env.FUZZ_RUNS ?? 400);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const slow = { timeout: 60_000 + runs * 20 };

/** The result, or the error's message. Any other kind of failure is thrown. */
function outcome(input, work) {
  try {
    return { result: work() };
  } catch (error) {
    if (error.name === 'TemplateError' && error.where) return { refusal: `${error.where.line}: ${error.message}` };
    throw new Error(`Crashed on ${JSON.stringify(input)}: ${error}`, { cause: error });
  }
}

/** Tries `runs` inputs, and checks that they reach both outcomes. */
function fuzz(attempt) {
  const random = chance(seed);
  const kinds = new Set(Array.from({ length: runs }, () => Object.keys(attempt(random))[0]));
  expect([...kinds].sort()).toEqual(['refusal', 'result']);
}

const noise = [...'{}%#-+()[]|.,:=\'"\\*&!\n\0 09e', '{{', '}}', '{%', '%}', '\ud800', ' if ', ' is ', '**'];

function damage(random, text) {
  return random
    .some(3, () => random.below(text.length + 1))
    .reduce(
      (result, at) => result.slice(0, at) + random.pick(['', random.pick(noise)]) + result.slice(at + random.below(3)),
      text,
    );
}

const jinja = environment({ partials });
const run = (source, inside = jinja) =>
  outcome(source, () => inside.compile(source, 'page').render(readJson(variables, 'variables')));

test('damaged expressions', slow, () => {
  fuzz((random) => run(damage(random, `{{ ${expression(random, random.pick(['a', 'c']))} }}`)));
});

test('damaged templates give the same whether or not their expressions were parsed before', slow, () => {
  const seasoned = syntaxes.map((syntax) => environment({ ...syntax, partials }));
  fuzz((random) => {
    const which = random.below(syntaxes.length);
    const source = damage(random, template(random, syntaxes[which], 1));
    const fresh = run(source, environment({ ...syntaxes[which], partials }));
    expect(run(source, seasoned[which])).toEqual(fresh);
    return fresh;
  });
});

test('every filter, function and method with odd arguments', slow, () => {
  const filters = Object.keys({
    ...textFilters,
    ...listFilters,
    ...valueFilters,
    ...htmlFilters,
    ...ansibleExtension.filters,
    ...cookiecutterExtension.filters,
  });
  const functions = Object.keys({ ...globals, ...cookiecutterExtension.globals });
  const methods =
    'center zfill expandtabs split find format encode translate maketrans insert pop index sort update fromkeys strftime'.split(
      ' ',
    );
  const odd = [
    '1e999',
    '(1e999 * 0)',
    '10 ** 400',
    '-10 ** 31',
    '2 ** 53',
    '"\\ud800"',
    'range',
    's.encode()',
    '"%"',
    '"2020"|to_datetime("%Y")',
    's|e',
    'xs|select',
  ];
  fuzz((random) => {
    const value = () => `(${random.below(3) === 0 ? random.pick(odd) : expression(random, 'a', 0)})`;
    const args = `(${random.some(3, value).join(', ')})`;
    const filter = `${value()}|${random.pick(filters)}${args}`;
    const math = `${value()} ${random.pick(['+', '-', '*', '/', '//', '%', '**', '<', 'in'])} ${value()}`;
    const call = random.pick([
      filter,
      filter,
      `${filter}|list`,
      math,
      `${value()}.${random.pick(methods)}${args}`,
      random.pick(functions) + args,
    ]);
    return run(`{{ ${call} }}`);
  });
});

test('damaged JSON and YAML', slow, () => {
  fuzz((random) => {
    const [read, write] = random.pick([
      [readJson, JSON.stringify],
      [readYaml, (value) => writeYaml(fromData(value), { flow: null })],
    ]);
    const text = damage(random, write(data(random, 2)));
    return outcome(text, () => repr(read(text, 'data')));
  });
});

test('written YAML reads back as the same data', slow, () => {
  const random = chance(seed);
  for (let turn = 0; turn < runs / 4; turn++) {
    const value = data(random);
    const text = writeYaml(fromData(value), { flow: random.pick([true, false, null]), width: random.pick([20, 80]) });
    expect(toData(readYaml(text, 'data')), text).toEqual(value);
  }
});
