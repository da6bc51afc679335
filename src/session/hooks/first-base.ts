import type { Disk } from '../../plan/disk.js';
import { isUntouched } from '../../plan/reconcile-file.js';
import type { Tree } from '../../tree/tree.js';
import { carryEffects, type Effects, effectsBetween } from './carry.js';

/**
 * Brings hooks into a base that was stored without them, given what they do with the recorded answers. Gives nothing
 * where the project's files show that they never ran. A file that they delete and the project has is left out of the
 * base too: it is the owner's from then on, and no update takes it away.
 */
export function withFirstEffects(base: Tree, effects: Effects, disk: Disk): Effects | undefined {
  const isAsRendered = (path: string) => {
    const [rendered, mine] = [base.get(path), disk.at(path)];
    return rendered && mine ? isUntouched(rendered, mine) : !rendered && !mine;
  };
  const telling = [...effects.before].flatMap(([path, old]) => {
    const made = effects.tree.get(path);
    if (old.kind === 'folder') return made?.kind === 'file' && disk.at(path) ? true : [];
    if (base.get(path)?.kind !== 'file') return [];
    return made ? !isAsRendered(path) : !disk.at(path);
  });
  if (telling.filter(Boolean).length < telling.length / 2) return undefined;

  const { tree, stuck } = carryEffects(effects, base);
  for (const [path, rendered] of base) {
    if (tree.has(path) && (stuck.includes(path) || isAsRendered(path))) tree.set(path, rendered);
  }
  return effectsBetween(base, tree);
}
