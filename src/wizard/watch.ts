import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';

/** An editor's save is several events, which this pause gathers into one. */
const SETTLE_MS = 80;
const IGNORED = new Set(['.git', 'node_modules']);

/**
 * Calls `changed` after anything below `root` changes, until the returned function is called. Each folder has its own
 * watcher: Node's recursive one follows files on Linux, and loses a file that an editor saves by renaming.
 */
export function watchFolder(root: string, changed: () => void): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  function noticed(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const old = watchers;
      watchers = [];
      follow(root);
      for (const watcher of old) watcher.close();
      changed();
    }, SETTLE_MS);
  }

  function follow(folder: string): void {
    try {
      watchers.push(watch(folder, noticed).on('error', noticed));
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory() && !IGNORED.has(entry.name)) follow(join(folder, entry.name));
      }
    } catch {
      // A folder that has just been removed is reported by the watcher above it.
    }
  }

  follow(root);
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
