import type { Tree } from '../tree/tree.js';
import type { Rendering } from './catalog.js';
import { patternMatcher } from './patterns.js';
import type { Layer, PathRules } from './recipe.js';
import { withoutSkipped } from './skip.js';

/** What a layer takes of a rendering. */
export function takenBy(layer: PathRules & Pick<Layer, 'skip'>, rendering: Rendering): Rendering {
  return withoutSkipped(withRules(rendering, layer), layer.skip);
}

/** It comes after the hooks, which expect all of their files, and whose own files the patterns may mean. */
export function withRules(rendering: Rendering, { exclude = [], skipIfExists = [] }: PathRules): Rendering {
  if (exclude.length + skipIfExists.length === 0) return rendering;
  const [isExcluded, isKept] = [patternMatcher(exclude), patternMatcher(skipIfExists)];
  const tree: Tree = new Map();
  const ensured = [...(rendering.ensured ?? [])];
  for (const [path, entry] of rendering.tree) {
    if (isExcluded(entry.kind === 'folder' ? `${path}/` : path)) continue;
    const once = entry.kind !== 'folder' && path !== rendering.record && isKept(path);
    tree.set(path, once ? { ...entry, policy: 'once' } : entry);
    if (once) ensured.push(path);
  }
  return { ...rendering, tree, ensured, edits: rendering.edits.filter(({ path }) => !isExcluded(path)) };
}
