import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { describeError, FormworkError, TemplateError } from '../errors.js';
import { limits } from '../limits.js';
import { MODES_NOTE, mendModes } from './modes.js';
import { comparePaths } from './paths.js';
import type { Entry, FileEntry } from './tree.js';

/** A larger file waits until the whole folder is known to be within the limits. */
const READ_AT_ONCE = 256 * 1024;

/**
 * Reads a template's folder into memory, in path order. Links are kept as links and never followed, so nothing outside
 * the folder is read; `followLinks` resolves those that stay inside. `.git` is always left out.
 */
export function readFolder(root: string, skip?: (path: string) => boolean): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const unread = new Map<string, FileEntry>();
  let total = 0;

  function walk(folder: string, depth: number): void {
    if (depth > limits.folderDepth) throw tooMuch(folder, `is more than ${limits.folderDepth} folders deep`);
    const children = readdirSync(`${root}/${folder}`, { withFileTypes: true });
    if (children.length === 0 && folder) entries.set(folder, { kind: 'folder' });
    for (const child of children.sort((a, b) => comparePaths(a.name, b.name))) {
      const path = folder ? `${folder}/${child.name}` : child.name;
      if (child.name === '.git' || child.name === MODES_NOTE || skip?.(path)) continue;
      if (child.isDirectory()) walk(path, depth + 1);
      else if (child.isSymbolicLink()) entries.set(path, { kind: 'link', target: readlinkSync(`${root}/${path}`) });
      else if (child.isFile()) entries.set(path, readFile(path));
      if (entries.size > limits.files) throw tooMuch(root, `holds more than ${limits.files} files`);
    }
  }

  function readFile(path: string): FileEntry {
    const descriptor = openSync(`${root}/${path}`, 'r');
    try {
      const { size, mode } = fstatSync(descriptor);
      total += size;
      if (size > limits.fileBytes) throw tooMuch(path, `is larger than ${limits.fileBytes >> 20} MiB`);
      if (total > limits.templateBytes) throw tooMuch(root, `holds more than ${limits.templateBytes / 2 ** 20} MiB`);
      const bytes = Buffer.allocUnsafe(size > READ_AT_ONCE ? 0 : size);
      let filled = 0;
      for (let count = 1; filled < bytes.length && count > 0; filled += count) {
        count = readSync(descriptor, bytes, filled, size - filled, filled);
      }
      // A template in a read-only place still gives files that their owner can edit.
      const file: FileEntry = { kind: 'file', bytes: bytes.subarray(0, filled), mode: (mode & 0o755) | 0o600 };
      if (size > READ_AT_ONCE) unread.set(path, file);
      return file;
    } finally {
      closeSync(descriptor);
    }
  }

  try {
    walk('', 0);
    for (const [path, file] of unread) file.bytes = readFileSync(`${root}/${path}`);
  } catch (cause) {
    if (cause instanceof FormworkError) throw cause;
    throw new TemplateError(`Cannot read the template: ${describeError(cause)}`, { cause });
  }
  mendModes(root, entries);
  return entries;
}

function tooMuch(file: string, what: string): TemplateError {
  return new TemplateError(`This ${what}, which is past formwork's limit.`, { where: { file } });
}
