import { fail } from '../budget.js';
import type { Block, Expression, FilterCall, MacroDefinition, Statement, Tag, Target } from './ast.js';
import {
  constants,
  parseExpression,
  parseFilterCall,
  parseOperators,
  parseTuple,
  parseUntil,
} from './parse-expression.js';
import type { Tokens } from './tokens.js';

export interface Parser {
  readonly tokens: Tokens;
  blocks: Map<string, Block> | undefined;
  inLoop: boolean;
  /** Ends the current tag, and reads on until the current token is the name of one of the tags `enders`. */
  body(...enders: string[]): Statement[];
}

/** Tags that an extension switches on, with that extension's name in Python. */
export const optionalTags = new Map([
  ['do', 'jinja2.ext.do'],
  ['break', 'jinja2.ext.loopcontrols'],
  ['continue', 'jinja2.ext.loopcontrols'],
  ['now', 'jinja2_time.TimeExtension'],
  ['gitcommit', 'jinja2_git.GitExtension'],
  ['yield', 'of Copier'],
]);

/** Each starts after the tag's name, and stops at the end of its last tag. */
export const tagParsers = new Map<string, (parser: Parser) => Tag>([
  ['if', parseIf],
  ['for', parseFor],
  ['set', parseSet],
  ['with', parseWith],
  ['block', parseBlock],
  ['call', parseCall],
  ['include', parseInclude],
  ['import', parseImport],
  ['from', parseFromImport],
  ['now', parseNow],
  ['gitcommit', parseGitCommit],
  ['yield', parseYield],
  ['break', (parser) => loopControl(parser, 'break')],
  ['continue', (parser) => loopControl(parser, 'continue')],
  ['do', ({ tokens }) => ({ kind: 'do', value: parseTuple(tokens) })],
  ['print', ({ tokens }) => ({ kind: 'print', value: { kind: 'concat', items: parseCommaList(tokens) } })],
  ['extends', ({ tokens }) => ({ kind: 'extends', value: parseExpression(tokens) })],
  [
    'autoescape',
    (parser) => ({ kind: 'autoescape', value: parseExpression(parser.tokens), body: closed(parser, 'endautoescape') }),
  ],
  [
    'filter',
    (parser) => ({ kind: 'capture', filters: parseFilterChain(parser.tokens), body: closed(parser, 'endfilter') }),
  ],
  [
    'macro',
    (parser) => {
      const name = parser.tokens.name();
      return { kind: 'macro', macro: parseMacro(parser, name, parseParameters(parser.tokens), 'endmacro') };
    },
  ],
]);

function closed(parser: Parser, ender: string, inLoop = parser.inLoop): Statement[] {
  const outer = parser.inLoop;
  parser.inLoop = inLoop;
  const body = parser.body(ender);
  parser.inLoop = outer;
  parser.tokens.take();
  return body;
}

function parseCommaList(tokens: Tokens): Expression[] {
  const items = [parseExpression(tokens)];
  while (tokens.skip(',')) items.push(parseExpression(tokens));
  return items;
}

function parseIf(parser: Parser): Tag {
  const { tokens } = parser;
  const branches = [];
  do {
    const at = tokens.scanner.tagAt;
    branches.push({ at, test: parseTuple(tokens, parseOperators), body: parser.body('elif', 'else', 'endif') });
  } while (tokens.skip('elif'));
  return { kind: 'if', branches, otherwise: tokens.take() === 'else' ? closed(parser, 'endif') : [] };
}

function parseFor(parser: Parser): Tag {
  const { tokens, inLoop } = parser;
  const target = parseTarget(tokens);
  tokens.expect('in');
  const items = parseTuple(tokens, parseOperators);
  const test = tokens.skip('if') ? parseExpression(tokens) : undefined;
  const recursive = tokens.skip('recursive');
  parser.inLoop = true;
  const body = parser.body('else', 'endfor');
  parser.inLoop = inLoop;
  const otherwise = tokens.take() === 'else' ? closed(parser, 'endfor') : [];
  return { kind: 'for', target, items, test, recursive, body, otherwise };
}

function loopControl(parser: Parser, kind: 'break' | 'continue'): Tag {
  return parser.inLoop ? { kind } : fail(`This "${kind}" is outside any loop.`);
}

function parseTarget(tokens: Tokens): Target {
  const first = parseOneTarget(tokens);
  if (!tokens.is(',')) return first;
  const targets = [first];
  while (tokens.skip(',') && !tokens.is(')') && !tokens.is('in')) targets.push(parseOneTarget(tokens));
  return targets;
}

function parseOneTarget(tokens: Tokens): Target {
  if (tokens.skip('(')) {
    tokens.enter();
    const inner = parseTarget(tokens);
    tokens.expect(')');
    return tokens.leave(inner);
  }
  const name = tokens.name();
  if (constants.has(name)) fail(`Cannot assign to ${name}.`);
  return tokens.skip('.') ? { namespace: name, name: tokens.name() } : name;
}

