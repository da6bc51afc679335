import { isDeepStrictEqual } from 'node:util';
import { type Document, isMap, isNode, isScalar, isSeq, parseDocument, stringify, type YAMLMap } from 'yaml';
import { readDocument } from '../../catalog/document.js';
import { type Data, type DataMap, isDataMap, own } from '../../tree/data.js';
import { withCommentsOf } from './comments.js';

const STYLE = { lineWidth: 0, aliasDuplicateObjects: false, blockQuote: false, compat: 'yaml-1.1' } as const;

export function formatYaml(data: Data): string {
  return stringify(data, STYLE);
}

/** Makes a text say `data`. Every comment stays, and so do the order, quotes and brackets of what is not changed. */
export function rewriteYaml(earlier: string, data: Data): string {
  const fresh = formatYaml(data);
  try {
    const document: Document = parseDocument(earlier, { compat: STYLE.compat });
    document.contents = revised(document, document.contents, data) as Document['contents'];
    const indent = /^( +)[^\s#]/m.exec(earlier)?.[1]?.length ?? 2;
    const edited = document.toString({ lineWidth: 0, indent, flowCollectionPadding: /[[{] \S/.test(earlier) });
    const text = withCommentsOf(earlier, edited);
    if (isDeepStrictEqual(dataOf(text), dataOf(fresh))) return text;
  } catch {
    // The text is no YAML, or an alias has lost its anchor. Then only the comments can be kept.
  }
  return withCommentsOf(earlier, fresh);
}

function dataOf(text: string): Data {
  return readDocument(Buffer.from(text), 'text.yaml').data;
}

function revised(document: Document, node: unknown, data: Data): unknown {
  if (isMap(node) && isDataMap(data)) return revisedMap(document, node, data);
  if (isSeq(node) && Array.isArray(data)) {
    const unused = [...node.items];
    if (unused.length === 0 || data.length === 0) node.flow = data.length === 0;
    node.items = data.map((element) => {
      const index = unused.findIndex((item) => isDeepStrictEqual(identity(plain(document, item)), identity(element)));
      return revised(document, index < 0 ? undefined : unused.splice(index, 1)[0], element);
    });
    return node;
  }
  if (isNode(node) && isDeepStrictEqual(plain(document, node), data)) return node;
  const made = document.createNode(data, STYLE);
  if (isScalar(made) && typeof data === 'string' && data.includes('\n')) made.type = 'QUOTE_DOUBLE';
  const { comment, commentBefore, spaceBefore } = isNode(node) ? node : made;
  return Object.assign(made, { comment, commentBefore, spaceBefore });
}

/** A new key goes after the one that it follows in `data`. */
function revisedMap(document: Document, map: YAMLMap, data: DataMap): YAMLMap {
  const nameOf = (key: unknown) => String(plain(document, key));
  const empty = Object.keys(data).length === 0;
  if (map.items.length === 0 || empty) map.flow = empty;
  map.items = map.items.filter(({ key }) => own(data, nameOf(key)) !== undefined);
  let place = 0;
  for (const [name, value] of Object.entries(data)) {
    const index = map.items.findIndex(({ key }) => nameOf(key) === name);
    const pair = map.items[index] ?? document.createPair(name, null);
    pair.value = revised(document, pair.value, value);
    if (index < 0) map.items.splice(place++, 0, pair);
    else place = index + 1;
  }
  return map;
}

/** An unquoted `3.10` is text here, as it is for `readDocument`. */
function plain(document: Document, node: unknown): unknown {
  if (!isScalar(node)) return isNode(node) ? node.toJS(document) : node;
  const { value, source } = node;
  return (typeof value === 'number' || typeof value === 'boolean') && String(value) !== (source ?? String(value))
    ? source
    : value;
}

/** A map in a list stays the same element while its first key, such as `id`, keeps its value. */
function identity(value: unknown): unknown {
  return isDataMap(value) ? (value.id ?? Object.entries(value)[0]) : value;
}
