import type { Catalog, Input, Rendering } from '../catalog/catalog.js';
import { withRules } from '../catalog/path-rules.js';
import { withoutSkipped } from '../catalog/skip.js';
import { editId, type MadeEdit } from '../plan/outside-edits.js';
import { carryOver } from '../plan/overlay.js';
import type { OutsideEdit } from '../tree/edit.js';
import type { Tree } from '../tree/tree.js';
import type { Held } from './load/recorded.js';

export interface Rendered {
  /** What the project is to have. It becomes the layer's base. */
  tree: Tree;
  edits: OutsideEdit[];
  /** What the catalog gives, without what the user skips. */
  rendering: Rendering;
  /** The paths that the user skips, with their blocks. */
  skipped: Map<string, string[]>;
}

/** Step 3: renders the catalog into a tree. A layer that is `held` at its version takes only what the choices change. */
export function render(catalog: Catalog, input: Input, skip: readonly string[], held?: Held): Rendered {
  const whole = withRules(catalog.render(input), input);
  const rendering = withoutSkipped(whole, skip);
  return {
    tree: held ? carryOver(held.base.tree, held.rendering.tree, rendering.tree) : rendering.tree,
    edits: held ? carriedEdits(held.base.edits, held.rendering.edits, rendering.edits) : rendering.edits,
    rendering,
    skipped: whole === rendering ? new Map() : leftOut(whole, rendering),
  };
}

function leftOut(whole: Rendering, kept: Rendering): Rendered['skipped'] {
  const paths = new Map([...whole.tree].map(([path, { blocks }]) => [path, blocks]));
  for (const { path, block } of whole.edits) if (!paths.has(path)) paths.set(path, block ? [block] : []);
  for (const path of [...kept.tree.keys(), ...kept.edits.map((edit) => edit.path)]) paths.delete(path);
  return paths;
}

function carriedEdits(stored: MadeEdit[], then: OutsideEdit[], now: OutsideEdit[]): OutsideEdit[] {
  const [made, before, after] = [stored, then, now].map((edits) => new Set(edits.map(editId)));
  const blocks = new Set(now.map(({ block }) => block));
  const outdated = stored.filter(
    (edit) => !before?.has(editId(edit)) && !after?.has(editId(edit)) && blocks.has(edit.block),
  );
  const current = now.filter((edit) => made?.has(editId(edit)) || !before?.has(editId(edit)));
  return [...outdated.map(({ path, block, edit }) => ({ path, block, edit })), ...current];
}
