import { hash } from 'node:crypto';

export interface FileEntry {
  kind: 'file';
  bytes: Uint8Array;
  /** Permission bits. Only the owner's executable bit counts as a difference, as in git. See also `NO_MODE`. */
  mode: number;
  /** Set where `bytes` is loaded only on demand, so that comparing needs no loading. */
  sha256?: string;
  /** Set where such a file is known to be no text, or too large to be merged as one. */
  opaque?: boolean;
}

export interface LinkEntry {
  kind: 'link';
  target: string;
}

/** In a tree, only an empty folder has an entry of its own. */
export interface FolderEntry {
  kind: 'folder';
}

export type Entry = FileEntry | LinkEntry | FolderEntry;

/** `merge`: updates merge with edits. `once`: never updated. `owned`: the template's text wins. */
export type Policy = 'merge' | 'once' | 'owned';

export interface Origin {
  /** The blocks that contributed, as `id` or `id:name`. */
  blocks: string[];
  policy?: Policy;
  /** Trimmed lines that came from fills and text edits. They merge beside the user's lines without a conflict. */
  slotLines?: string[];
  /** In a base: what the owner had of this file before a block brought the same, and so keeps when the block goes. */
  had?: string[];
}

export type TreeEntry = Entry & Origin;

/** Files in memory, by relative path with `/` between segments. */
export type Tree = Map<string, TreeEntry>;

export const FILE_MODE = 0o644;
export const EXECUTABLE_MODE = 0o755;

/** Set in the mode of a file from a disk that keeps none. It passes with the mode to whatever is made from that file. */
export const NO_MODE = 0o10000;

export function hasMode(file: FileEntry): boolean {
  return (file.mode & NO_MODE) === 0;
}

/** Whether one is known to be executable, and the other known not to be. */
export function modesDiffer(a: Entry | undefined, b: Entry | undefined): boolean {
  if (a?.kind !== 'file' || b?.kind !== 'file') return false;
  return hasMode(a) && hasMode(b) && isExecutable(a.mode) !== isExecutable(b.mode);
}

export function isExecutable(mode: number): boolean {
  return (mode & 0o100) !== 0;
}

/** Sets or clears the executable bit for everyone who may read the file. */
export function withExecutable(given: number, executable: boolean): number {
  const mode = given & ~NO_MODE;
  if (isExecutable(mode) === executable) return mode;
  return executable ? mode | 0o100 | ((mode & 0o044) >> 2) : mode & ~0o111;
}

export function textFile(text: string, mode = FILE_MODE): FileEntry {
  return { kind: 'file', bytes: Buffer.from(text), mode };
}

const digests = new WeakMap<Uint8Array, string>();

export function digestOf(file: FileEntry): string {
  if (file.sha256) return file.sha256;
  const digest = digests.get(file.bytes) ?? hash('sha256', file.bytes);
  digests.set(file.bytes, digest);
  return digest;
}

/** A file's bytes, or `undefined` where only its digest is known. */
export function contentOf(file: FileEntry): Uint8Array | undefined {
  try {
    return file.bytes;
  } catch {
    return undefined;
  }
}

export function sameContent(a: Entry | undefined, b: Entry | undefined): boolean {
  if (a?.kind === 'file' && b?.kind === 'file') {
    return a.sha256 || b.sha256 ? digestOf(a) === digestOf(b) : Buffer.compare(a.bytes, b.bytes) === 0;
  }
  if (a?.kind === 'link' && b?.kind === 'link') return a.target === b.target;
  return a?.kind === b?.kind;
}

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return !modesDiffer(a, b) && sameContent(a, b);
}
