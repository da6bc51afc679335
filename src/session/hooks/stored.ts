import type { Base, LayerBase } from '../../project/base-file.js';
import { loadEntry } from '../../project/stored-entry.js';
import { digestOf, type Tree } from '../../tree/tree.js';
import type { Effects } from './carry.js';

/** The base keeps a layer's files from before its hooks under this name, which no layer can have. */
export function beforeHooksOf(layer: string): string {
  return `${layer} before hooks`;
}

/** Absent where the layer's base is as it was rendered, whether or not hooks then ran. */
export function storedEffects(base: Base, layer: string): Effects | undefined {
  const [tree, before] = [layer, beforeHooksOf(layer)].map((id) => base.get(id)?.tree);
  return tree && before && { tree, before };
}

/** Of a file that the hooks took away, the digest is enough to know it again under another name. */
export function toStore({ tree, before }: Effects): LayerBase {
  const slim: Tree = new Map();
  for (const [path, entry] of before) {
    const brief = entry.kind === 'file' && !tree.has(path) && loadEntry({ mode: '644', sha256: digestOf(entry) });
    slim.set(path, brief ? Object.assign(brief, { blocks: [] }) : entry);
  }
  return { tree: slim, edits: [] };
}
