import { fail } from '../budget.js';
import type { Value } from '../values.js';
import type { Arguments, Expression, FilterCall } from './ast.js';
import { numberLiteral, stringLiteral } from './literals.js';
import type { Tokens } from './tokens.js';

export const constants = new Map<string, Value>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['none', null],
  ['None', null],
]);

const level = { or: 1, and: 2, not: 3, compare: 4, sum: 5, concat: 6, product: 7, power: 8 };
const binding = new Map([
  ['or', level.or],
  ['and', level.and],
  ...['==', '!=', '<', '<=', '>', '>=', 'in', 'not'].map((text) => [text, level.compare] as const),
  ...['+', '-'].map((text) => [text, level.sum] as const),
  ['~', level.concat],
  ...['*', '/', '//', '%'].map((text) => [text, level.product] as const),
  ['**', level.power],
]);

const none: Expression = { kind: 'constant', value: null };

/** An expression, or several with commas, which make a tuple. */
export function parseTuple(tokens: Tokens, parseItem = parseExpression): Expression {
  const first = parseItem(tokens);
  if (!tokens.is(',')) return first;
  const items = [first];
  while (tokens.skip(',') && tokens.type !== 'end' && !tokens.is(')')) items.push(parseItem(tokens));
  return { kind: 'tuple', items };
}

export function parseExpression(tokens: Tokens): Expression {
  let yes = parseOperators(tokens);
  while (tokens.skip('if')) {
    tokens.enter();
    const test = parseOperators(tokens);
    yes = tokens.leave({ kind: 'choice', test, yes, no: tokens.skip('else') ? parseExpression(tokens) : undefined });
  }
  return yes;
}

/** An expression that stops before an `if`. It takes the operators that bind at least as tightly as `least`. */
export function parseOperators(tokens: Tokens, least = level.or): Expression {
  tokens.enter();
  let left: Expression =
    least <= level.not && tokens.skip('not')
      ? { kind: 'not', of: parseOperators(tokens, level.not) }
      : parseFilters(tokens, parseSigned(tokens));
  for (let power = binding.get(tokens.text); power && power >= least; power = binding.get(tokens.text)) {
    if (power === level.compare) left = { kind: 'compare', left, rest: parseComparisons(tokens) };
    else if (power === level.concat) {
      const items: Expression[] = [left];
      while (tokens.skip('~')) items.push(parseOperators(tokens, level.product));
      left = { kind: 'concat', items };
    } else {
      const operator = tokens.take();
      const right = parseOperators(tokens, power + 1);
      const logical = operator === 'and' || operator === 'or';
      left = logical ? { kind: operator, left, right } : { kind: 'binary', operator, left, right };
    }
  }
  return tokens.leave(left);
}

function parseComparisons(tokens: Tokens): [string, Expression][] {
  const rest: [string, Expression][] = [];
  while (binding.get(tokens.text) === level.compare) {
    const operator = tokens.take();
    if (operator === 'not') tokens.expect('in');
    rest.push([operator === 'not' ? 'not in' : operator, parseOperators(tokens, level.sum)]);
  }
  return rest;
}

function parseSigned(tokens: Tokens): Expression {
  if (!tokens.is('-') && !tokens.is('+')) return parseMembers(tokens, parseAtom(tokens));
  tokens.enter();
  return tokens.leave({ kind: tokens.take() === '-' ? 'negative' : 'positive', of: parseSigned(tokens) });
}

function parseAtom(tokens: Tokens): Expression {
  if (tokens.type === 'name') {
    const name = tokens.take();
    const value = constants.get(name);
    return value === undefined ? { kind: 'name', name } : { kind: 'constant', value };
  }
  if (tokens.type === 'number') return { kind: 'constant', value: numberLiteral(tokens.take()) };
  if (tokens.type === 'string') {
    const newline = tokens.scanner.markers.syntax.newlineSequence;
    let value = '';
    while (tokens.type === 'string') value += stringLiteral(tokens.take().slice(1, -1), newline);
    return { kind: 'constant', value };
  }
  if (tokens.skip('(')) {
    const inner: Expression = tokens.is(')') ? { kind: 'tuple', items: [] } : parseTuple(tokens);
    tokens.expect(')');
    return inner;
  }
  if (tokens.skip('[')) return { kind: 'list', items: parseUntil(tokens, ']', parseExpression) };
  if (tokens.skip('{')) return { kind: 'dict', entries: parseUntil(tokens, '}', parseEntry) };
  return tokens.unexpected('an expression');
}

