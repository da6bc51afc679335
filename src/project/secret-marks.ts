import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Mark, markedIn, markOf } from '../secrets/marks.js';
import { SHORTEST_MASKED } from '../secrets/masker.js';
import { textOf } from '../tree/text.js';
import { MARKS } from './layout.js';
import { readDisk } from './real-disk.js';

/** The marks of the secrets that this copy of a project has had. They only help to mask, so a damaged file has none. */
export function readMarks(root: string): Mark[] {
  try {
    const marks: Mark[] = JSON.parse(textOf(readDisk(root).at(MARKS))?.text ?? '[]');
    return marks.filter(({ length }) => Number.isInteger(length) && length >= SHORTEST_MASKED);
  } catch {
    return [];
  }
}

/** The caller holds the lock. */
export function addMarks(root: string, values: string[]): void {
  const marks = readMarks(root);
  const isNew = (value: string) =>
    value.length >= SHORTEST_MASKED && !marks.some((mark) => markedIn(value, mark) === value);
  const fresh = [...new Set(values)].filter(isNew).map(markOf);
  if (fresh.length === 0) return;
  try {
    rmSync(join(root, MARKS), { force: true });
    writeFileSync(join(root, MARKS), JSON.stringify([...marks, ...fresh]), { flag: 'wx', mode: 0o600 });
  } catch {
    // The change stands, and a secret in its place is masked without a mark.
  }
}
