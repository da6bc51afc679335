import { isWithin, parentsOf } from '../tree/paths.js';
import type { Entry } from '../tree/tree.js';

/** A project's files as they are. It gives the same answers for as long as it is used, and never follows a link. */
export interface Disk {
  /** Every folder is an entry here, empty or not. */
  at(path: string): Entry | undefined;
  /** The path as the disk lists it, which may differ in letter case or accents. Equal results mean one place. */
  spelling(path: string): string;
  /** The files, links and empty folders below a folder. */
  below(folder: string): string[];
  /** The files that the user may have moved a rendered file to. */
  ownFiles(): string[];
}

/** A disk that holds just these entries. */
export function diskOf(entries: ReadonlyMap<string, Entry> = new Map()): Disk {
  const paths = [...entries.keys()];
  const folders = new Set(paths.flatMap(parentsOf));
  return {
    at: (path) => entries.get(path) ?? (folders.has(path) ? { kind: 'folder' } : undefined),
    spelling: (path) => path,
    below: (folder) => paths.filter((path) => path !== folder && isWithin(path, folder)),
    ownFiles: () => paths.filter((path) => entries.get(path)?.kind === 'file'),
  };
}
