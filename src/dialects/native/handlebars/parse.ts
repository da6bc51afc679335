/// <reference types="handlebars" />
import { limits } from '../../../limits.js';
import { isFarTooDeep } from './nesting.js';
import { type Expression, Fault, type Node, type Path } from './syntax.js';

type Tag = Pick<hbs.AST.MustacheStatement, 'path' | 'params'> & { hash?: hbs.AST.Hash };

/** Parses with Handlebars' own parser. Its compiler costs seven times as much, and is not used. */
export function parse(text: string): Node[] {
  const { hidden, reveal } = hideLiteralBraces(text);

  function nodesOf(program: hbs.AST.Program | undefined, depth: number): Node[] {
    if (depth > limits.nesting) throw new RangeError();
    const nodes = (program?.body ?? []).flatMap((statement) => nodeOf(statement, depth + 1) || []);
    // An inline partial may be used above the place where it is written.
    const isInline = (node: Node) => typeof node !== 'string' && node.kind === 'inline';
    return nodes.some(isInline) ? [...nodes.filter(isInline), ...nodes.filter((node) => !isInline(node))] : nodes;
  }

  function nodeOf(statement: hbs.AST.Statement, depth: number): Node {
    const { line } = statement.loc.start;
    switch (statement.type) {
      case 'ContentStatement':
        return reveal((statement as hbs.AST.ContentStatement).value);
      case 'CommentStatement':
        return '';
      case 'MustacheStatement':
        return { kind: 'print', line, expression: headOf(statement as hbs.AST.MustacheStatement, depth) };
      case 'BlockStatement': {
        const block = statement as hbs.AST.BlockStatement;
        const [body, otherwise] = [nodesOf(block.program, depth), nodesOf(block.inverse, depth)];
        const params = block.program?.blockParams ?? [];
        return { kind: 'section', line, head: headOf(block, depth), params, body, otherwise };
      }
      case 'PartialStatement':
      case 'PartialBlockStatement': {
        const { name, params, hash, indent, program } = statement as hbs.AST.PartialStatement & {
          program?: hbs.AST.Program;
        };
        return {
          kind: 'partial',
          line,
          name: 'original' in name ? { kind: 'literal', value: String(name.original) } : expressionOf(name, depth),
          context: params[0] && expressionOf(params[0], depth),
          hash: hashOf(hash, depth),
          indent: indent ?? '',
          body: program && nodesOf(program, depth),
        };
      }
    }
    const { path, params, program } = statement as hbs.AST.BlockStatement;
    if (path.original !== 'inline' || params[0]?.type !== 'StringLiteral' || !program) {
      throw new Fault('Decorators are not supported.', 'Only {{#*inline "name"}} is.', line);
    }
    return { kind: 'inline', line, name: (params[0] as hbs.AST.StringLiteral).value, body: nodesOf(program, depth) };
  }

  function headOf({ path, params, hash }: Tag, depth: number, called = false): Expression {
    const name = String((path as hbs.AST.PathExpression).original);
    if (called || params.length > 0 || hash) {
      return { kind: 'call', name, args: params.map((each) => expressionOf(each, depth)), hash: hashOf(hash, depth) };
    }
    if (path.type === 'PathExpression') return pathOf(path as hbs.AST.PathExpression);
    return { kind: 'path', parts: [name], up: 0, from: 'any' };
  }

  function hashOf(hash: hbs.AST.Hash | undefined, depth: number): [string, Expression][] {
    return (hash?.pairs ?? []).map(({ key, value }) => [key, expressionOf(value, depth)]);
  }

  function expressionOf(node: hbs.AST.Expression, depth: number): Expression {
    if (depth > limits.nesting) throw new RangeError();
    if (node.type === 'SubExpression') return headOf(node as hbs.AST.SubExpression, depth + 1, true);
    if (node.type === 'PathExpression') return pathOf(node as hbs.AST.PathExpression);
    const { value = null } = node as { value?: string | number | boolean | null };
    return { kind: 'literal', value: typeof value === 'string' ? reveal(value) : value };
  }

  try {
    if (isFarTooDeep(hidden)) throw new RangeError();
    // Required here, so that a catalog of simple tags never loads it.
    const parser: { parse: typeof Handlebars.parse } = require('handlebars/dist/cjs/handlebars/compiler/base.js');
    return nodesOf(parser.parse(hidden), 0);
  } catch (error) {
    throw error instanceof Fault ? error : syntaxFault(error, text);
  }
}

function pathOf({ parts, depth, data, original }: hbs.AST.PathExpression): Path {
  const scoped = depth > 0 || parts.length === 0 || /^(\.|this\b)/.test(original);
  return { kind: 'path', parts, up: depth, from: data ? 'data' : scoped ? 'own' : 'any' };
}

const BRACES_AFTER_TAG = /((?<!\{)\{\{(?!~?[{!])(?:"[^"]{0,500}"|'[^']{0,500}'|[^{}"']){1,500}\}\})(\}+)/g;

/**
 * Swaps braces that are text for characters that the text does not use: those of each `${{ … }}`, and those right
 * after a tag, as in `{"a": {{b}}}`, where Handlebars would stop with an error.
 */
function hideLiteralBraces(text: string): { hidden: string; reveal(text: string): string } {
  if (!text.includes('${{ ') && !text.includes('}}}')) return { hidden: text, reveal: (same) => same };
  let code = 0xf0000;
  while (text.includes(String.fromCodePoint(code)) || text.includes(String.fromCodePoint(code + 1))) code += 2;
  const [open, close] = [String.fromCodePoint(code), String.fromCodePoint(code + 1)];
  const end = text.lastIndexOf('}}') + 2;
  const hide = (span: string) => span.replaceAll('{', open).replaceAll('}', close);
  const withoutWorkflows = text.slice(0, end).replace(/\$\{\{ .*?\}\}/gs, hide) + text.slice(end);
  return {
    hidden: withoutWorkflows.replace(BRACES_AFTER_TAG, (_, tag: string, braces: string) => tag + hide(braces)),
    reveal: (part) => part.replaceAll(open, '{').replaceAll(close, '}'),
  };
}

function syntaxFault(error: unknown, text: string): Fault {
  if (error instanceof RangeError) return new Fault(`This is nested more than ${limits.nesting} deep.`);
  const { message, lineNumber } = error as Error & { lineNumber?: number };
  const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 1);
  const mismatch = /^(.+) doesn't match (.+) - /.exec(message);
  if (mismatch) return new Fault(`{{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}.`, undefined, line);
  if (message.endsWith("got 'EOF'")) {
    return new Fault('A tag or a {{#block}} is not closed.', 'Close it, or write \\{{ for braces that are text.', line);
  }
  const shown = text.split('\n')[line - 1]?.trim().slice(0, 100);
  const hint = /got 'CLOSE_(UNESCAPED|RAW_BLOCK)'|Expecting 'CLOSE_UNESCAPED'/.test(message)
    ? 'Keep a tag apart from other braces: { {{name}} } keeps the spaces, and { {{~name~}} } drops them.'
    : 'Write \\{{ for braces that are text.';
  return new Fault(`This is not valid Handlebars: ${shown}`, hint, line);
}
