import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setModeIfKept } from '../../tree/modes.js';
import type { FileEntry, LinkEntry } from '../../tree/tree.js';
import { flush, keepOwner, setOwner, writeNew } from '../file-steps.js';
import { JOURNAL } from '../layout.js';
import { writing } from '../write-failure.js';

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
  const holderLike = holders(`${root}/${JOURNAL}`);
  const placeOf = (path: string): string => {
    const slash = path.lastIndexOf('/');
    const parent = slash < 0 ? undefined : folders.get(path.slice(0, slash));
    if (parent) return parent + path.slice(slash);
    const place = `${writing(path, () => holderLike(dirname(`${root}/${path}`)))}/new-${outermost.size}`;
    outermost.set(path, place);
    return place;
  };

  for (const path of madeFolders) {
    const place = placeOf(path);
    writing(path, () => mkdirSync(place));
    folders.set(path, place);
  }
  const unflushed = new Map<string, string>();
  for (const { path, before, after, exactMode = false } of files) {
    if (!after) continue;
    const place = placeOf(path);
    writing(path, () => {
      writeNew(place, after, exactMode);
      if (before) keepOwner(place, `${root}/${path}`);
    });
    if (durable && after.kind === 'file') unflushed.set(path, place);
  }
  // After all of the writes, so that the first wait does most of the work of the others.
  for (const [path, place] of unflushed) writing(path, () => flush(place));
  return outermost;
}

const SETGID = 0o2000;

/**
 * Gives a folder in the journal that hands down what a folder of the project would. With the setgid bit, and on macOS
 * always, what is made in a folder takes its group, and a folder also that bit. A rename hands down nothing.
 */
function holders(journal: string): (folder: string) => string {
  const legacyOf = (folder: string) => {
    const { mode, gid } = statSync(folder);
    return mode & SETGID || process.platform === 'darwin' ? `${gid}-${mode & SETGID}` : 'none';
  };
  const byLegacy = new Map([[legacyOf(journal), journal]]);
  const byFolder = new Map<string, string>();
  return (folder) => {
    const known = byFolder.get(folder);
    if (known) return known;
    const legacy = legacyOf(folder);
    const holder = byLegacy.get(legacy) ?? `${journal}/group-${legacy}`;
    if (!byLegacy.has(legacy)) {
      const { mode, gid } = statSync(folder);
      mkdirSync(holder);
      setOwner(holder, -1, gid);
      setModeIfKept(holder, 0o700 | (mode & SETGID));
    }
    byLegacy.set(legacy, holder);
    byFolder.set(folder, holder);
    return holder;
  };
}
