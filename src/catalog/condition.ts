import jsep from 'jsep';
import { describeError, type Place, TemplateError } from '../errors.js';
import { limits } from '../limits.js';
import type { Data } from '../tree/data.js';
import { contains, isTrue, memberOf, order, same } from './operators.js';

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;

export type Condition =
  | { kind: 'literal'; value: Data }
  | { kind: 'variable'; name: string }
  | { kind: 'has'; ref: string }
  | { kind: 'list'; operands: Condition[] }
  | { kind: '!'; operands: [Condition] }
  | { kind: '&&' | '||' | 'member' | 'includes' | (typeof COMPARISONS)[number]; operands: [Condition, Condition] };

/** What a condition can see. A variable without a value counts as `null`. */
export interface Facts {
  read(name: string): Data | undefined;
  has(ref: string): boolean;
}

const GRAMMAR =
  "A condition holds literals, variables, ! && || == != < <= > >=, has('block') and includes(list, value).";
const parsed = new Map<string, Condition>();

export function parseCondition(text: string, where?: () => Place): Condition {
  const known = parsed.get(text);
  if (known) return known;
  try {
    const condition = convert(jsep(text), 0);
    if (parsed.size > 5000) parsed.clear();
    parsed.set(text, condition);
    return condition;
  } catch (cause) {
    const reason = cause instanceof RangeError ? 'it is nested too deeply' : describeError(cause);
    throw new TemplateError(`Cannot read the condition ${JSON.stringify(text.slice(0, 200))}: ${reason}.`, {
      where: where?.(),
      hint: text.includes('{{') ? 'Write a variable without braces here.' : GRAMMAR,
    });
  }
}

function convert(expression: jsep.Expression | null | undefined, depth: number): Condition {
  if (depth > limits.nesting) throw new RangeError();
  const node = expression as jsep.CoreExpression | null | undefined;
  const inner = (child: jsep.Expression | null | undefined) => convert(child, depth + 1);
  switch (node?.type) {
    case 'Literal':
      return { kind: 'literal', value: node.value as Data };
    case 'Identifier':
      return { kind: 'variable', name: node.name };
    case 'ArrayExpression':
      return { kind: 'list', operands: node.elements.map(inner) };
    case 'MemberExpression': {
      const key: Condition = node.computed
        ? inner(node.property)
        : { kind: 'literal', value: String(node.property.name) };
      return { kind: 'member', operands: [inner(node.object), key] };
    }
    case 'UnaryExpression': {
      const operand = inner(node.argument);
      if (node.operator === '!') return { kind: '!', operands: [operand] };
      if (node.operator === '-' && operand.kind === 'literal' && typeof operand.value === 'number') {
        return { kind: 'literal', value: -operand.value };
      }
      throw new Error(`there is no operator ${node.operator}`);
    }
    case 'BinaryExpression': {
      const written = node.operator.replace(/^([=!]=)=$/, '$1');
      const kind = (['&&', '||', ...COMPARISONS] as const).find((operator) => operator === written);
      if (!kind) throw new Error(`there is no operator ${node.operator}`);
      return { kind, operands: [inner(node.left), inner(node.right)] };
    }
    case 'CallExpression':
      return call(node.callee.type === 'Identifier' ? node.callee.name : undefined, node.arguments.map(inner));
    default:
      throw new Error('it is not one plain expression');
  }
}

function call(name: unknown, [first, second, ...rest]: Condition[]): Condition {
  if (name === 'has') {
    if (first?.kind === 'literal' && typeof first.value === 'string' && !second)
      return { kind: 'has', ref: first.value };
    throw new Error("has takes one block's id, in quotes");
  }
  if (name !== 'includes') throw new Error('only has and includes can be called');
  if (!first || !second || rest.length > 0) throw new Error('includes takes a list and a value');
  return { kind: 'includes', operands: [first, second] };
}

export function evaluate(condition: Condition, facts: Facts): Data {
  switch (condition.kind) {
    case 'literal':
      return condition.value;
    case 'variable':
      return facts.read(condition.name) ?? null;
    case 'has':
      return facts.has(condition.ref);
    case 'list':
      return condition.operands.map((operand) => evaluate(operand, facts));
    case '!':
      return !holds(condition.operands[0], facts);
  }
  const left = evaluate(condition.operands[0], facts);
  if (condition.kind === '&&' && !isTrue(left)) return left;
  if (condition.kind === '||' && isTrue(left)) return left;
  const right = evaluate(condition.operands[1], facts);
  switch (condition.kind) {
    case '&&':
    case '||':
      return right;
    case 'member':
      return memberOf(left, String(right)) ?? null;
    case 'includes':
      return contains(left, right);
    case '==':
      return same(left, right);
    case '!=':
      return !same(left, right);
    case '<':
      return order(left, right) < 0;
    case '<=':
      return order(left, right) <= 0;
    case '>':
      return order(left, right) > 0;
    case '>=':
      return order(left, right) >= 0;
  }
}

export function holds(condition: Condition, facts: Facts): boolean {
  return isTrue(evaluate(condition, facts));
}

/** The condition and everything inside it. */
export function partsOf(condition: Condition): Condition[] {
  return [condition, ...('operands' in condition ? condition.operands.flatMap(partsOf) : [])];
}
