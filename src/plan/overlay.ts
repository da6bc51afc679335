import { takeSide } from '../merge/markers.js';
import { mergeFile } from '../merge/merge-file.js';
import { encodeText } from '../tree/text.js';
import { contentOf, sameContent, sameEntry, type Tree, type TreeEntry } from '../tree/tree.js';

/** Lays each tree over those before it. A file that two give is merged, and where they clash the upper one wins. */
export function overlay(trees: Tree[]): { tree: Tree; clashes: string[] } {
  const [lowest = new Map(), ...others] = trees;
  const tree: Tree = others.length > 0 ? new Map(lowest) : lowest;
  const clashes: string[] = [];
  for (const [path, upper] of others.flatMap((other) => [...other])) {
    const lower = tree.get(path);
    if (!lower || sameContent(lower, upper)) {
      tree.set(path, lower ?? upper);
      continue;
    }
    const { entry, clean } = combine(path, undefined, lower, upper);
    tree.set(path, entry);
    if (!clean) clashes.push(path);
  }
  return { tree, clashes };
}

/**
 * Makes in `stored` just the change from `then` to `now`. With it, blocks can be added at the recorded version of a
 * template that has since moved on: the rest of what is new in the template waits for an update.
 */
export function carryOver(stored: Tree, then: Tree, now: Tree): Tree {
  const tree: Tree = new Map();
  for (const path of new Set([...now.keys(), ...stored.keys()])) {
    const [old, from, to] = [stored.get(path), then.get(path), now.get(path)];
    let entry = to;
    if (!sameEntry(old, from)) {
      if (sameEntry(from, to)) entry = old;
      else if (old && from && to) entry = combine(path, from, old, to).entry;
    }
    if (entry) tree.set(path, entry);
  }
  return tree;
}

function combine(path: string, base: TreeEntry | undefined, lower: TreeEntry, upper: TreeEntry) {
  const [from, low, up] = [base, lower, upper].map((entry) => (entry?.kind === 'file' ? contentOf(entry) : undefined));
  if (!low || !up || upper.kind !== 'file') return { entry: upper, clean: false };
  const slotLines = [base, lower, upper].flatMap((entry) => entry?.slotLines ?? []);
  const merged = mergeFile(path, from ?? new Uint8Array(), low, up, { slotLines });
  if (merged.kind === 'binary') return { entry: upper, clean: false };
  const entry: TreeEntry = {
    kind: 'file',
    bytes: merged.kind === 'clean' ? merged.bytes : encodeText(takeSide(merged.regions, 'template'), merged.form),
    mode: upper.mode,
    blocks: base ? upper.blocks : [...new Set([...lower.blocks, ...upper.blocks])],
    policy: upper.policy ?? lower.policy,
    slotLines: [...new Set(slotLines)],
    had: lower.had && upper.had ? [...lower.had, ...upper.had] : (lower.had ?? upper.had),
  };
  return { entry, clean: merged.kind === 'clean' };
}
