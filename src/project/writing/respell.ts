import { basename, dirname, join } from 'node:path';
import { foldPath } from '../../tree/paths.js';
import { draftOf, move, statsOf } from '../file-steps.js';
import { nameReader } from '../spelling.js';

/** Has the disk list a folder under this very spelling, if it shows it under this one and lists it under another. */
export function respell(folder: string): void {
  const [parent, name] = [dirname(folder), basename(folder)];
  const aside = `${draftOf(join(parent, foldPath(name)))}-folder`;
  if (statsOf(aside)) move(aside, folder);
  if (!statsOf(folder)?.isDirectory()) return;
  const listed = nameReader()(parent, name);
  if (listed === name) return;
  move(join(parent, listed), folder);
  if (nameReader()(parent, name) === name) return;
  // Linux does nothing when both names lead to one folder. After a crash in between, the next call finds it aside.
  move(folder, aside);
  move(aside, folder);
}
