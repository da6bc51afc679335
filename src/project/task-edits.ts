import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf, type Entry } from '../tree/tree.js';
import { LOCAL } from './layout.js';
import { loadEntry, type StoredEntry, storeEntry } from './stored-entry.js';

const FILE = `${LOCAL}/task-edits.json`;

/** A file of the base, as tasks leave it when nobody else edits it. */
export interface TaskEdit {
  /** Absent for a file that they deleted. */
  entry?: Entry;
  /** Digests of their commands. */
  by: string[];
}

/** By `keyFor`. An edit belongs to one version of a file, so it never outlives that, and holds again after an undo. */
export type TaskEdits = Map<string, TaskEdit>;

export function keyFor(path: string, rendered: Entry | undefined): string {
  return `${rendered?.kind === 'file' ? digestOf(rendered) : ''} ${path}`;
}

/** Without this record the edits count as the owner's, which loses nothing. So one that cannot be read is ignored. */
export function readTaskEdits(root: string): TaskEdits {
  try {
    const stored: Record<string, { entry?: StoredEntry; by: string[] }> = JSON.parse(
      readFileSync(join(root, FILE), 'utf8'),
    );
    const edits: TaskEdits = new Map();
    for (const [key, { entry, by }] of Object.entries(stored)) {
      const loaded = entry && loadEntry(entry);
      if (loaded || !entry) edits.set(key, { entry: loaded, by: [...by] });
    }
    return edits;
  } catch {
    return new Map();
  }
}

export function writeTaskEdits(root: string, edits: TaskEdits): void {
  const stored = [...edits].map(([key, { entry, by }]) => [key, { entry: entry && storeEntry(entry), by }]);
  const file = join(root, FILE);
  mkdirSync(join(root, LOCAL), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(Object.fromEntries(stored)), { mode: 0o600, flag: 'wx' });
  renameSync(`${file}.${process.pid}`, file);
}