function parseSet(parser: Parser): Tag {
  const { tokens } = parser;
  const target = parseTarget(tokens);
  if (tokens.skip('=')) return { kind: 'set', target, value: parseTuple(tokens) };
  const filters = tokens.skip('|') ? parseFilterChain(tokens) : [];
  return { kind: 'capture', target, filters, body: closed(parser, 'endset') };
}

function parseFilterChain(tokens: Tokens): FilterCall[] {
  const filters = [parseFilterCall(tokens)];
  while (tokens.skip('|')) filters.push(parseFilterCall(tokens));
  return filters;
}

function parseWith(parser: Parser): Tag {
  const { tokens } = parser;
  const bindings: [Target, Expression][] = [];
  while (tokens.type !== 'end') {
    if (bindings.length > 0) tokens.expect(',');
    const target = parseTarget(tokens);
    tokens.expect('=');
    bindings.push([target, parseExpression(tokens)]);
  }
  return { kind: 'with', bindings, body: closed(parser, 'endwith') };
}

function parseBlock(parser: Parser): Tag {
  const { tokens } = parser;
  const name = tokens.name();
  const [scoped, required] = [tokens.skip('scoped'), tokens.skip('required')];
  const block: Block = { kind: 'block', name, scoped, required, body: [] };
  parser.blocks ??= new Map();
  if (parser.blocks.has(name)) fail(`The block "${name}" is defined twice.`);
  parser.blocks.set(name, block);
  block.body = closed(parser, 'endblock', false);
  tokens.skip(name);
  return block;
}

function parseParameters(tokens: Tokens): MacroDefinition['parameters'] {
  tokens.expect('(');
  return parseUntil(tokens, ')', () => ({
    name: tokens.name(),
    fallback: tokens.skip('=') ? parseExpression(tokens) : undefined,
  }));
}

function parseMacro(
  parser: Parser,
  name: string,
  parameters: MacroDefinition['parameters'],
  ender: string,
): MacroDefinition {
  const body = closed(parser, ender, false);
  const names = new Set<unknown>();
  const pending: unknown[] = [body];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    if ('kind' in node && node.kind === 'name' && 'name' in node) names.add(node.name);
    else for (const child of Object.values(node)) pending.push(child);
  }
  for (const parameter of parameters) names.delete(parameter.name);
  const uses = { varargs: names.has('varargs'), kwargs: names.has('kwargs'), caller: names.has('caller') };
  return { name, parameters, body, uses };
}

function parseCall(parser: Parser): Tag {
  const parameters = parser.tokens.is('(') ? parseParameters(parser.tokens) : [];
  const call = parseExpression(parser.tokens);
  if (call.kind !== 'call') return fail('The "call" tag needs a call, such as dialog("Title").');
  return { ...call, caller: parseMacro(parser, 'caller', parameters, 'endcall') };
}

function parseContext(tokens: Tokens): boolean | undefined {
  if (!tokens.is('with') && !tokens.is('without')) return undefined;
  const wanted = tokens.take() === 'with';
  tokens.expect('context');
  return wanted;
}

function parseInclude({ tokens }: Parser): Tag {
  const template = parseExpression(tokens);
  const ignoreMissing = tokens.skip('ignore');
  if (ignoreMissing) tokens.expect('missing');
  return { kind: 'include', template, ignoreMissing, withContext: parseContext(tokens) ?? true };
}

function parseImport({ tokens }: Parser): Tag {
  const template = parseExpression(tokens);
  tokens.expect('as');
  return { kind: 'import', template, as: tokens.name(), withContext: parseContext(tokens) ?? false };
}

function parseFromImport({ tokens }: Parser): Tag {
  const template = parseExpression(tokens);
  tokens.expect('import');
  const names: [string, string][] = [];
  do {
    if (tokens.is('with') || tokens.is('without')) break;
    const name = tokens.name();
    if (name.startsWith('_')) fail(`"${name}" cannot be imported, since its name starts with an underscore.`);
    names.push([name, tokens.skip('as') ? tokens.name() : name]);
  } while (tokens.skip(','));
  return { kind: 'import', template, as: names, withContext: parseContext(tokens) ?? false };
}

function parseNow({ tokens }: Parser): Tag {
  const zone = parseExpression(tokens);
  const format = tokens.skip(',') ? parseExpression(tokens) : undefined;
  if (zone.kind !== 'binary' || !'+-'.includes(zone.operator)) return { kind: 'now', zone, format };
  return { kind: 'now', zone: zone.left, sign: zone.operator, offset: zone.right, format };
}

function parseGitCommit({ tokens }: Parser): Tag {
  const positional: Expression[] = [];
  if (tokens.is('short')) {
    tokens.take();
    tokens.expect('=');
    positional.push(parseExpression(tokens));
  }
  const of: Expression = { kind: 'name', name: 'git commit' };
  return { kind: 'print', value: { kind: 'call', of, args: { positional, named: [] } } };
}

function parseYield(parser: Parser): Tag {
  const name = parser.tokens.name();
  parser.tokens.expect('from');
  return { kind: 'yield', name, items: parseExpression(parser.tokens), body: closed(parser, 'endyield', false) };
}
