import { posix } from 'node:path';
import { ConflictError } from '../../errors.js';
import type { Disk } from '../../plan/disk.js';
import { parentsOf } from '../../tree/paths.js';
import type { Change, Transaction } from '../change.js';

const { basename, dirname, join } = posix;

/**
 * Puts a transaction in the disk's own spelling, which matters where the disk takes several for one name. What stays
 * keeps the name that it has, and what arrives gets the name that is asked for. A folder is respelled only if files
 * leave it under one name and arrive under another, since a spelling that differs otherwise is the user's.
 */
export function placeChanges({ changes, folderModes, folderNames = [] }: Transaction, disk: Disk) {
  const isFolder = (path: string) => disk.at(path)?.kind === 'folder';
  const foldersOf = (list: Change[]) => {
    const all = list.flatMap(({ path, before, after }) => [
      ...((before ?? after)?.kind === 'folder' ? [path] : []),
      ...parentsOf(path),
    ]);
    return [...new Set(all)].filter(isFolder);
  };

  const left = new Map<string, string[]>();
  for (const folder of foldersOf(changes.filter(({ after }) => !after))) {
    left.set(disk.spelling(folder), [...(left.get(disk.spelling(folder)) ?? []), basename(folder)]);
  }
  const isRenamed = (folder: string) => left.get(disk.spelling(folder))?.some((name) => name !== basename(folder));
  const renamed = left.size > 0 ? foldersOf(changes.filter(({ before }) => !before)).filter(isRenamed) : [];
  const names = new Map([...renamed, ...folderNames.filter(isFolder)].map((to) => [disk.spelling(to), basename(to)]));

  const folders = new Map([['.', '.']]);
  function folderAt(path: string): string {
    const known = folders.get(path);
    if (known) return known;
    const spelled = isFolder(path) ? disk.spelling(path) : undefined;
    const place = join(folderAt(dirname(path)), spelled ? (names.get(spelled) ?? basename(spelled)) : basename(path));
    folders.set(path, place);
    return place;
  }
  function placeOf({ path, before, after }: Change): string {
    if (before) return disk.spelling(path);
    if (after?.kind === 'folder') return folderAt(path);
    const folder = dirname(path);
    return folderAt(folder) === folder ? path : join(folderAt(folder), basename(path));
  }

  const placed = new Map<string, Change>();
  const asked = new Map<string, string>();
  for (const change of changes) {
    const path = placeOf(change);
    const other = placed.get(path);
    if ((other?.before && change.before) || (other?.after && change.after)) throw twice(asked.get(path), change.path);
    asked.set(path, change.path);
    const [before, { after, exactMode }] = [change.before ?? other?.before, other?.after ? other : change];
    placed.set(path, { path, before, after, exactMode });
  }
  return {
    changes: [...placed.values()],
    folderModes: new Map([...(folderModes ?? [])].map(([path, mode]) => [folderAt(path), mode])),
    respelled: [...names].flatMap(([from, name]) => (basename(from) === name ? [] : { from, to: folderAt(from) })),
  };
}

function twice(one: string | undefined, other: string): ConflictError {
  return new ConflictError(`${one} and ${other} are one file on this disk, and the template changes it as two.`, {
    hint: 'Nothing was written. Give the file one spelling in the template, or leave one out with --skip.',
  });
}
