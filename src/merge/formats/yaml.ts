import type { Document, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import { type Data, isDataMap } from '../../tree/data.js';
import { checkDepth, type GroupOutline, Malformed, type Outline, type Part } from '../syntax/outline.js';
import { type Format, indentUnit, WIDTH, type Writer } from './format.js';
import { yamlLibrary } from './libraries.js';

export const yaml: Format = {
  name: 'YAML',
  comment: /#[^\n]*/y,
  repeatableKey: '<<',
  outline(source) {
    // The library's own check for repeated keys takes quadratic time.
    const options = { keepSourceTokens: true, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const;
    const documents = yamlLibrary().parseAllDocuments(source, options);
    const [error] = 'empty' in documents ? documents.errors : documents.flatMap((document) => document.errors);
    if (error) throw new Malformed(error.message.replace(/\.?$/, '.'), error.pos[0]);
    const values = documents.map((document) => documentOutline(document, source));
    if (values.length <= 1) return values[0] ?? { kind: 'map', parts: [] };
    return { kind: 'list', parts: values.map((value) => ({ path: [], value })) };
  },
  writer,
};

function documentOutline(document: Document.Parsed, source: string): Outline {
  const { isAlias, isMap, isScalar } = yamlLibrary();
  const anchors = new Set<string>();
  const trimmedEnd = (node: ParsedNode) => {
    let end = node.range[1];
    while (end > node.range[0] && /\s/.test(source[end - 1] as string)) end--;
    return end;
  };
  const hasProperties = (node: ParsedNode) => Boolean(node.anchor ?? node.tag);

  function outlineOf(node: ParsedNode | null, start: number, depth: number): Outline {
    checkDepth(depth, start);
    if (!node || (isScalar(node) && node.range[0] === node.range[1] && !hasProperties(node))) {
      return { kind: 'scalar', end: start, data: null, meaning: 'null' };
    }
    if (node.anchor) anchors.add(node.anchor);
    if (isAlias(node) && !anchors.has(node.source)) {
      throw new Malformed(`The alias *${node.source} has no anchor above it.`, node.range[0]);
    }
    if (!isAlias(node) && !isScalar(node)) {
      const parts = isMap(node) ? mapParts(node, depth) : listParts(node, depth);
      const group = parts && groupOutline(node, parts);
      if (group) return group;
    }
    // Aliases and rare forms, such as complex keys, are single values that mean their own text.
    const end = trimmedEnd(node);
    const text = source.slice(node.range[0], end);
    const value = isScalar(node) ? node.value : text;
    const data = value === null || ['string', 'number', 'boolean'].includes(typeof value) ? (value as Data) : text;
    const properties = (node.tag ? `!<${node.tag}>` : '') + (node.anchor ? `&${node.anchor} ` : '');
    const meaning = properties + (isScalar(node) && typeof value === 'string' ? JSON.stringify(value) : text);
    return { kind: 'scalar', end, data, meaning, indented: true };
  }

  function groupOutline(node: YAMLMap.Parsed | YAMLSeq.Parsed, parts: Part[]): GroupOutline | undefined {
    const kind = isMap(node) ? 'map' : 'list';
    const [start, end] = node.range;
    if (node.flow) {
      const bracketed = node.srcToken?.type === 'flow-collection';
      return bracketed ? { kind, parts, inner: start + 1, bracket: end - 1 } : undefined;
    }
    const column = start - source.lastIndexOf('\n', start) - 1;
    return { kind, parts, trailer: column > 0 ? commentsIndentedBy(column) : undefined };
  }

  function mapParts(map: YAMLMap.Parsed, depth: number): Part[] | undefined {
    const parts = map.items.map(({ key, value }): Part | undefined => {
      const colon = /[ \t]*:/y;
      colon.lastIndex = key.range[1];
      const plain = colon.test(source) && isScalar(key) && !hasProperties(key) && key.range[0] < key.range[1];
      if (!plain) outlineOf(key, key.range[0], depth + 1);
      const outline = outlineOf(value, colon.lastIndex, depth + 1);
      return plain ? { path: [key.source], head: [key.range[0], colon.lastIndex], value: outline } : undefined;
    });
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }

  function listParts(list: YAMLSeq.Parsed, depth: number): Part[] | undefined {
    const tokens = list.srcToken?.type === 'block-seq' ? list.srcToken.items.flatMap((item) => item.start) : [];
    const dashes = tokens.filter((token) => token.type === 'seq-item-ind');
    const parts = list.items.map((item, index): Part => {
      const dash = dashes[index]?.offset;
      const head: [number, number] = dash === undefined ? [item.range[0], item.range[0]] : [dash, dash + 1];
      return { path: [], head, value: outlineOf(item, head[1], depth + 1) };
    });
    return list.flow && list.items.some(hasProperties) ? undefined : parts;
  }

  const [start] = document.range;
  const inner = document.directives.docStart && source.startsWith('---', start) ? start + 3 : undefined;
  const outline = outlineOf(document.contents, inner ?? start, 0);
  if (outline.kind === 'scalar') return outline.meaning === 'null' ? { kind: 'map', parts: [], inner } : outline;
  return { inner, ...outline };
}

const trailers = new Map<number, RegExp>();

function commentsIndentedBy(column: number): RegExp {
  const pattern = trailers.get(column) ?? new RegExp(`(?:\\n {${column},}#[^\\n]*)+`, 'y');
  trailers.set(column, pattern);
  return pattern;
}

function writer(text: string): Writer {
  const unit = indentUnit(text.replace(/^ *- .*\n(?: +[^\s-].*\n)*/gm, ''), '  ');
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const options = {
    indent: unit.length,
    indentSeq: !/^( *)[^\s#-].*:\n\1- /m.test(text),
    singleQuote: count(/[:-] '/g) > count(/[:-] "/g) ? true : null,
    lineWidth: 0,
    aliasDuplicateObjects: false,
    // Many readers still take `no` for false and `22:22` for a number.
    compat: 'yaml-1.1',
  } as const;
  const block = (data: Data, indent: string) =>
    yamlLibrary()
      .stringify(data, options)
      .replace(/\n$/, '')
      .replace(/\n(?=[^\n])/g, `\n${indent}`);
  const flow = (data: Data): string => {
    if (Array.isArray(data)) return `[${data.map(flow).join(', ')}]`;
    if (isDataMap(data)) {
      const members = Object.entries(data).map(([key, value]) => `${flow(key)}: ${flow(value)}`);
      return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
    }
    return typeof data === 'string' && /[\n,[\]{}]/.test(data) ? JSON.stringify(data) : block(data, '');
  };

  return {
    unit,
    breaks: (_, width) => width > WIDTH,
    value(data, { group, indent }) {
      if (!group) return block(data, '');
      if (group.commas) return (group.kind === 'map' ? ' ' : '') + flow(data);
      return group.kind === 'map' ? block({ k: data }, indent).slice(2) : block([data], indent).slice(1);
    },
    entry([key], data, { group, indent }) {
      if (group?.commas) return { text: (key === undefined ? '' : `${flow(key)}: `) + flow(data) };
      return { text: block(key === undefined ? [data] : { [key]: data }, indent) };
    },
  };
}
