import { splitLines } from '../../merge/diff.js';
import { differences } from '../../merge/differences.js';
import { editId } from '../../plan/outside-edits.js';
import { overlay } from '../../plan/overlay.js';
import { isUntouched } from '../../plan/reconcile-file.js';
import { encodeText, textOf } from '../../tree/text.js';
import { type Entry, sameContent, type Tree, type TreeEntry } from '../../tree/tree.js';
import type { Base, LayerBase } from '../base-file.js';
import type { Project } from '../project.js';

/**
 * The base after a git merge: all that any side rendered. A new rendering alone won't do, since it holds what only
 * the sides' blocks give together, and the lack of that on disk would count as an edit.
 */
export async function mergedBase(
  { base, merge, recipe, disk }: Project,
  render: (layer: string) => Promise<LayerBase | undefined>,
): Promise<Base> {
  const merged: Base = new Map();
  for (const { id } of recipe?.layers ?? []) {
    const stored = base.get(id);
    if (!stored) continue;
    const rivals = merge?.rivals.get(id);
    const isOut = (block: string) => merge?.leftOut.some(({ layer, name }) => layer === id && name === block);
    const doubtful = [...stored.tree.keys()].filter((path) => rivals?.has(path) || !disk.at(path));
    const again = doubtful.length > 0 ? await render(id) : undefined;
    const tree: Tree = new Map(stored.tree);
    for (const [path, entry] of stored.tree) {
      const [mine, both, sides] = [disk.at(path), again?.tree.get(path), rivals?.get(path)];
      // Git brings back the line of a file that one side removed, if the other side changed the line next to it.
      if (!mine && (again ? !both : entry.blocks.some(isOut))) tree.delete(path);
      else if (sides) tree.set(path, entryOf(path, sides, both, mine) ?? entry);
    }
    const edits = new Map(stored.edits.flatMap((edit) => (isOut(edit.block) ? [] : [[editId(edit), edit] as const])));
    merged.set(id, { tree, edits: [...edits.values()] });
  }
  return merged;
}

function entryOf(path: string, sides: TreeEntry[], both: TreeEntry | undefined, mine: Entry | undefined) {
  const exact = mine && [both ?? [], sides].flat().find((entry) => isUntouched(entry, mine));
  if (exact) return exact;
  if (!both) return overlay(sides.map((side) => new Map([[path, side]]))).tree.get(path);
  return !mine || sides.some((side) => sameContent(side, both)) ? both : linesOfEither(sides, both, mine);
}

/** A file as all sides' blocks give it, but with just the lines that some side had. */
function linesOfEither(sides: TreeEntry[], both: TreeEntry, mine: Entry): TreeEntry | undefined {
  const decoded = textOf(both);
  if (both.kind !== 'file' || !decoded) return undefined;
  const bare = (line: string) => line.replace(/,?\n?$/, '');
  const linesIn = (text: string) => new Set(splitLines(text).map(bare));
  const texts = sides.map((side) => textOf(side)?.text ?? '');
  const [known, onDisk, each] = [linesIn(texts.join('\n')), linesIn(textOf(mine)?.text ?? ''), texts.map(linesIn)];
  let text = splitLines(decoded.text)
    .filter((line) => known.has(bare(line)))
    .join('');
  // A line that the blocks together replace is put back, so that the update takes it out. One that a side removed is not.
  const stayed = (line: string) => onDisk.has(line) || each.every((lines) => lines.has(line));
  for (const side of texts) {
    const present = linesIn(text);
    const replaced = (lines: string) =>
      splitLines(lines)
        .filter((line) => !present.has(bare(line)) && stayed(bare(line)))
        .join('');
    text = differences({ base: '', mine: text, template: side })
      .map((region) => (region.kind === 'merged' ? region.text : region.mine + replaced(region.template)))
      .join('');
  }
  const { mode, blocks, policy, slotLines } = both;
  const had = [...new Set(sides.flatMap((side) => side.had ?? []))];
  return {
    kind: 'file',
    bytes: encodeText(text, decoded.form),
    mode,
    blocks,
    policy,
    slotLines,
    had: had.length > 0 ? had : undefined,
  };
}
