/** What the scanner of code has to know of a language. Patterns are sticky. */
export interface Language {
  comment: RegExp;
  string: RegExp;
  /** `'a'` and `"a"` are one string. */
  eitherQuote?: boolean;
  /** What a line break outside brackets does: it ends a statement, and its indentation may count too. */
  lines?: 'end' | 'indent';
  /** A line that starts with `#` is a directive, and ends at its line break. */
  directives?: boolean;
  /** Its formatter wraps comments. */
  rewraps?: boolean;
  /** Strings that follow each other are one. */
  joinsStrings?: boolean;
  /** `(a,)` is not `(a)`. */
  tuples?: boolean;
  /** Turns on what only this family has, such as optional semicolons. */
  family?: 'script' | 'python';
  jsx?: boolean;
}

const SLASHES = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
const QUOTED = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const TRIPLE = String.raw`"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''`;
const sticky = (...choices: string[]) => new RegExp(choices.join('|'), 'y');

export const json: Language = { comment: SLASHES, string: sticky(QUOTED), eitherQuote: true };
export const typescript: Language = { ...json, family: 'script' };
export const jsx: Language = { ...typescript, jsx: true };

export const python: Language = {
  comment: /#[^\n]*/y,
  string: sticky(`[rRbBuUfFtT]{0,2}(?:${TRIPLE}|${QUOTED})`),
  eitherQuote: true,
  joinsStrings: true,
  lines: 'indent',
  tuples: true,
  family: 'python',
};

export const c: Language = {
  comment: SLASHES,
  string: sticky(String.raw`(?:u8|[uUL])?R"(\w*)\([^]*?\)\1"`, `(?:u8|[uUL])?(?:${QUOTED})`),
  directives: true,
  rewraps: true,
  joinsStrings: true,
};

/** Also C#, Dart and others with text blocks. */
export const java: Language = {
  comment: SLASHES,
  string: sticky(TRIPLE, String.raw`\$?@\$?"(?:[^"]|"")*"`, QUOTED),
  directives: true,
  rewraps: true,
};

export const rust: Language = {
  comment: SLASHES,
  string: sticky(`b?r(#*)"[^]*?"\\1`, String.raw`b?"(?:[^"\\]|\\[^])*"`, String.raw`b?'(?:[^'\\\n]|\\.[^'\n]*)'`),
  tuples: true,
};

/** Also Kotlin, Swift and others in which a line break ends a statement. */
export const go: Language = { comment: SLASHES, string: sticky(TRIPLE, QUOTED, '`[^`]*`'), lines: 'end' };
