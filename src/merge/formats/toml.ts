import type { AST } from 'toml-eslint-parser';
import { type Data, type DataMap, isDataMap } from '../../tree/data.js';
import type { Group } from '../syntax/nodes.js';
import { checkDepth, type GroupOutline, Malformed, type Outline, type Part } from '../syntax/outline.js';
import { type Folding, type Format, indentUnit, WIDTH, type Writer } from './format.js';
import { SECTION_TRAILER } from './ini.js';
import { tomlLibrary } from './libraries.js';

/** Lock files are long lists of `[[tables]]`. */
const folding: Folding = {
  depthOf: (line) => (line.startsWith('[[') ? 0 : undefined),
  startsEntry: (line) => /^\[\[[\w-]+\]\]$/.test(line.trimEnd()),
  frameOf: (line) => /^([\w-]+ = )(?:"[^"\\]*"|\d+|true|false)\n/.exec(line)?.[1],
  isWhole: (run) => !/"""|'''/.test(run),
  standIn: (line, name) => `${line}name = "${name}"\n`,
};

export const toml: Format = {
  name: 'TOML',
  quotes: 'required',
  folding,
  comment: /#[^\n]*/y,
  outline(source) {
    const root: GroupOutline = { kind: 'map', parts: [] };
    // The root and the open `[[elements]]`: the tables that a header can fall under.
    const hosts = [{ at: [] as (string | number)[], outline: root }];
    for (const node of parse(source).body[0].body) {
      if (node.type === 'TOMLKeyValue') {
        root.parts.push(pair(node, source, 0));
        continue;
      }
      const at = node.resolvedKey;
      checkDepth(at.length, node.range[0]);
      while (hosts.at(-1)?.at.some((key, index) => key !== at[index])) hosts.pop();
      const host = hosts.at(-1) as (typeof hosts)[0];
      const path = at.slice(host.at.length, node.kind === 'array' ? -1 : undefined).map(String);
      const parts = node.body.map((each) => pair(each, source, at.length));
      const value: GroupOutline = { kind: 'map', parts, trailer: SECTION_TRAILER };
      const headEnd = source.indexOf(']', node.key.range[1]) + (node.kind === 'array' ? 2 : 1);
      const table: Part = { path, head: [node.range[0], headEnd], value, section: true };
      if (node.kind === 'array') {
        runFor(host.outline, path).parts.push({ ...table, path: [] });
        hosts.push({ at, outline: value });
      } else {
        host.outline.parts.push(table);
      }
    }
    return root;
  },
  writer,
};

function parse(source: string): AST.TOMLProgram {
  const { parseTOML, ParseError } = tomlLibrary();
  try {
    return parseTOML(source, { tomlVersion: '1.1' });
  } catch (error) {
    if (error instanceof ParseError) throw new Malformed(error.message.replace(/\.?$/, '.'), error.index);
    throw error;
  }
}

/** The list that neighbouring `[[tables]]` of one name make up. */
function runFor(host: GroupOutline, path: string[]): GroupOutline {
  const last = host.parts.at(-1);
  if (last?.section && last.value.kind === 'list' && last.path.join('\0') === path.join('\0')) return last.value;
  const value: GroupOutline = { kind: 'list', parts: [] };
  host.parts.push({ path, value, section: true });
  return value;
}

function pair({ key, value, range }: AST.TOMLKeyValue, source: string, depth: number): Part {
  checkDepth(depth + key.keys.length, range[0]);
  return {
    path: key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value)),
    head: [range[0], source.indexOf('=', key.range[1]) + 1],
    value: outlineOf(value, source, depth + 1),
  };
}

function outlineOf(node: AST.TOMLContentNode, source: string, depth: number): Outline {
  const [start, end] = node.range;
  checkDepth(depth, start);
  if (node.type === 'TOMLValue') {
    const text = source.slice(start, end);
    const data = node.value instanceof Date ? text : node.value;
    return { kind: 'scalar', end, data, meaning: node.kind === 'string' ? JSON.stringify(data) : text };
  }
  const brackets = { inner: start + 1, bracket: end - 1 };
  if (node.type === 'TOMLInlineTable') {
    return { kind: 'map', parts: node.body.map((each) => pair(each, source, depth)), ...brackets };
  }
  const parts = node.elements.map(
    (each): Part => ({ path: [], head: [each.range[0], each.range[0]], value: outlineOf(each, source, depth + 1) }),
  );
  return { kind: 'list', parts, ...brackets };
}

const quoted = (text: string) => JSON.stringify(text).replaceAll('\x7f', '\\u007f');
const dotted = (path: string[]) => path.map((key) => (/^[\w-]+$/.test(key) ? key : quoted(key))).join('.');
const holdsNull = (data: Data): boolean =>
  data === null || (typeof data === 'object' && Object.values(data).some(holdsNull));

function oneLine(data: Data): string {
  if (Array.isArray(data)) return `[${data.map(oneLine).join(', ')}]`;
  if (!isDataMap(data)) return typeof data === 'string' ? quoted(data) : String(data);
  const members = Object.entries(data).map(([key, value]) => `${dotted([key])} = ${oneLine(value)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** Whether data gets a header. By custom a dependency's details and a project's people stay on their key's line. */
function isTable(path: string[], data: Data): boolean {
  if (/dependencies$|^sources$/.test(path.at(-2) ?? '')) return false;
  if (path.at(-2) === 'project' && /^(authors|maintainers|license|readme)$/.test(path.at(-1) as string)) return false;
  return isDataMap(data) || (Array.isArray(data) && data.length > 0 && data.every(isDataMap));
}

function hasDottedKey(group: Group, [first]: string[]): boolean {
  return group.entries.some((entry) => !entry.section && entry.path[0] === first);
}

function writer(text: string): Writer {
  const unit = indentUnit(text, '    ');
  const value = (data: Data, indent: string, used: number) => {
    if (!Array.isArray(data) || data.length === 0 || used + oneLine(data).length <= WIDTH) return oneLine(data);
    return `[\n${data.map((item) => `${indent}${unit}${oneLine(item)},\n`).join('')}${indent}]`;
  };
  const line = (path: string[], data: Data, indent = '') => {
    const head = path.length > 0 ? `${dotted(path)} = ` : '';
    return head + value(data, indent, indent.length + head.length);
  };
  const tables = (path: string[], data: Data, element = false): string[] => {
    if (Array.isArray(data)) return data.flatMap((item) => tables(path, item, true));
    const members = Object.entries(data as DataMap);
    const below = members.flatMap(([key, each]) => (isTable([...path, key], each) ? tables([...path, key], each) : []));
    const lines = members
      .filter(([key, each]) => !isTable([...path, key], each))
      .map(([key, each]) => line([key], each));
    const header = element ? `[[${dotted(path)}]]` : `[${dotted(path)}]`;
    return element || lines.length > 0 || below.length === 0 ? [[header, ...lines].join('\n'), ...below] : below;
  };

  return {
    unit,
    stored: (data) => (isDataMap(data) && !holdsNull(data) ? data : undefined),
    breaks: (group, width) => group.kind === 'list' && width > WIDTH,
    value: (data, { group, indent, inline, used }) =>
      (group?.kind === 'map' ? ' ' : '') + (inline ? oneLine(data) : value(data, indent, used + 1)),
    wantsSection: (section, path, data) =>
      !hasDottedKey(section.value as Group, path) && (path.length > 1 || isTable([...section.path, ...path], data)),
    entry(path, data, { group, keys, indent, inline }) {
      const whole = [...keys, ...path];
      const sections = (texts: string[]) => ({ text: texts.join('\n\n'), section: true });
      if (inline) return { text: (path.length > 0 ? `${dotted(path)} = ` : '') + oneLine(data) };
      if (group && (group.commas || hasDottedKey(group, path))) return { text: line(path, data, indent) };
      if (path.length === 0) return sections(isDataMap(data) ? tables(whole, data, true) : [oneLine(data)]);
      if (isTable(whole, data)) return sections(tables(whole, data));
      if (path.length === 1) return { text: line(path, data, indent) };
      return sections(tables(whole.slice(0, -1), { [path.at(-1) as string]: data }));
    },
  };
}
