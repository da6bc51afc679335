import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import type { Task } from '../../catalog/task.js';
import { readDisk } from '../../project/real-disk.js';
import { keyFor, readTaskEdits } from '../../project/task-edits.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { contentOf, type Entry, type Tree } from '../../tree/tree.js';
import { commandDigest } from './carry.js';

function bytesOf(entry: Entry | undefined): Buffer | undefined {
  const content = entry?.kind === 'file' ? contentOf(entry) : undefined;
  return content && asBuffer(content);
}

/** Call this before a task, and its result afterwards. Text that the task appends for the second time is taken off. */
export function watchRepeats(task: Task, base: Tree, root: string): () => void {
  const [edits, disk, digest] = [readTaskEdits(root), readDisk(root), commandDigest(task)];
  const watched = [...(edits.size > 0 ? base : [])].flatMap(([path, rendered]) => {
    const edit = edits.get(keyFor(path, rendered));
    const left = edit?.by.includes(digest) ? bytesOf(edit.entry) : undefined;
    const found = left && bytesOf(disk.at(path));
    return left && found ? { path, left, found } : [];
  });
  return () => {
    const now = readDisk(root);
    for (const { path, left, found } of watched) {
      const made = bytesOf(now.at(path));
      if (!made?.subarray(0, found.length).equals(found)) continue;
      const added = made.subarray(found.length);
      const isRepeat = added.toString().trim() !== '' && left.includes(added) && found.includes(added);
      if (isRepeat) truncateSync(join(root, path), found.length);
    }
  };
}
