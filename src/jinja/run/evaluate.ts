import { nearest } from '../../tree/nearest.js';
import { ascend, descend, fail, spend } from '../budget.js';
import { truthy } from '../compare.js';
import { joinText, str } from '../print.js';
import { getAttribute, getItem, getSlice } from '../python/access.js';
import { contains, iterate } from '../python/iterate.js';
import { joinMarkup } from '../python/markup.js';
import { binary, compare, signed } from '../python/operators.js';
import type { Arguments, Expression, FilterCall } from '../syntax/ast.js';
import { Callable, Dict, HostObject, type Named, Tuple, typeName, Undefined, type Value } from '../values.js';
import { selfOf } from './inheritance.js';
import type { Frame } from './render.js';

export function evaluate(node: Expression, frame: Frame): Value {
  spend(0.125);
  if (node.kind === 'name') return lookUp(node.name, frame);
  descend();
  try {
    if (node.kind === 'attribute') return getAttribute(evaluate(node.of, frame), node.name, frame.run.setup.strict);
    return compute(node, frame);
  } finally {
    ascend();
  }
}

/** Apart from the two commonest kinds, so that V8 has little to optimise for a plain template. */
function compute(node: Exclude<Expression, { kind: 'name' | 'attribute' }>, frame: Frame): Value {
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'item':
      return getItem(evaluate(node.of, frame), evaluate(node.key, frame), frame.run.setup.strict);
    case 'slice':
      return getSlice(evaluate(node.of, frame), evaluateAll(node.bounds, frame));
    case 'list':
      return evaluateAll(node.items, frame);
    case 'tuple':
      return new Tuple(evaluateAll(node.items, frame));
    case 'dict':
      spend(4);
      return new Dict(node.entries.map(([key, value]) => [evaluate(key, frame), evaluate(value, frame)]));
    case 'concat': {
      const items = evaluateAll(node.items, frame);
      return frame.run.autoescape ? joinMarkup(items, '') : joinText(items, '', str);
    }
    case 'not':
      return !truthy(evaluate(node.of, frame));
    case 'negative':
    case 'positive':
      return signed(node.kind === 'negative', evaluate(node.of, frame));
    case 'and':
    case 'or': {
      const left = evaluate(node.left, frame);
      return truthy(left) === (node.kind === 'and') ? evaluate(node.right, frame) : left;
    }
    case 'binary':
      return binary(node.operator, evaluate(node.left, frame), evaluate(node.right, frame));
    case 'compare':
      return compareChain(evaluate(node.left, frame), node.rest, frame);
    case 'choice':
      if (truthy(evaluate(node.test, frame))) return evaluate(node.yes, frame);
      return node.no ? evaluate(node.no, frame) : withoutElse;
    case 'call':
      return call(evaluate(node.of, frame), [], node.args, frame);
    case 'filter':
    case 'test':
      return apply(node.kind, node, evaluate(node.of, frame), frame);
  }
}

// Lenient even where undefined values are strict.
const withoutElse = new Undefined(() => ({ message: 'The condition is false, and there is no "else".' }));

function evaluateAll(nodes: Expression[], frame: Frame): Value[] {
  return nodes.map((node) => evaluate(node, frame));
}

export function lookUp(name: string, frame: Frame): Value {
  const value = frame.scope.get(name);
  if (value !== undefined) return value;
  if (name === 'self') return selfOf(frame);
  const global = frame.run.setup.globals.get(name);
  return global === undefined ? frame.run.missing(`"${name}" is undefined.`) : global;
}

function compareChain(first: Value, rest: [string, Expression][], frame: Frame): boolean {
  let left = first;
  for (const [operator, node] of rest) {
    const right = evaluate(node, frame);
    const holds = operator.endsWith('in')
      ? contains(right, left) === (operator === 'in')
      : compare(operator, left, right);
    if (!holds) return false;
    left = right;
  }
  return true;
}

/** Applies a filter or a test. An unknown one is an error only when it is reached. */
export function apply(kind: 'filter' | 'test', { name, args }: FilterCall, value: Value, frame: Frame): Value {
  const known = kind === 'filter' ? frame.run.setup.filters : frame.run.setup.tests;
  const found = known.get(name);
  if (found) return call(found, [value], args, frame);
  const meant = nearest(name, known.keys());
  const hint = meant ? `Did you mean "${meant}"?` : 'It may come from an extension that the template does not name.';
  return fail(`There is no ${kind} "${name}".`, hint);
}

export function call(target: Value, positional: Value[], args: Arguments, frame: Frame, caller?: Value): Value {
  spend(1);
  for (const node of args.positional) positional.push(evaluate(node, frame));
  if (args.spread) for (const item of iterate(evaluate(args.spread, frame))) positional.push(item);
  const named = args.named.length > 0 || args.spreadNamed || caller ? evaluateNamed(args, frame, caller) : undefined;
  const callable = target instanceof HostObject ? target.table.call : target;
  if (callable instanceof Callable) return callable.call(positional, named, frame.run);
  return target instanceof Undefined ? target.fail() : fail(`A value of type ${typeName(target)} cannot be called.`);
}

function evaluateNamed(args: Arguments, frame: Frame, caller: Value | undefined): Named {
  const named = new Map<string, Value>();
  const add = (name: string, value: Value) =>
    named.has(name) ? fail(`The argument "${name}" is given twice.`) : named.set(name, value);
  for (const [name, node] of args.named) add(name, evaluate(node, frame));
  if (args.spreadNamed) {
    const options = evaluate(args.spreadNamed, frame);
    if (!(options instanceof Dict)) fail(`After "**" comes a dict, not ${typeName(options)}.`);
    for (const [name, value] of options.entries()) add(str(name), value);
  }
  if (caller) add('caller', caller);
  return named.size > 0 ? named : undefined;
}
