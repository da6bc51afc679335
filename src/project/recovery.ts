import { chmodSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parentsOf } from '../tree/paths.js';
import { move, moveInto, removeIfEmpty } from './file-steps.js';
import { emptyTrash } from './history.js';
import { fingerprint, type Journal, readJournal } from './journal.js';
import { JOURNAL, RESCUED, TRASH } from './layout.js';
import { readDisk, readEntry } from './real-disk.js';

/** Deals with what a run that died left behind, and says what it did. The caller holds the lock. */
export function recover(root: string): string[] {
  const messages: string[] = [];
  if (existsSync(join(root, TRASH))) {
    if (readJournal(join(root, TRASH))?.undoes) messages.push('Finished an `undo` that was interrupted.');
    emptyTrash(root);
  }
  if (!existsSync(join(root, JOURNAL))) return messages;
  const journal = readJournal(join(root, JOURNAL));
  if (!journal) {
    rmSync(join(root, JOURNAL), { recursive: true, force: true });
    return messages;
  }
  const notes = rollBack(root, journal);
  return [...messages, `Rolled back \`formwork ${journal.label}\`, which was interrupted.`, ...notes];
}

/** Takes back as much of a change as was made. It can itself be interrupted and run again. */
export function rollBack(root: string, journal: Journal): string[] {
  const folder = join(root, JOURNAL);
  const notes: string[] = [];
  const steps = journal.steps.map((step, index) => ({ ...step, saved: join(folder, String(index)) }));
  const begun = readJournal(folder) !== undefined;

  const written = readDisk(root);
  const returned = new Set(
    steps.flatMap((step) => (step.before && !readEntry(step.saved) ? step.path.toLowerCase() : [])),
  );
  for (const { path, before, after, saved } of begun ? steps : []) {
    const now = written.at(path);
    if (!after || !now || now.kind === 'folder') continue;
    // The old file is still in its place, perhaps under a name that differs only in case.
    if (before ? !readEntry(saved) : returned.has(path.toLowerCase())) continue;
    const justOpened = !before && now.kind === 'file' && !now.sha256 && now.bytes.length === 0;
    if (fingerprint(now) === after || justOpened) rmSync(join(root, path));
    else if (!before) notes.push(`${path} was edited since, and stays.`);
  }
  if (begun) {
    const reachable = (path: string) => {
      const disk = readDisk(root);
      return parentsOf(path).every((parent) => (disk.at(parent)?.kind ?? 'folder') === 'folder');
    };
    for (const path of journal.madeFolders.toReversed()) if (reachable(path)) removeIfEmpty(join(root, path));
    for (const { path, mode } of journal.removedFolders.toReversed()) {
      if (!reachable(path) || readEntry(join(root, path))) continue;
      mkdirSync(join(root, path), { recursive: true });
      chmodSync(join(root, path), mode);
    }
    const rescue = `${RESCUED}/${new Date().toISOString().replaceAll(':', '-')}`;
    for (const { path, before, saved } of steps) {
      if (!before || !readEntry(saved)) continue;
      const now = reachable(path) ? fingerprint(readEntry(join(root, path))) : 'blocked';
      if (now === undefined) moveInto(saved, join(root, path));
      else if (now === before) move(saved, join(root, path));
      else {
        moveInto(saved, join(root, rescue, path));
        notes.push(`${path} was edited since, and stays. Its earlier content is in ${rescue}/${path}.`);
      }
    }
  }
  rmSync(folder, { recursive: true, force: true });
  return notes;
}