function parseEntry(tokens: Tokens): [Expression, Expression] {
  const key = parseExpression(tokens);
  tokens.expect(':');
  return [key, parseExpression(tokens)];
}

/** Items with commas between them, and the closing bracket. */
export function parseUntil<T>(tokens: Tokens, closer: string, parseItem: (tokens: Tokens) => T): T[] {
  const items: T[] = [];
  while (!tokens.is(closer)) {
    items.push(parseItem(tokens));
    if (!tokens.skip(',')) break;
  }
  tokens.expect(closer);
  return items;
}

function parseMembers(tokens: Tokens, start: Expression): Expression {
  for (let of = start; ; ) {
    if (tokens.skip('.')) {
      of =
        tokens.type === 'number'
          ? { kind: 'item', of, key: parseAtom(tokens) }
          : { kind: 'attribute', of, name: tokens.name() };
    } else if (tokens.skip('[')) of = parseSubscript(tokens, of);
    else if (tokens.is('(')) of = { kind: 'call', of, args: parseArguments(tokens) };
    else return of;
  }
}

function parseSubscript(tokens: Tokens, of: Expression): Expression {
  const bound = () => (tokens.is(':') || tokens.is(']') ? none : parseExpression(tokens));
  const key = tokens.is(':') ? none : parseTuple(tokens);
  const bounds = [key];
  while (bounds.length < 3 && tokens.skip(':')) bounds.push(bound());
  tokens.expect(']');
  return bounds.length === 1 ? { kind: 'item', of, key } : { kind: 'slice', of, bounds };
}

function parseFilters(tokens: Tokens, start: Expression): Expression {
  for (let of = start; ; ) {
    if (tokens.skip('|')) of = { kind: 'filter', of, ...parseFilterCall(tokens) };
    else if (tokens.skip('is')) of = parseTest(tokens, of);
    else if (tokens.is('(')) of = { kind: 'call', of, args: parseArguments(tokens) };
    else return of;
  }
}

export function parseFilterCall(tokens: Tokens): FilterCall {
  let name = tokens.name();
  while (tokens.skip('.')) name += `.${tokens.name()}`;
  return { name, args: tokens.is('(') ? parseArguments(tokens) : { positional: [], named: [] } };
}

function parseTest(tokens: Tokens, of: Expression): Expression {
  const negated = tokens.skip('not');
  const name = tokens.name();
  let args: Arguments = { positional: [], named: [] };
  const startsValue = tokens.type === 'operator' ? tokens.is('[') || tokens.is('{') : tokens.type !== 'end';
  if (tokens.is('(')) args = parseArguments(tokens);
  else if (startsValue && !['else', 'or', 'and'].includes(tokens.text)) {
    if (tokens.is('is')) fail('One test cannot follow another.', 'Put the first in parentheses.');
    args.positional.push(parseMembers(tokens, parseAtom(tokens)));
  }
  const test: Expression = { kind: 'test', of, name, args };
  return negated ? { kind: 'not', of: test } : test;
}

function parseArguments(tokens: Tokens): Arguments {
  const args: Arguments = { positional: [], named: [] };
  tokens.expect('(');
  parseUntil(tokens, ')', () => {
    if (args.spreadNamed) tokens.unexpected('")"');
    if (tokens.skip('**')) args.spreadNamed = parseExpression(tokens);
    else if (!args.spread && tokens.skip('*')) args.spread = parseExpression(tokens);
    else if (tokens.type === 'name' && tokens.beforeAssignment()) {
      const name = tokens.take();
      tokens.expect('=');
      args.named.push([name, parseExpression(tokens)]);
    } else if (args.spread || args.named.length > 0) tokens.unexpected('a named argument');
    else args.positional.push(parseExpression(tokens));
  });
  return args;
}
