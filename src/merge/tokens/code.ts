import { addComment, addWrappedComment } from './comments.js';
import { type Cursor, readElement } from './jsx.js';
import type { Language } from './language.js';
import { withoutOptional } from './optional.js';
import { addString } from './strings.js';
import { addVerbatim, breakAt, depthCounter, indentAt, isMark, matchAt, type Token } from './token.js';

const SPACE = /(?:\s|\\\r?\n)+/y;
const WORD = /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/uy;
const NUMBER = /0[xX]\w+|(?:\d[\d_]*(?:\.(?![.a-zA-Z_])|\.(?=[eE][-+]?\d))?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?\w*/y;
const MARK = /\.\.\.|[=!]==|[-=]>|::|\?\.(?!\d)|\+\+|--|(?:<<|\*\*|\/\/|&&|\|\||\?\?|[-+*/%&|^<>=!:])=?|[\s\S]/uy;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/y;
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)/y;
const COMPOUND = /(?:async|def|class|if|elif|else|for|while|with|try|except|finally)\b/y;
const BEFORE_VALUE = /^(?:return|typeof|case|default|in|of|else|do|yield|await|void|throw)$/;

/** The tokens of a text in a programming language. */
export function scanCode(text: string, language: Language): Token[] {
  const cursor: Cursor = { text, at: 0, tokens: [], failures: 0 };
  readCode(cursor, language, false);
  return withoutOptional(cursor.tokens, text, language);
}

/** Reads to the end of the text, or if `nested` up to the brace that closes an expression in a string or in JSX. */
function readCode(cursor: Cursor, language: Language, nested: boolean): void {
  const { text, tokens } = cursor;
  const depthOf = depthCounter();
  const brackets: string[] = [];
  let last: Token | undefined;
  let startsLine = !nested;
  let inDirective = false;
  let depth = 0;
  let opensBlock = false;
  const add = (piece: string, kind: Token['kind'], key = piece) => {
    tokens.push({ start: cursor.at, end: cursor.at + piece.length, key, kind });
    cursor.at += piece.length;
  };
  const readInner = () => readCode(cursor, language, true);

  for (;;) {
    const space = matchAt(SPACE, text, cursor.at);
    if (/(?<!\\\r?)\n/.test(space)) startsLine = true;
    cursor.at += space.length;
    const char = text[cursor.at];
    if (char === undefined || (nested && char === '}' && brackets.length === 0)) return;
    const comment = matchAt(language.comment, text, cursor.at);
    if (comment) {
      (language.rewraps ? addWrappedComment : addComment)(tokens, comment, cursor.at);
      cursor.at += comment.length;
      continue;
    }

    if (startsLine) {
      const opensDirective = language.directives === true && char === '#';
      if (language.lines === 'indent') {
        if (brackets.length === 0) {
          depth = depthOf(indentAt(text, cursor.at).length);
          tokens.push(breakAt(cursor.at, depth));
          opensBlock = matchAt(COMPOUND, text, cursor.at) !== '';
        }
      } else if (language.lines ? (brackets.at(-1) ?? '{') === '{' : inDirective && !opensDirective) {
        tokens.push(breakAt(cursor.at));
      }
      inDirective = opensDirective;
      startsLine = false;
    } else if (language.lines === 'indent' && brackets.length === 0 && isMark(last, opensBlock ? ':' : ';')) {
      // A formatter puts what follows on a line of its own.
      tokens.push(breakAt(cursor.at, opensBlock ? ++depth : depth));
      opensBlock = false;
    }
    if (language.family !== 'script' || !readScript(char)) readPlain();
    last = tokens.at(-1);
  }

  function readPlain(): void {
    const string = matchAt(language.string, text, cursor.at);
    const word = string ? '' : matchAt(WORD, text, cursor.at);
    const number = string || word ? '' : matchAt(NUMBER, text, cursor.at);
    if (string) {
      addString(tokens, text, cursor.at, string, language);
      cursor.at += string.length;
    } else if (word) {
      // `#define F(x)` takes an argument, and `#define F (x)` does not.
      const takesArguments = inDirective && last?.key === 'define' && text[cursor.at + word.length] === '(';
      add(word, 'word', takesArguments ? `${word}(` : word);
    } else if (number) {
      add(number, 'word', numberKey(number, language));
    } else {
      // Elsewhere `>>` may close two lists of type arguments.
      const shifts = language.family === 'python' && text.startsWith('>>', cursor.at);
      const mark = shifts ? '>>' : matchAt(MARK, text, cursor.at);
      add(mark, 'mark');
      if (isMark(tokens.at(-1), '([{')) brackets.push(mark);
      else if (isMark(tokens.at(-1), ')]}')) brackets.pop();
    }
  }

  /** Reads a template literal, a regular expression or a JSX element, if one starts here. */
  function readScript(char: string): boolean {
    if (char === '`') {
      const from = cursor.at;
      for (let piece = matchAt(TEMPLATE_TEXT, text, from); piece; piece = matchAt(TEMPLATE_TEXT, text, cursor.at)) {
        addVerbatim(tokens, piece, cursor.at);
        cursor.at += piece.length;
        if (piece.endsWith('`')) break;
        readInner();
      }
      return cursor.at > from;
    }
    if (char !== '/' && char !== '<') return false;
    if (last && !(last.kind === 'mark' ? !/^(?:[)\]}]|\+\+|--)$/.test(last.key) : BEFORE_VALUE.test(last.key))) {
      return false;
    }
    if (char === '<') return language.jsx === true && readElement(cursor, readInner);
    const regex = matchAt(REGEX, text, cursor.at);
    if (regex) add(regex, 'word');
    return regex !== '';
  }
}

/** Formatters change the case of a number, and the zeros around its point. */
function numberKey(number: string, { family }: Language): string {
  if (!family) return number;
  const plain = number
    .toLowerCase()
    .replace(/^\./, '0.')
    .replace(/(\.\d*?)0*(?=e|$)/, '$1')
    .replace('e+', 'e');
  return family === 'script' ? plain.replace(/\.(?=e|$)/, '') : plain;
}
