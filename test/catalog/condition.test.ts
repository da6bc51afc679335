import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, holds, parseCondition } from '../../src/catalog/condition.js';
import { TemplateError } from '../../src/errors.js';

const variables = { port: 8080, node: '22', tags: ['a', '1'], none: [], item: { auth: true }, name: 'my-app' };
const facts = {
  read: (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined),
  has: (id) => id === 'api',
};

test.each([
  ["has('api') && !has('cli')", true],
  ['port >= 1024 && port < 65536', true],
  ['node == 22 && node > 3', true],
  ["name === 'my-app' && name !== ''", true],
  ["includes(tags, 'a') && includes(tags, 1)", true],
  ["includes(['x', 'y'], name)", false],
  ["includes(name, 'app')", true],
  ['none', false],
  ['tags.length > 1 && tags[0] == "a"', true],
  ['item.auth', true],
  ['absent.member || absent > -1 || absent < 1', false],
  ['true || false && false', true],
  ['name.constructor || item.__proto__ || tags["map"]', false],
])('%s is %s', (text, value) => {
  expect(holds(parseCondition(text), facts)).toBe(value);
});

test.each([
  '',
  'a b',
  'a = 1',
  'a + 1',
  'a ? b : c',
  'f(1)',
  'name.trim()',
  'has(name)',
  'this',
  '[,]',
  "'open",
  'a; b',
  '-a',
])('%j is refused', (text) => expect(() => parseCondition(text)).toThrow(TemplateError));

test.each([`${'('.repeat(50_000)}a${')'.repeat(50_000)}`, `${'!'.repeat(300)}a`, `a${' && a'.repeat(50_000)}`])(
  'deep nesting is refused (%#)',
  (text) => expect(() => parseCondition(text)).toThrow('nested too deeply'),
);

test('any text gives a value or a clear error', () => {
  const unit = fc.constantFrom(
    ...'()[].,!\'"\\-?: 1e'.split(''),
    '&&',
    '||',
    '==',
    '<',
    'has',
    'includes',
    'item',
    'tags',
    'null',
  );
  let values = 0;
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
      try {
        expect(evaluate(parseCondition(text), facts)).not.toBeUndefined();
        values++;
      } catch (error) {
        expect(error).toBeInstanceOf(TemplateError);
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect(values).toBeGreaterThan(100);
});

test('on numbers and logic, a condition agrees with JavaScript', () => {
  const number = fc.constantFrom('port', '0', '-1', '8080', '1.5');
  const comparison = fc
    .tuple(number, fc.constantFrom('==', '!=', '<', '<=', '>', '>='), number)
    .map((parts) => parts.join(' '));
  const { logic } = fc.letrec((tie) => ({
    logic: fc.oneof(
      { maxDepth: 4 },
      comparison,
      tie('logic').map((inner) => `!(${inner})`),
      fc.tuple(tie('logic'), fc.constantFrom('&&', '||'), tie('logic')).map((parts) => parts.join(' ')),
    ),
  }));
  fc.assert(
    fc.property(
      logic,
      (text) => evaluate(parseCondition(text), facts) === new Function('port', `return ${text}`)(8080),
    ),
    { seed: 1, numRuns: 500 },
  );
});
