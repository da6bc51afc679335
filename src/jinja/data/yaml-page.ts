import { checkLength, spend } from '../budget.js';
import { lengthOf } from '../python/characters.js';

/** The text of a YAML document as it grows, with the column that decides where lines fold. */
export class YamlPage {
  text = '';
  column = 0;
  /** Whether the line holds only indentation and the marks `-`, `?` and `:`, so that a collection may start on it. */
  #isMargin = true;
  #afterSpace = true;

  constructor(readonly width: number) {}

  get isFull(): boolean {
    return this.column > this.width;
  }

  write(text: string): void {
    spend(0.5 + text.length / 64);
    checkLength(this.text.length + text.length);
    this.text += text;
    this.column += lengthOf(text);
    this.#isMargin = this.#afterSpace = false;
  }

  /** Writes text with a space before it, unless one is there. */
  word(text: string): void {
    this.write(this.#afterSpace ? text : ` ${text}`);
  }

  bracket(text: string): void {
    this.word(text);
    this.#afterSpace = true;
  }

  mark(text: string): void {
    const wasMargin = this.#isMargin;
    this.word(text);
    this.#isMargin = wasMargin;
  }

  lineBreak(text = '\n'): void {
    this.write(text);
    this.column = 0;
    this.#isMargin = this.#afterSpace = true;
  }

  /** Moves to the column `indent`, on a new line unless this one has room and no content yet. */
  indent(indent: number): void {
    if (!this.#isMargin || this.column > indent || (this.column === indent && !this.#afterSpace)) this.lineBreak();
    this.write(' '.repeat(indent - this.column));
    this.#isMargin = this.#afterSpace = true;
  }
}
