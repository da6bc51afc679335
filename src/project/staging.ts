import { mkdirSync } from 'node:fs';
import type { FileEntry, LinkEntry } from '../tree/tree.js';
import { flush, keepOwner, writeNew } from './file-steps.js';
import { JOURNAL } from './layout.js';
import { writing } from './write-failure.js';

export interface FileChange {
  path: string;
  before?: FileEntry | LinkEntry;
  after?: FileEntry | LinkEntry;
  exactMode?: boolean;
}

/**
 * Writes all that is new beside the journal, so that a full disk shows before anything has moved and no crash leaves
 * half a file in the project. A new folder is written whole, and later takes one rename however much it holds.
 * Gives what is to be moved in, as path in the project → place.
 */
export function stage(root: string, files: FileChange[], madeFolders: string[], durable: boolean): Map<string, string> {
  const outermost = new Map<string, string>();
  const folders = new Map<string, string>();
  const placeOf = (path: string): string => {
    const slash = path.lastIndexOf('/');
    const parent = slash < 0 ? undefined : folders.get(path.slice(0, slash));
    if (parent) return parent + path.slice(slash);
    const place = `${root}/${JOURNAL}/new-${outermost.size}`;
    outermost.set(path, place);
    return place;
  };

  for (const path of madeFolders) {
    const place = placeOf(path);
    writing(path, () => mkdirSync(place));
    folders.set(path, place);
  }
  for (const { path, before, after, exactMode = false } of files) {
    if (!after) continue;
    const place = placeOf(path);
    writing(path, () => {
      writeNew(place, after, exactMode);
      if (before) keepOwner(place, `${root}/${path}`);
      if (durable && after.kind === 'file') flush(place);
    });
  }
  return outermost;
}
