import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type YAMLError } from 'yaml';
import { describeError, type Place, UsageError } from '../errors.js';
import { limits } from '../limits.js';
import type { Data } from '../tree/data.js';
import { readUserText } from '../tree/user-text.js';

export interface UserDocument {
  /**
   * A scalar is a number or boolean only if printing it gives back what was typed. `3.10`, `007` and `TRUE` stay text,
   * and whoever knows the wanted type reads them with `readValue`.
   */
  data: Data;
  /** The same with YAML's own types, for data that goes on into another file: an unquoted `1.0` is a number. */
  typed(): Data;
  /** The line of the key or element at a path, or of the nearest one above it. */
  placeOf(path: readonly PropertyKey[]): Place;
}

/** Reads a YAML or JSON file that a person wrote, however it was saved. */
export function readDocument(bytes: Uint8Array, file: string): UserDocument {
  const saved = readUserText(bytes, file);
  const text = /\.jsonc?$/i.test(file) ? withHashComments(saved) : saved;
  const marker = text.search(/^<{7} /m);
  if (marker >= 0) {
    const where = { file, line: text.slice(0, marker).split('\n').length };
    throw new UsageError('This file holds conflict markers.', {
      where,
      hint: 'Keep what you want of each side, and delete the markers.',
    });
  }
  const lines = new LineCounter();
  const document = parseDocument(text, { lineCounter: lines, merge: true, prettyErrors: false });
  const placeAt = (offset: number) => ({ file, line: lines.linePos(offset).line });
  const [error] = document.errors;
  if (error) throw syntaxError(error, text, placeAt(error.pos[0]));
  const retype: (() => void)[] = [];
  const toData = (): Data => document.toJS({ maxAliasCount: limits.yamlAliases }) ?? null;
  try {
    visit(document, {
      Map(_key, node) {
        const [first] = node.items;
        if (!node.flow || !isMap(first?.key)) return;
        throw unquotedTag(placeAt(node.range?.[0] ?? 0));
      },
      Scalar(key, node) {
        if (node.tag?.startsWith('!')) {
          throw new UsageError('A value that starts with ! is read as a YAML tag.', {
            where: placeAt(text.lastIndexOf(node.tag, node.range?.[0])),
            hint: 'Put the value in quotes.',
          });
        }
        const { value, source } = node;
        if (typeof value !== 'number' && typeof value !== 'boolean') return;
        if (source === undefined || String(value) === source) return;
        node.value = source;
        const fits = typeof value === 'boolean' || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
        if (key !== 'key' && fits) retype.push(() => Object.assign(node, { value }));
      },
    });
    const data = toData();
    // An alias inside its own anchor makes endless data, which this call refuses.
    if (text.includes('*')) JSON.stringify(data);
    const typed = () => {
      for (const restore of retype) restore();
      return retype.length > 0 ? toData() : data;
    };
    return { data, typed, placeOf: (path) => placeAt(offsetOf(document, path)) };
  } catch (cause) {
    if (cause instanceof UsageError) throw cause;
    const [reason] = describeError(cause).split('\n');
    throw new UsageError(`Cannot read this file: ${reason}.`, { where: { file }, cause });
  }
}

/** YAML would take a // comment in JSON for the start of the next key, so it gets a # in front. */
export function withHashComments(json: string): string {
  return json.replace(/"(?:\\.|[^"\\\n])*"|(?<=^|[\s,])(\/\/.*)/gm, (whole, comment) =>
    comment ? ` #${comment}` : whole,
  );
}

function syntaxError({ code, message }: YAMLError, text: string, where: Required<Place>): UsageError {
  const refuse = (what: string, hint: string) => new UsageError(what, { where, hint });
  if (code === 'DUPLICATE_KEY') return refuse('This key is given twice.', 'Keep one of the two.');
  if (code === 'RESOURCE_EXHAUSTION') return refuse('This data is nested too deeply.', 'Look for unclosed brackets.');
  if (code === 'MULTIPLE_DOCS') return refuse('This file holds more than one YAML document.', 'Delete the --- line.');
  const line = text.split('\n')[where.line - 1] ?? '';
  if (/^[^"']*?(: |- )\s*\{\{/.test(line)) return unquotedTag(where);
  if (/^\s*```/.test(text)) return refuse('This file starts with a Markdown fence.', 'Delete the ``` lines.');
  if (/(^ *|:)\u00A0/.test(line))
    return refuse('This line holds a no-break space.', 'Type a plain space in its place.');
  return refuse(
    `This is not valid YAML or JSON: ${message}.`,
    'Check the indentation, and quote a value that holds ": " or " #".',
  );
}

function unquotedTag(where: Place): UsageError {
  return new UsageError('A value that starts with {{ is read as a map.', { where, hint: 'Put the value in quotes.' });
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    const found: unknown = isSeq(node) && typeof step === 'number' ? node.items[step] : pair?.key;
    if (!isNode(found)) break;
    offset = found.range?.[0] ?? offset;
    node = pair ? pair.value : found;
  }
  return offset;
}
