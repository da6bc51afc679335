import type { PlannedFile } from '../plan/plan.js';
import { hasMode, isExecutable, type TreeEntry, withExecutable } from '../tree/tree.js';
import type { Base } from './base-file.js';

/** A template that is read from a disk without modes says nothing about them, so the base keeps those that it has. */
export function withKnownModes(base: Base, earlier: Base, files: PlannedFile[]): Base {
  const lacksMode = (entry: TreeEntry) => entry.kind === 'file' && !hasMode(entry);
  if (![...base.values()].some(({ tree }) => [...tree.values()].some(lacksMode))) return base;
  const renamed = new Map(files.map(({ path, from }) => [path, from]));
  return new Map(
    [...base].map(([id, layer]) => {
      const [tree, old] = [new Map(layer.tree), earlier.get(id)?.tree];
      for (const [path, entry] of tree) {
        const known = old?.get(path) ?? old?.get(renamed.get(path) ?? path);
        if (entry.kind !== 'file' || hasMode(entry) || known?.kind !== 'file') continue;
        tree.set(path, { ...entry, mode: withExecutable(entry.mode, isExecutable(known.mode)) });
      }
      return [id, { ...layer, tree }];
    }),
  );
}
