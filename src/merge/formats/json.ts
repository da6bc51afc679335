import { type Node as JsonNode, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Data, isDataMap } from '../../tree/data.js';
import { checkDepth, Malformed, type Outline, type Part } from '../syntax/outline.js';
import { type Folding, type Format, indentOf, indentUnit, WIDTH, type Writer, widthOf } from './format.js';

export interface JsonFlavour {
  /** Comments and trailing commas are allowed. */
  comments: boolean;
  /** It is written as npm writes it: every list on several lines, and dependencies sorted. */
  npm: boolean;
}

const MESSAGES: Record<string, string> = {
  InvalidCommentToken: 'This kind of JSON file cannot hold comments.',
  PropertyNameExpected: 'A key in double quotes is expected here. Is there a comma too many?',
  ValueExpected: 'A value is expected here. Is there a comma too many?',
  ColonExpected: 'A colon is missing.',
  CommaExpected: 'A comma is missing.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more text after the end of the data.',
  UnexpectedEndOfString: 'A closing quote is missing.',
  UnexpectedEndOfComment: 'A comment is not closed.',
  InvalidEscapeCharacter: 'A backslash in a string must be doubled.',
  InvalidCharacter: 'A string cannot hold a tab or another control character.',
};

export function json(flavour: JsonFlavour): Format {
  return {
    name: 'JSON',
    comment: /\/\/[^\n]*|\/\*[\s\S]*?\*\//y,
    repeatableKey: '//',
    outline(source) {
      const { root, fault } = parse(source, true);
      if (fault) throw fault;
      return root ? outlineOf(root, source, 0) : { kind: 'scalar', end: 0, data: null, meaning: '' };
    },
    isPlainlySound,
    folding,
    strictFault(source) {
      if (flavour.comments || isJson(source)) return undefined;
      return parse(source, false).fault ?? new Malformed('This is not valid JSON.', 0);
    },
    writer: (text) => writer(indentUnit(text, '  '), flavour.npm),
  };
}

const KEY = /^\s*"[^"\\]*(?:\\.[^"\\]*)*"\s*:/;
const PAIR = /^(\s*"[^"\\]*": *)(?:"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?|true|false|null)(,?)\n/;

const folding: Folding = {
  depthOf: (line) => (/^\s*(?:$|\/|\*)/.test(line) ? undefined : indentOf(line).length),
  startsEntry: (line) => !/^\s*[\]},]/.test(line),
  frameOf: (line) => PAIR.exec(line)?.slice(1).join(''),
  isWhole: (run) => isJsonWithComments(KEY.test(run) ? `{${run}"":0}` : `[${run}0]`),
  standIn: (line, name) => `${indentOf(line)}"${name}"${KEY.test(line) ? ': 0' : ''},\n`,
};

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function isJsonWithComments(text: string): boolean {
  return isJson(text) || !parse(text, true).fault;
}

/** Outside strings each key has one colon, so a key is repeated exactly when the data has fewer keys than that. */
function isPlainlySound(text: string): boolean {
  const countKeys = (data: Data, depth: number): number => {
    if (typeof data !== 'object' || data === null) return 0;
    checkDepth(depth + 1, 0);
    const values = Object.values(data);
    return values.reduce(
      (sum: number, value) => sum + countKeys(value, depth + 1),
      Array.isArray(data) ? 0 : values.length,
    );
  };
  try {
    return countKeys(JSON.parse(text), 0) === text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[^":]+/g, '').length;
  } catch {
    return false;
  }
}

function parse(source: string, lenient: boolean): { root?: JsonNode; fault?: Malformed } {
  const errors: ParseError[] = [];
  const options = { allowTrailingComma: lenient, disallowComments: !lenient, allowEmptyContent: lenient };
  const root = parseTree(source, errors, options);
  const [first] = errors;
  if (!first) return { root };
  if (!source.trim()) return { fault: new Malformed('A JSON file cannot be empty.', 0) };
  return {
    fault: new Malformed(MESSAGES[printParseErrorCode(first.error)] ?? 'This is not valid JSON.', first.offset),
  };
}

function outlineOf(node: JsonNode, source: string, depth: number): Outline {
  checkDepth(depth, node.offset);
  const end = node.offset + node.length;
  if (node.type !== 'object' && node.type !== 'array') {
    const meaning = node.type === 'string' ? JSON.stringify(node.value) : source.slice(node.offset, end);
    return { kind: 'scalar', end, data: node.value, meaning };
  }
  const parts = (node.children ?? []).map((child): Part => {
    const [key, value] = node.type === 'object' ? (child.children ?? []) : [undefined, child];
    return {
      path: key ? [key.value] : [],
      head: [child.offset, key ? (child.colonOffset as number) + 1 : child.offset],
      value: outlineOf(value as JsonNode, source, depth + 1),
    };
  });
  return { kind: node.type === 'object' ? 'map' : 'list', parts, inner: node.offset + 1, bracket: end - 1 };
}

function writer(unit: string, npm: boolean): Writer {
  const label = (key: string) => `${JSON.stringify(key)}: `;
  const oneLine = (data: Data): string => {
    if (Array.isArray(data)) return `[${data.map(oneLine).join(', ')}]`;
    if (!isDataMap(data) || Object.keys(data).length === 0) return JSON.stringify(data);
    const members = Object.entries(data).map(([key, value]) => label(key) + oneLine(value));
    return `{ ${members.join(', ')} }`;
  };
  const mustBreak = (data: Data): boolean => {
    if (!Array.isArray(data)) return isDataMap(data) && Object.keys(data).length > 0;
    const isMatrix = data.length > 1 && data.every((item) => Array.isArray(item) && item.length > 1);
    return (npm && data.length > 0) || isMatrix || data.some(mustBreak);
  };
  const sorts = (keys: string[]) => npm && keys.length === 1 && /dependencies$/i.test(keys[0] as string);

  const write = (data: Data, keys: string[], indent: string, used: number): string => {
    if (typeof data !== 'object' || data === null || Object.keys(data).length === 0) return JSON.stringify(data);
    if (!mustBreak(data) && used + oneLine(data).length <= WIDTH) return oneLine(data);
    const inner = indent + unit;
    const members = Object.entries(data);
    if (isDataMap(data) && sorts(keys)) members.sort(([a], [b]) => a.localeCompare(b, 'en'));
    const lines = members.map(([key, value], index) => {
      const head = inner + (Array.isArray(data) ? '' : label(key));
      return head + write(value, [...keys, key], inner, widthOf(head) + (index < members.length - 1 ? 1 : 0));
    });
    const [open, close] = Array.isArray(data) ? '[]' : '{}';
    return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
  };

  return {
    unit,
    sorts,
    breaks: (_, width) => npm || width > WIDTH,
    value(data, { group, keys, indent, inline, used }) {
      const space = group?.kind === 'map' ? ' ' : '';
      return space + (inline ? oneLine(data) : write(data, keys, indent, used + space.length));
    },
    entry(path, data, { keys, indent, inline, used }) {
      const head = path.map(label).join('');
      return { text: head + (inline ? oneLine(data) : write(data, [...keys, ...path], indent, used + head.length)) };
    },
  };
}
