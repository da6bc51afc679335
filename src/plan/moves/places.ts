import { type Data, isDataMap } from '../../tree/data.js';
import type { Edit, OutsideEdit } from '../../tree/edit.js';
import { encodeText, textOf } from '../../tree/text.js';
import { sameEntry, type Tree, type TreeEntry } from '../../tree/tree.js';

/** The way from the template's paths to the owner's. */
export interface Places {
  /** Where the owner has, or would have, what the template puts at `path`. */
  placeOf(path: string): string;
  /** Text for the file that the template has at `path`, with imports that lead to the owner's places. */
  redirect(path: string, text: string): string;
}

/** A rendering as it would be with the owner's moves. */
export function relocated(tree: Tree, other: Tree, { placeOf, redirect }: Places): Tree {
  const result: Tree = new Map();
  for (const [path, entry] of tree) {
    // What the template leaves as it was is never merged, and need not be read.
    const decoded = sameEntry(entry, other.get(path)) ? undefined : textOf(entry);
    const text = decoded && redirect(path, decoded.text);
    const isSame = !decoded || text === undefined || text === decoded.text || entry.kind !== 'file';
    if (isSame) result.set(placeOf(path), entry);
    else {
      const slotLines = entry.slotLines?.map((line) => redirect(path, line));
      const moved: TreeEntry = { ...entry, bytes: encodeText(text, decoded.form), sha256: undefined, slotLines };
      result.set(placeOf(path), moved);
    }
  }
  return result;
}

/** An edit, and its receipt if it has one, as it would be with the owner's moves. */
export function relocatedEdit<Given extends OutsideEdit & { receipt?: Data }>(given: Given, places: Places): Given {
  const inTexts = (data: Data): Data => {
    if (typeof data === 'string') return places.redirect(given.path, data);
    if (Array.isArray(data)) return data.map(inTexts);
    return isDataMap(data) ? Object.fromEntries(Object.entries(data).map(([key, each]) => [key, inTexts(each)])) : data;
  };
  return {
    ...given,
    path: places.placeOf(given.path),
    edit: inTexts(given.edit as Data) as Edit,
    ...(given.receipt && { receipt: inTexts(given.receipt) }),
  };
}
