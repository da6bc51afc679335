import type { Document, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import type { Data } from '../../tree/data.js';
import type { Identity } from '../syntax/nodes.js';
import { checkDepth, type GroupOutline, Malformed, type Outline, type Part } from '../syntax/outline.js';
import { type Folding, type Format, indentOf } from './format.js';
import { yamlLibrary } from './libraries.js';
import { writer } from './yaml-writer.js';

const MARKER = /^---(?=\s|$)/;
const DASH = /^ *-(?=\s|$)/;
const PAIR = /^( *(?:- )?\w[\w./-]*: +)(?:"[^"\\]*"|'[^']*'|(?!.*(?::\s| #))[\w/].*)\n/;

const folding: Folding = {
  // A list may stand at the indentation of its key.
  depthOf(line) {
    if (/^\s*(?:$|#)/.test(line)) return undefined;
    return MARKER.test(line) ? -1 : indentOf(line).length * 2 + Number(DASH.test(line));
  },
  startsEntry: (line) => MARKER.test(line) || DASH.test(line) || /^ *[\w"'/$@.][^#]*:(?:\s|$)/.test(line),
  frameOf: (line) => PAIR.exec(line)?.[1],
  isWhole: (run) => !/(?:^|[:,[{-] +|[[{,])&[^\s&]/m.test(run),
  standIn: (line, name) =>
    MARKER.test(line) ? `---\n${name}: 0\n` : indentOf(line) + (DASH.test(line) ? `- ${name}\n` : `${name}: 0\n`),
};

export const yaml: Format = {
  name: 'YAML',
  comment: /#[^\n]*/y,
  repeatableKey: '<<',
  quotes: 'optional',
  folding,
  outline(source) {
    const documents = parse(source);
    if (documents.length > 1) return streamOutline(documents, source);
    return documents[0] ? documentOutline(documents[0], source) : { kind: 'map', parts: [] };
  },
  asStream: (texts) => (texts.some(hasSeveralDocuments) ? stream : undefined),
  writer,
};

const stream: Format = { ...yaml, separator: '---', outline: (source) => streamOutline(parse(source), source) };

function hasSeveralDocuments(text: string): boolean {
  const first = text.search(/^ *[^\s#%]/m);
  return /\n---\s/.test(text.slice(first + 1));
}

function parse(source: string): Document.Parsed[] {
  // The library's own check for repeated keys takes quadratic time.
  const options = { keepSourceTokens: true, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const;
  const documents = yamlLibrary().parseAllDocuments(source, options);
  const [error] = 'empty' in documents ? documents.errors : documents.flatMap((document) => document.errors);
  if (error) throw new Malformed(error.message.replace(/\.?$/, '.'), error.pos[0]);
  return documents;
}

function streamOutline(documents: Document.Parsed[], source: string): Outline {
  const parts = documents.map((document): Part => {
    const [start] = document.range;
    const head: Part['head'] = isMarked(document, source) ? [start, start + 3] : undefined;
    return { path: [], head, value: documentOutline(document, source), identity: identityOf(document) };
  });
  return { kind: 'list', parts, indent: '' };
}

function isMarked(document: Document.Parsed, source: string): boolean {
  return Boolean(document.directives.docStart) && source.startsWith('---', document.range[0]);
}

/** Documents go by their kind and name, as Kubernetes has them, or by the Spring profile that they are for. */
function identityOf(document: Document.Parsed): Identity {
  const at = (keys: string) => {
    const value = document.get(keys) ?? document.getIn(keys.split('.'));
    return typeof value === 'string' ? value : undefined;
  };
  const name = ['metadata.name', 'spring.config.activate.on-profile', 'spring.profiles', 'id', 'name'].map(at);
  return { kind: at('kind') ?? 'document', name: name.find(Boolean) };
}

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
  const inner = isMarked(document, source) ? start + 3 : undefined;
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
