import { type Data, isDataMap } from '../tree/data.js';
import { splitLines } from './diff.js';
import { withoutVersions } from './edits/versions.js';
import { applyEdit, revertEdit } from './edits.js';
import type { Format } from './formats/format.js';
import { formatOf } from './formats/format-of.js';
import { packageAsked } from './keys/requirements.js';
import { holdsRequirements } from './keys/site.js';
import { withPlainEnds } from './line-ends.js';
import { dataOf } from './syntax/nodes.js';
import { read } from './syntax/read.js';

/** One value in a file with keys, one item of a list there, or one line of a list of lines. */
export interface DataEntry {
  /** The keys that lead to it, and for an item its text without a version. It holds no value of a key. */
  id: string;
  /** The data of a `merge` edit that adds it. */
  data: Data;
}

/** The entries of a text, or `undefined` if it does not parse or edits cannot write its format. */
export function entriesIn(path: string, text: string): DataEntry[] | undefined {
  const format = formatOf(path, text);
  if (format?.name === 'lines') {
    const lines = splitLines(text).map((line) => line.trim());
    return lines.flatMap((line) =>
      line && line[0] !== '#' ? { id: JSON.stringify([nameOf(line, format, [])]), data: [line] } : [],
    );
  }
  const root = format?.writer && read(format, withPlainEnds(text)).root;
  return root && leaves(dataOf(root), format, []);
}

const nameOf = (item: string, format: Format, keys: string[]) =>
  withoutVersions(holdsRequirements({ format, keys }) ? packageAsked(item) : item);

function leaves(data: Data, format: Format, keys: string[]): DataEntry[] {
  const entry = (value: Data, ...item: Data[]) => ({
    id: JSON.stringify([...keys, ...item]),
    data: keys.reduceRight((inner: Data, key) => ({ [key]: inner }), value),
  });
  if (isDataMap(data)) return Object.entries(data).flatMap(([key, value]) => leaves(value, format, [...keys, key]));
  if (Array.isArray(data))
    return data.map((item) => entry([item], typeof item === 'string' ? nameOf(item, format, keys) : item));
  return keys.length > 0 ? [entry(data)] : [];
}

/** The text with those entries that it has no other value for. */
export function withEntries(path: string, text: string, entries: DataEntry[]): string {
  return entries.reduce((result, { data }) => {
    const edited = applyEdit(path, result, { kind: 'merge', data }, { overwrite: false });
    return edited.ok ? edited.text : result;
  }, text);
}

/** The text without those entries that it has unchanged, and without the sections that this empties and `rest` lacks. */
export function withoutEntries(
  path: string,
  text: string,
  entries: DataEntry[],
  rest: string,
  holdsSecret?: (text: string) => boolean,
): string {
  // Adding them to `rest` gives the receipts that take them back.
  let model = rest;
  const receipts = entries.flatMap(({ data }) => {
    const edited = applyEdit(path, model, { kind: 'merge', data }, { overwrite: true });
    if (edited.ok) model = edited.text;
    return edited.ok ? [edited.receipt] : [];
  });
  return receipts.reduceRight((result: string, receipt) => {
    const reverted = revertEdit(path, result, receipt, holdsSecret);
    return reverted.ok ? reverted.text : result;
  }, text);
}

/** Whether two texts of a format with keys have the same data, in the same order, and the same comments. */
export function sameData(path: string, a: string, b: string): boolean {
  const format = formatOf(path, a);
  const [first, second] = [a, b].map((text) => {
    const root = format?.writer && read(format, withPlainEnds(text)).root;
    const comments = text.match(/(?<=^|\s)(?:#|\/[/*]|;).*\S/gm);
    return root && JSON.stringify([dataOf(root), comments]);
  });
  return first !== undefined && first === second;
}
