import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { errorCode, RunError } from '../../errors.js';
import { limits } from '../../limits.js';
import { noteModes, setModeIfKept } from '../../tree/modes.js';
import { foldPath, followLinks, parentsOf, windowsProblem } from '../../tree/paths.js';
import { EXECUTABLE_MODE, FILE_MODE, isExecutable, type LinkEntry } from '../../tree/tree.js';
import { staysInside } from '../directory.js';
import { tallyFor } from '../tally.js';

/** Takes an archive's entries, whatever its format, and writes them below one folder and nowhere else. */
export interface Unpacker {
  folder(name: string): void;
  /** Starts a file, whose bytes `write` then takes. */
  file(name: string, mode: number, size: number): void;
  write(chunk: Uint8Array): void;
  link(name: string, target: string): void;
  hardLink(name: string, original: string): void;
  refuse(name: string, why: string, advice?: string): never;
  /** Makes the links. They come last, so that no entry is ever written through one. */
  finish(): void;
  close(): void;
}

export const LONGEST_LINK = 4096;

const ASK_AUTHOR = 'Ask its author for one that holds only plain files, folders and links among them.';
const RENAME = 'Ask its author for names that differ in more than letter case or accents.';

// What macOS adds when it packs a folder, and a repository's own data.
const LEFT_OUT = /(^|\/)(__MACOSX|\.DS_Store|\._[^/]*|\.git)(\/|$)/i;

export function unpackerFor(root: string, source: string): Unpacker {
  const tally = tallyFor(source);
  const links = new Map<string, LinkEntry>();
  const sizes = new Map<string, number>();
  const executables = new Set<string>();
  const folders = new Set<string>();
  let descriptor: number | undefined;
  mkdirSync(root, { recursive: true });

  function refuse(name: string, why: string, advice = ASK_AUTHOR): never {
    throw new RunError(`The archive ${source} is refused: its entry ${JSON.stringify(name)} ${why}.`, {
      hint: `Nothing of it was used. ${advice}`,
    });
  }

  function close(): void {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  }

  function place(name: string, size: number, make: (path: string, full: string) => void): void {
    close();
    if (/^([/\\]|[a-z]:)/i.test(name) || name.split(/[/\\]/).includes('..')) refuse(name, 'leads outside');
    const path = posix.normalize(name).replace(/\/$/, '');
    if (path.includes('\0') || (process.platform === 'win32' && path !== '.' && windowsProblem(path))) {
      refuse(name, 'has a name that this system does not allow');
    }
    tally(path, size);
    if (path === '.' || LEFT_OUT.test(path)) return;
    guarded(name, () => {
      const added = parentsOf(path).filter((parent) => !folders.has(parent));
      for (const parent of added) {
        folders.add(parent);
        tally(parent, 0);
      }
      if (added.length > 0) mkdirSync(dirname(join(root, path)), { recursive: true });
      make(path, join(root, path));
    });
  }

  function guarded(name: string, write: () => void): void {
    try {
      write();
    } catch (error) {
      const code = errorCode(error) ?? '';
      const path = posix.normalize(name);
      const twin = [...sizes.keys()].find((other) => other !== path && foldPath(other) === foldPath(path));
      if (twin && code === 'EEXIST') refuse(name, `is the same file as ${JSON.stringify(twin)} on this disk`, RENAME);
      if (['EEXIST', 'EISDIR', 'ENOTDIR'].includes(code)) refuse(name, 'takes the place of another entry');
      if (code === 'ENAMETOOLONG') refuse(name, 'has too long a name');
      throw error;
    }
  }

  return {
    refuse,
    close,
    folder: (name) =>
      place(name, 0, (path, full) => {
        folders.add(path);
        mkdirSync(full, { recursive: true });
      }),
    file: (name, mode, size) =>
      place(name, size, (path, full) => {
        // Of two entries with one name, as after `tar --append`, the later one counts.
        links.delete(path);
        descriptor = openSync(full, sizes.has(path) ? 'w' : 'wx');
        setModeIfKept(full, isExecutable(mode) ? EXECUTABLE_MODE : FILE_MODE);
        executables[isExecutable(mode) ? 'add' : 'delete'](path);
        sizes.set(path, size);
      }),
    write(chunk) {
      if (descriptor !== undefined) writeFileSync(descriptor, chunk);
    },
    link: (name, target) =>
      place(name, 0, (path) => {
        const tooLong = target.length > LONGEST_LINK || target.split('/').length > limits.folderDepth * 2;
        if (target === '' || target.includes('\0') || tooLong) refuse(name, 'is a link without a valid target');
        if (sizes.delete(path)) rmSync(join(root, path));
        links.set(path, { kind: 'link', target });
      }),
    hardLink(name, original) {
      const from = posix.normalize(original);
      const size = sizes.get(from);
      place(name, size ?? 0, (path, full) => {
        const link = links.get(from);
        if (link) return void links.set(path, link);
        if (size === undefined) refuse(name, 'is a hard link that leads outside');
        copyFileSync(join(root, from), full, sizes.has(path) ? 0 : constants.COPYFILE_EXCL);
        if (executables.has(from)) executables.add(path);
        sizes.set(path, size);
      });
    },
    finish() {
      close();
      const outside = (path: string) => refuse(path, 'is a link that leads outside');
      for (const path of links.keys()) if (followLinks(links, path) === undefined) outside(path);
      for (const [path, { target }] of links) guarded(path, () => symlinkSync(target, join(root, path)));
      // Where letter case is ignored, the disk may follow a chain of links that their names do not show.
      for (const path of links.keys())
        if (existsSync(join(root, path)) && !staysInside(root, join(root, path))) outside(path);
      noteModes(root, executables);
    },
  };
}
