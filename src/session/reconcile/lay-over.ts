import type { Rendering } from '../../catalog/catalog.js';
import { ConflictError } from '../../errors.js';
import { diskOf } from '../../plan/disk.js';
import { withOutsideEdits } from '../../plan/outside-edits.js';
import { reconcile } from '../../plan/reconcile.js';
import type { Entry, Tree } from '../../tree/tree.js';

/** What `create` leaves in a folder that holds the files `own`, worked out in memory. */
export function layOver(own: ReadonlyMap<string, Entry>, { tree, edits }: Pick<Rendering, 'tree' | 'edits'>): Tree {
  const { files } = withOutsideEdits([], edits, diskOf(own), (disk) => reconcile(new Map(), disk, tree));
  const result: Tree = new Map([...own].map(([path, entry]) => [path, { ...entry, blocks: [] }]));
  for (const { path, action, conflict, after, blocks } of files) {
    if (action === 'conflict') {
      const hint = conflict?.kind === 'by-hand' ? conflict.reason : undefined;
      throw new ConflictError('The rendering conflicts with this file.', { where: { file: path }, hint });
    }
    if (after) result.set(path, { ...after, blocks });
  }
  return result;
}
