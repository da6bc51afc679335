import { profileOf } from '../tokens/profiles.js';
import { indentAt, isMark, lineStart, partners, type Token } from '../tokens/token.js';
import { cssParser, parseScript, pythonParser } from './parsers.js';

export interface Fault {
  message: string;
  offset: number;
  /** The parser gave up here, so that the number of faults says nothing. */
  isFatal?: boolean;
}

/** What is wrong with a text as code. A language without a parser has only its brackets checked. */
export function syntaxFaults(path: string, text: string, tokens: () => Token[]): Fault[] {
  const { name, language } = profileOf(path);
  try {
    if (name === 'script') return scriptFaults(path, text);
    if (name === 'python') return [...pythonFaults(text), ...indentFaults(text, tokens())];
    if (/\.(?:ba)?sh$/i.test(path)) return emptyShellBlocks(text);
    if (/\.p?css$/i.test(path)) return cssFaults(text);
    if (/\.(?:vue|svelte)$/i.test(path)) return componentFaults(text);
  } catch (error) {
    if (error instanceof RangeError) return [{ message: 'The code is nested too deeply.', offset: 0, isFatal: true }];
    throw error;
  }
  return language || name === 'css' ? bracketFaults(tokens()) : [];
}

function scriptFaults(path: string, text: string): Fault[] {
  const faultOf = (error: Error & { pos?: number }) => ({
    message: error.message.replace(/\.? \(\d+:\d+\)$/, '.'),
    offset: error.pos ?? 0,
  });
  try {
    return (parseScript(path, text).errors ?? []).map(faultOf);
  } catch (error) {
    if (error instanceof SyntaxError) return [{ ...faultOf(error), isFatal: true }];
    throw error;
  }
}

function componentFaults(text: string): Fault[] {
  return [...text.matchAll(/^(<script\b[^>]*>)([\s\S]*?)<\/script>/gm)].flatMap(
    ({ 1: tag = '', 2: script = '', index }) =>
      scriptFaults(/lang=["']ts/.test(tag) ? 'script.ts' : 'script.js', script).map((fault) => ({
        ...fault,
        offset: index + tag.length + fault.offset,
      })),
  );
}

function pythonFaults(text: string): Fault[] {
  const faults: Fault[] = [];
  const cursor = pythonParser().parser.parse(text).cursor();
  do {
    if (cursor.type.isError) faults.push({ message: 'This is not valid Python.', offset: cursor.from });
  } while (cursor.next());
  return faults;
}

/** The grammar reads past an indentation that Python refuses. */
function indentFaults(text: string, tokens: Token[]): Fault[] {
  const code = tokens.filter((token) => token.kind !== 'comment');
  const faults: Fault[] = [];
  const open = [''];
  code.forEach(({ kind, start }, index) => {
    if (kind !== 'break' || lineStart(text, start) + indentAt(text, start).length < start) return;
    const [indent, above] = [indentAt(text, start), open.at(-1) as string];
    const fits = isMark(code[index - 1], ':') ? indent.startsWith(above) && indent !== above : open.includes(indent);
    if (!fits) faults.push({ message: 'The indentation does not fit the lines above.', offset: start });
    while (open.length > 0 && (open.at(-1) as string).length >= indent.length) open.pop();
    open.push(indent);
  });
  return faults;
}

function emptyShellBlocks(text: string): Fault[] {
  const found = text.matchAll(
    /(?:\b(?:then|do|else)|\) *\{)[ \t]*\n(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:(?:fi|done|else|elif)\b|\})/g,
  );
  return [...found].map(({ index }) => ({ message: 'A block of the shell cannot be empty.', offset: index }));
}

function cssFaults(text: string): Fault[] {
  const parse = cssParser();
  try {
    // Without `prev`, it would read the source map that a comment names.
    parse(text, { map: { prev: false } });
    return [];
  } catch (error) {
    const { reason, input } = error as import('postcss').CssSyntaxError;
    if (reason === undefined) throw error;
    return [{ message: `${reason}.`, offset: input?.offset ?? 0, isFatal: true }];
  }
}

function bracketFaults(tokens: Token[]): Fault[] {
  const partner = partners(tokens);
  return tokens
    .filter((token, index) => partner[index] === -1 && isMark(token, '()[]{}'))
    .map(({ key, start }) => ({ message: `The bracket ${key} has no partner.`, offset: start }));
}
