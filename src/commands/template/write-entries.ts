import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError, RunError } from '../../errors.js';
import { setModeIfKept } from '../../tree/modes.js';
import type { Entry } from '../../tree/tree.js';

/** Writes new files, and replaces none. After a failure, what it made is gone again. */
export function writeEntries(root: string, entries: Iterable<[string, Entry]>): void {
  const made: string[] = [];
  try {
    for (const [path, entry] of entries) {
      const target = join(root, path);
      const folder = mkdirSync(entry.kind === 'folder' ? target : dirname(target), { recursive: true });
      if (folder) made.push(folder);
      if (entry.kind === 'folder') continue;
      if (entry.kind === 'link') symlinkSync(entry.target, target);
      else writeFileSync(target, '', { flag: 'wx' });
      made.push(target);
      if (entry.kind === 'link') continue;
      writeFileSync(target, entry.bytes);
      setModeIfKept(target, entry.mode);
    }
  } catch (cause) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true });
    throw new RunError(`Cannot write to ${root}: ${describeError(cause)}`, { cause });
  }
}
