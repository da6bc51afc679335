import { ConflictError } from '../errors.js';
import type { Disk } from '../plan/disk.js';
import { parentsOf } from '../tree/paths.js';
import type { Change } from './change.js';
import { fingerprint, journalProblem } from './journal.js';

/** Refuses changes that were planned for another disk than this one, or that could not be taken back. */
export function checkChanges(changes: Change[], disk: Disk): void {
  for (const { path, before } of changes) {
    // A template's paths are checked when it is rendered. Those of the user's own files are not.
    const problem = before && journalProblem(path);
    if (problem) {
      throw new ConflictError(`formwork does not move ${JSON.stringify(path)}, which ${problem}.`, {
        hint: 'Nothing was written. Move it out of the way yourself, and run the command again.',
      });
    }
  }
  const leaving = new Set(changes.flatMap(({ path, before }) => (before ? path : [])));
  const changed = changes.filter(({ path, before, after }) => {
    const now = disk.at(path);
    const above = after && parentsOf(path).find((folder) => (disk.at(folder)?.kind ?? 'folder') !== 'folder');
    if (above && !leaving.has(disk.spelling(above))) return true;
    // A folder gives way to a file only by becoming empty, and a file that is respelled may show under both names.
    if (!before && (now?.kind === 'folder' || (now && leaving.has(disk.spelling(path))))) return false;
    return fingerprint(now) !== fingerprint(before);
  });
  if (changed.length > 0) throw changedSince(changed.map(({ path }) => path));
}

export function changedSince(paths: string[]): ConflictError {
  const list = paths.slice(0, 5).join(', ') + (paths.length > 5 ? ` and ${paths.length - 5} more` : '');
  return new ConflictError(`${list} changed on disk after the plan was made. Nothing was written.`, {
    hint: 'Run the command again, and it takes those changes into account.',
  });
}
