import { suggest } from '../../tree/nearest.js';

/** `line` counts from 1. */
export type Command = BlockCommand | SetCommand | SkipCommand;

export interface BlockCommand {
  verb: 'pick' | 'drop';
  line: number;
  ref: string;
}

export interface SetCommand {
  verb: 'set';
  line: number;
  key: string;
  /** As typed, with its quotes. */
  value: string;
}

export interface SkipCommand {
  verb: 'skip';
  line: number;
  path: string;
}

/** Without a line, it concerns the whole file. */
export interface Mistake {
  line?: number;
  message: string;
}

const VERBS = new Map<string, Command['verb']>([
  ['pick', 'pick'],
  ['p', 'pick'],
  ['drop', 'drop'],
  ['d', 'drop'],
  ['set', 'set'],
  ['s', 'set'],
  ['skip', 'skip'],
]);

export const BAD_STRING =
  'This is not a valid JSON string. Between the quotes, write \\" for a quote and \\\\ for a backslash.';

/** The commands of a review file, as far as they can be told without the catalog. */
export function parseReviewFile(text: string): { commands: Command[]; mistakes: Mistake[] } {
  const commands: Command[] = [];
  const mistakes: Mistake[] = [];
  for (const [index, source] of text.split('\n').entries()) {
    const content = source.trim();
    if (content === '' || content.startsWith('#')) continue;
    const parsed = parseLine(content, index + 1);
    if (typeof parsed === 'string') mistakes.push({ line: index + 1, message: parsed });
    else for (const command of parsed) commands.push(command);
  }
  return { commands, mistakes };
}

/** The text that a value stands for, or `undefined` for a broken JSON string. */
export function unquote(value: string): string | undefined {
  if (!value.startsWith('"')) return value;
  // Prose may open with a quotation: "Hello" said the owl
  if (!value.endsWith('"') && value.includes('"', 1)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return undefined;
  }
}

function parseLine(content: string, line: number): Command[] | string {
  const [word = ''] = content.split(/\s/, 1);
  const rest = content.slice(word.length).trim();
  const verb = VERBS.get(word.toLowerCase());
  if (verb === 'pick' || verb === 'drop') return parseBlocks(verb, rest, line);
  if (verb === 'set') return parseSet(rest, line);
  if (verb === 'skip') {
    const path = unquote(rest);
    if (path === undefined) return BAD_STRING;
    return path === '' ? 'Name a file or folder: skip PATH' : [{ verb, line, path }];
  }
  if (content.includes('=')) return 'An answer is written: set KEY = VALUE';
  return `${JSON.stringify(word.slice(0, 40))} is not a command. ${suggest(word, ['pick', 'drop', 'set', 'skip'])}`;
}

function parseBlocks(verb: BlockCommand['verb'], rest: string, line: number): Command[] | string {
  const [words = ''] = rest.split('#', 1);
  const [id, ...names] = words.split(/\s+/).filter(Boolean);
  if (id === undefined) return `Name a block: ${verb} BLOCK`;
  if (names.length === 0) return [{ verb, line, ref: id }];
  return names.map((name) => ({ verb, line, ref: `${id.replace(/:$/, '')}:${name}` }));
}

function parseSet(rest: string, line: number): Command[] | string {
  const quotedKey = /^"(?:[^"\\]|\\.)*"/.exec(rest)?.[0] ?? '';
  const equals = rest.indexOf('=', quotedKey.length);
  if (equals <= 0) return 'An answer is written: set KEY = VALUE';
  const key = unquote(rest.slice(0, equals).trim());
  return key === undefined ? BAD_STRING : [{ verb: 'set', line, key, value: rest.slice(equals + 1).trim() }];
}
