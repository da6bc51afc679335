import { hash } from 'node:crypto';
import type { Task } from '../../catalog/task.js';
import { splitLines } from '../../merge/diff.js';
import { mergeFile } from '../../merge/merge-file.js';
import type { ConflictRegion } from '../../merge/types.js';
import { encodeText } from '../../tree/text.js';
import { contentOf, type Entry, type FileEntry, modesDiffer } from '../../tree/tree.js';

export function commandDigest({ run, cwd, script }: Task): string {
  return hash('sha256', JSON.stringify([run, cwd, script?.text])).slice(0, 16);
}

/** Makes the edit from `found` to `left` in another version of the file. In a clash, `mine` is the edit's side. */
export function carryEdit(
  path: string,
  [found, left]: [Entry | undefined, Entry | undefined],
  other: Entry | undefined,
  decide: (clash: ConflictRegion) => string = othersLines,
): FileEntry | undefined {
  if (found?.kind !== 'file' || left?.kind !== 'file' || other?.kind !== 'file') return undefined;
  const [base, mine, template] = [found, left, other].map(contentOf);
  const merged = base && mine && template && mergeFile(path, base, mine, template);
  if (!merged || merged.kind === 'binary') return undefined;
  const mode = modesDiffer(found, left) ? left.mode : other.mode;
  if (merged.kind === 'clean') return { kind: 'file', bytes: merged.bytes, mode };
  const text = merged.regions.map((region) => (region.kind === 'merged' ? region.text : decide(region))).join('');
  return { kind: 'file', bytes: encodeText(text, merged.form), mode };
}

/** A line that the other version did not touch stays edited: it may hold a key that the task would draw anew. */
export function othersLines({ base, mine, template }: ConflictRegion): string {
  const [found, left] = [splitLines(base), splitLines(mine)];
  const edited = (line: string) => (found.length === left.length ? left[found.indexOf(line)] : undefined);
  return splitLines(template)
    .map((line) => edited(line) ?? line)
    .join('');
}
