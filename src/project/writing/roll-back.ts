import { mkdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parentsOf } from '../../tree/paths.js';
import { draftOf, moveInto, remove, removeIfEmpty, setMode, statsOf } from '../file-steps.js';
import { discardJournal, fingerprint, type Journal, savedFile, stateTest, timeOf } from '../journal.js';
import { JOURNAL, RESCUED } from '../layout.js';
import { readDisk, readEntry } from '../real-disk.js';
import { writing } from '../write-failure.js';
import { respell } from './respell.js';

/**
 * Takes back as much of a change as was made, and names the files that it left alone since they were edited. It goes
 * by what it finds on the disk, so it can itself be interrupted and run again. Without a journal, nothing had moved.
 */
export function rollBack(root: string, journal: Journal | undefined): string[] {
  // Outermost first, since a crash may have left a folder under a name in between.
  for (const from of (journal?.respelled ?? []).map((folder) => folder.from).sort()) {
    if (isReachable(root, from)) writing(from, () => respell(join(root, from)));
  }
  const notes = journal ? [...takeOutNew(root, journal), ...putBackOld(root, journal)] : [];
  discardJournal(join(root, JOURNAL));
  return notes;
}

function takeOutNew(root: string, { steps, madeFolders }: Journal): string[] {
  const notes: string[] = [];
  const moved = steps.map(({ before }, index) => before && statsOf(savedFile(join(root, JOURNAL), index)));
  const { spelling } = readDisk(root);
  const places = steps.map(({ path }) => spelling(path));
  const inPlace = new Set(places.filter((_, index) => steps[index]?.before && !moved[index]));
  const isIn = stateTest(join(root, JOURNAL));

  for (const [index, { path, before, after }] of steps.entries()) {
    if (!isReachable(root, path)) continue;
    writing(path, () => {
      remove(draftOf(join(root, path)));
      // The old file has not moved, and may show under a new name that differs only in its spelling.
      if (!after || inPlace.has(places[index] ?? path)) return;
      const now = readEntry(join(root, path));
      if (isIn(now, after)) unlinkSync(join(root, path));
      else if (!before && now && now.kind !== 'folder') notes.push(`${path} was edited since, and stays.`);
    });
  }
  for (const path of madeFolders.toReversed()) {
    if (!isReachable(root, path)) continue;
    writing(path, () => {
      remove(draftOf(join(root, path)));
      if (statsOf(join(root, path))?.isDirectory()) removeIfEmpty(join(root, path));
    });
  }
  return notes;
}

function putBackOld(root: string, { steps, removedFolders }: Journal): string[] {
  for (const { path, mode } of removedFolders.toReversed()) {
    if (!isReachable(root, path)) continue;
    writing(path, () => {
      if (!statsOf(join(root, path))) mkdirSync(join(root, path), { recursive: true });
      setMode(join(root, path), mode);
    });
  }

  const folder = join(root, JOURNAL);
  const rescue = `${RESCUED}/${timeOf(folder).toISOString().replaceAll(':', '-')}`;
  return steps.flatMap(({ path, before }, index) => {
    if (!before) return [];
    const [saved, file, rescued] = [savedFile(folder, index), join(root, path), join(root, rescue, path)];
    writing(path, () => {
      if (!statsOf(saved)) return;
      const now = isReachable(root, path) ? fingerprint(readEntry(file)) : 'blocked';
      if (now === undefined) moveInto(saved, file);
      else if (now === fingerprint(readEntry(saved))) unlinkSync(saved);
      else if (isReachable(root, `${rescue}/${path}`)) moveInto(saved, rescued);
      else throw new Error(`something is in the way of ${rescue}/${path}.`);
    });
    return statsOf(rescued) ? `${path} was edited since, and stays. Its earlier content is in ${rescue}/${path}.` : [];
  });
}

/** Whether the way to a path leads through no link or file. */
function isReachable(root: string, path: string): boolean {
  return parentsOf(path).every((parent) => statsOf(join(root, parent))?.isDirectory() ?? true);
}
