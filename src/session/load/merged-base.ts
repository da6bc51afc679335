import { splitLines } from '../../merge/diff.js';
import { differences } from '../../merge/differences.js';
import { editId } from '../../plan/outside-edits.js';
import { isUntouched } from '../../plan/reconcile-file.js';
import { type Base, type LayerBase, parseBase } from '../../project/base-file.js';
import type { Project } from '../../project/project.js';
import { encodeText, textOf } from '../../tree/text.js';
import { sameContent, type TreeEntry } from '../../tree/tree.js';

const GIT_CONFLICT = /^<{7}.*\n((?:.*\n)*?)(?:\|{7}.*\n(?:.*\n)*?)?={7}\n((?:.*\n)*?)>{7}.*\n?/gm;

/**
 * The base out of one that git left in conflict: all that either branch rendered. A new rendering alone won't do, since
 * it holds what only both branches' blocks give together, and the lack of that on disk would count as an edit.
 */
export async function baseFromBranches(
  { stored, disk }: Project,
  renderAgain: (id: string) => Promise<LayerBase | undefined>,
): Promise<Base | undefined> {
  const text = textOf(stored.base)?.text ?? '';
  if (!/^>{7}/m.test(text)) return undefined;
  const [ours, theirs] = ['$1', '$2'].map((side) => parseBase(Buffer.from(text.replace(GIT_CONFLICT, side))));
  if (!ours || !theirs || !('base' in ours && 'base' in theirs)) return undefined;

  for (const [id, other] of theirs.base) {
    const layer: LayerBase = ours.base.get(id) ?? { tree: new Map(), edits: [] };
    const again = await renderAgain(id);
    for (const [path, entry] of other.tree) {
      const [our, mine] = [layer.tree.get(path), disk.at(path)];
      if (!our || (mine && isUntouched(entry, mine))) layer.tree.set(path, entry);
      else if (mine && !isUntouched(our, mine) && !sameContent(our, entry))
        layer.tree.set(path, linesOfEither([our, entry], again?.tree.get(path)) ?? our);
    }
    const made = new Set(layer.edits.map(editId));
    layer.edits.push(...other.edits.filter((edit) => !made.has(editId(edit))));
    ours.base.set(id, layer);
  }
  return ours.base;
}

/** A file as both branches' blocks give it, but with just the lines that either branch had. */
function linesOfEither(sides: TreeEntry[], both: TreeEntry | undefined): TreeEntry | undefined {
  const decoded = textOf(both);
  if (both?.kind !== 'file' || !decoded) return undefined;
  const bare = (line: string) => line.replace(/,?\n?$/, '');
  const linesIn = (text: string) => new Set(splitLines(text).map(bare));
  const texts = sides.map((side) => textOf(side)?.text ?? '');
  const known = linesIn(texts.join('\n'));
  let text = splitLines(decoded.text)
    .filter((line) => known.has(bare(line)))
    .join('');
  // A line that the blocks together replace is put back, so that the update takes it out.
  for (const side of texts) {
    const present = linesIn(text);
    const replaced = (lines: string) =>
      splitLines(lines)
        .filter((line) => !present.has(bare(line)))
        .join('');
    text = differences({ base: '', mine: text, template: side })
      .map((region) => (region.kind === 'merged' ? region.text : region.mine + replaced(region.template)))
      .join('');
  }
  const { mode, blocks, policy, slotLines } = both;
  return { kind: 'file', bytes: encodeText(text, decoded.form), mode, blocks, policy, slotLines };
}
