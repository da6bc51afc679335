import type { Tree } from '../tree/tree.js';
import type { Catalog, Rendering } from './catalog.js';
import { patternMatcher } from './patterns.js';
import type { PathRules } from './recipe.js';

/** The catalog, and any that its setup gives, heeding `exclude` and `skipIfExists` in an input. */
export function heedingPathRules(catalog: Catalog): Catalog {
  const { setup } = catalog;
  return {
    ...catalog,
    setup: setup && { ...setup, activate: async (...given) => heedingPathRules(await setup.activate(...given)) },
    render: (input) => withRules(catalog.render(input), input),
  };
}

function withRules(rendering: Rendering, { exclude = [], skipIfExists = [] }: PathRules): Rendering {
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
