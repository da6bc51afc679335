import type { Tree } from '../tree/tree.js';
import { type MadeEdit, makeEdits } from './edit-file.js';

/**
 * The trees with the edits that one layer has made in another's files, which are then not taken for the user's own.
 * A file where they do not fit in each tree stays as it is in all.
 */
export function withEditsMade<Trees extends Tree[]>(made: readonly MadeEdit[], ...trees: Trees): Trees {
  const edits = made.filter(({ receipt }) => receipt !== null);
  if (edits.length === 0) return trees;
  const copies = trees.map((tree) => new Map(tree));
  for (const path of new Set(edits.map((edit) => edit.path))) {
    const here = edits.filter((edit) => edit.path === path);
    const edited = trees.map((tree) => {
      const entry = tree.get(path);
      const result = entry?.kind === 'file' ? makeEdits(entry, here, []) : undefined;
      return entry && result?.after && !result.conflict ? { ...entry, ...result.after } : undefined;
    });
    if (edited.includes(undefined)) continue;
    for (const [index, entry] of edited.entries()) if (entry) copies[index]?.set(path, entry);
  }
  return copies as Trees;
}
