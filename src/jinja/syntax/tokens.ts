import { limits } from '../../limits.js';
import { fail } from '../budget.js';
import { lazyPattern, skipSpace } from '../python/characters.js';
import type { Scanner } from './scanner.js';

const asciiName = /[A-Za-z_]\w*(?![\w\x80-\uffff])/y;
const anyName = lazyPattern('[\\p{XID_Start}_]\\p{XID_Continue}*', 'uy');
const float = /(?<!\.)\d+(?:_\d+)*(?:(?:\.\d+(?:_\d+)*)?e[+-]?\d+(?:_\d+)*|\.\d+(?:_\d+)*)/iy;
const integer = /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*/iy;
const operator = /\/\/|\*\*|[=!<>]=|[-+/*%~[\](){}<>=.:|,;]/y;

/** The tokens inside one tag, read one at a time. */
export class Tokens {
  type: 'name' | 'number' | 'string' | 'operator' | 'end' = 'end';
  /** As written: a string has its quotes, so it never equals a name or an operator. Empty at the tag's end. */
  text = '';
  /** Where the current token starts. */
  at = 0;
  #brackets = 0;
  #depth = 0;

  /** Without a scanner's open tag, the tokens run to the end of the text. */
  constructor(readonly scanner: Scanner) {}

  /** Reads the first token of the tag that the scanner has opened. */
  open(): void {
    this.#brackets = 0;
    this.#read();
  }

  /** Returns the current token's text, and moves on. */
  take(): string {
    const { text } = this;
    if (this.type !== 'end') this.#read();
    return text;
  }

  is(text: string): boolean {
    return this.text === text;
  }

  skip(text: string): boolean {
    if (this.text !== text) return false;
    this.#read();
    return true;
  }

  expect(text: string): void {
    if (!this.skip(text)) this.unexpected(`"${text}"`);
  }

  name(): string {
    return this.type === 'name' ? this.take() : this.unexpected('a name');
  }

  expectEnd(): void {
    if (this.type !== 'end') this.unexpected('the end of the tag');
  }

  /** Whether the token after the current one is `=`. */
  beforeAssignment(): boolean {
    const { text, at } = this.scanner;
    const next = skipSpace(text, at);
    return text[next] === '=' && text[next + 1] !== '=';
  }

  unexpected(wanted: string): never {
    const found = this.type === 'end' ? 'the end of the tag' : `"${this.text.slice(0, 40)}"`;
    return fail(`Expected ${wanted}, but found ${found}.`, this.#hint());
  }

  enter(): void {
    if (++this.#depth > limits.nesting) fail(`This is nested more than ${limits.nesting} levels deep.`);
  }

  leave<T>(result: T): T {
    this.#depth--;
    return result;
  }

  #hint(): string | undefined {
    return this.scanner.opening === 'print' ? 'If this is plain text, put it in a raw block.' : undefined;
  }

  #read(): void {
    const { scanner } = this;
    const { text, opening } = scanner;
    const at = skipSpace(text, scanner.at);
    this.at = at;
    if (opening ? this.#brackets === 0 && scanner.closes(scanner.at, at) : at === text.length) {
      this.type = 'end';
      this.text = '';
      return;
    }
    const first = text[at];
    if (first === undefined) {
      this.at = scanner.tagAt;
      fail('This tag is never closed.', this.#hint());
    }
    if (first === '"' || first === "'") this.#string(first);
    else if (first >= '0' && first <= '9') this.#match('number', float) || this.#match('number', integer);
    else if (this.#match('name', asciiName)) return;
    else if (this.#match('operator', operator)) {
      if (first === '(' || first === '[' || first === '{') this.#brackets++;
      else if (first === ')' || first === ']' || first === '}') this.#brackets--;
    } else if (!this.#match('name', anyName())) fail(`The character "${first}" has no meaning here.`, this.#hint());
  }

  #match(type: Tokens['type'], pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.scanner.text)) return false;
    this.#accept(type, pattern.lastIndex);
    return true;
  }

  #string(quote: string): void {
    const { text } = this.scanner;
    let end = this.at + 1;
    while (end < text.length && text[end] !== quote) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) fail('This string is never closed.', this.#hint());
    this.#accept('string', end + 1);
  }

  #accept(type: Tokens['type'], end: number): void {
    this.type = type;
    this.text = this.scanner.text.slice(this.at, end);
    this.scanner.at = end;
  }
}
