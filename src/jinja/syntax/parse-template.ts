import { suggest } from '../../tree/nearest.js';
import { fail } from '../budget.js';
import type { Block, Expression, Program, Source, Statement } from './ast.js';
import { parseExpression, parseTuple } from './parse-expression.js';
import { optionalTags, type Parser, tagParsers } from './parse-tags.js';
import { lineAt, located } from './place.js';
import { type Markers, Scanner } from './scanner.js';
import { Tokens } from './tokens.js';

export interface Grammar {
  markers: Markers;
  /** The optional tags that are switched on. */
  tags: ReadonlySet<string>;
  /** A template prints the same few expressions in file after file, so each is parsed once. The key is its text. */
  printed: Map<string, Expression>;
}

const mostRemembered = 5000;

export function parseTemplate(source: string, file: string, grammar: Grammar): Program {
  let text = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
  if (!grammar.markers.syntax.keepTrailingNewline && text.endsWith('\n')) text = text.slice(0, -1);
  const parser = new TemplateParser(text, grammar);
  try {
    const body = parser.statements([]);
    return { file, text, body, blocks: parser.blocks };
  } catch (error) {
    throw located(error, { file, text }, Math.max(parser.tokens.at, parser.tokens.scanner.tagAt));
  }
}

export function parseLoneExpression(source: Source, grammar: Grammar): Expression {
  const tokens = new Tokens(new Scanner(source.text, grammar.markers));
  try {
    tokens.open();
    const expression = parseExpression(tokens);
    tokens.expectEnd();
    return expression;
  } catch (error) {
    throw located(error, source, tokens.at);
  }
}

class TemplateParser implements Parser {
  readonly tokens: Tokens;
  blocks: Map<string, Block> | undefined;
  inLoop = false;
  /** The innermost tag whose body is being read. */
  #open = { name: '', at: 0 };

  constructor(
    text: string,
    private readonly grammar: Grammar,
  ) {
    this.tokens = new Tokens(new Scanner(text, grammar.markers));
  }

  body(...enders: string[]): Statement[] {
    const { tokens } = this;
    tokens.skip(':');
    tokens.expectEnd();
    tokens.enter();
    return tokens.leave(this.statements(enders));
  }

  statements(enders: string[]): Statement[] {
    const { tokens } = this;
    const { scanner } = tokens;
    const body: Statement[] = [];
    for (;;) {
      const text = scanner.readText();
      if (text) body.push(text);
      if (!scanner.opening) return enders.length === 0 ? body : this.#neverClosed(enders);
      const at = scanner.tagAt;
      if (scanner.opening === 'print') {
        body.push({ kind: 'print', value: this.#printed(), at });
        continue;
      }
      tokens.open();
      if (enders.includes(tokens.text)) return body;
      body.push(this.#tag(at, enders));
      tokens.expectEnd();
    }
  }

  #printed(): Expression {
    const { tokens, grammar } = this;
    const { scanner } = tokens;
    const { variableEnd } = grammar.markers.syntax;
    const end = scanner.text.indexOf(variableEnd, scanner.at);
    const text = end < 0 ? '' : scanner.text.slice(scanner.at, end);
    const known = grammar.printed.get(text);
    if (known) {
      scanner.at = end + variableEnd.length;
      return known;
    }
    tokens.open();
    const value = parseTuple(tokens);
    tokens.expectEnd();
    // Otherwise the tag trims whitespace, or that delimiter is inside a string or a dict.
    if (tokens.at === end && scanner.at === end + variableEnd.length && grammar.printed.size < mostRemembered) {
      grammar.printed.set(text, value);
    }
    return value;
  }

  #tag(at: number, enders: string[]): Statement {
    const name = this.tokens.type === 'name' ? this.tokens.text : this.tokens.unexpected('the name of a tag');
    const extension = optionalTags.get(name);
    if (extension && !this.grammar.tags.has(name)) fail(`The tag "${name}" needs the extension ${extension}.`);
    const parse = tagParsers.get(name) ?? this.#unknown(name, enders);
    const outer = this.#open;
    this.#open = { name, at };
    this.tokens.take();
    const tag = Object.assign(parse(this), { at });
    this.#open = outer;
    return tag;
  }

  #unknown(name: string, enders: string[]): never {
    if (!/^(end|else$|elif$)/.test(name))
      fail(`There is no tag "${name}".`, suggest(name, [...tagParsers.keys(), ...enders]));
    const line = lineAt(this.tokens.scanner.text, this.#open.at);
    const hint = `The "${this.#open.name}" on line ${line} needs its "${enders.at(-1)}" first.`;
    return fail(`This "${name}" belongs to no open tag.`, enders.length > 0 ? hint : undefined);
  }

  #neverClosed(enders: string[]): never {
    this.tokens.at = this.tokens.scanner.tagAt = this.#open.at;
    return fail(`This "${this.#open.name}" has no "${enders.at(-1)}".`);
  }
}
