import { suggest } from '../../../tree/nearest.js';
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
}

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
      tokens.open();
      if (scanner.opening === 'print') body.push({ kind: 'print', value: parseTuple(tokens), at });
      else if (enders.includes(tokens.text)) return body;
      else body.push(this.#tag(at, enders));
      tokens.expectEnd();
    }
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
