import { holdsPlaceholder, MASK, PLACEHOLDER } from '../catalog/secret.js';
import { applyEdit } from '../merge/edits.js';
import type { Disk } from '../plan/disk.js';
import type { FileOptions } from '../plan/reconcile-file.js';
import type { OutsideEdit } from '../tree/edit.js';
import { decodeText, encodeText, textOf } from '../tree/text.js';
import { sameContent, type Tree, textFile } from '../tree/tree.js';

/** A shorter value would be masked in all sorts of innocent text, so only its own line is. */
const SHORTEST_MASKED = 4;

/**
 * Formwork does not know a secret from an earlier run, but it knows where it stands: in the user's line that looks like
 * a rendered line with a placeholder. Gives rendered line → the user's line, and the values seen there.
 */
function matchLines(rendered: string, mine: string): { line: string; own: string; values: string[] }[] {
  if (!holdsPlaceholder(rendered)) return [];
  const lines = rendered.split('\n');
  const [known, myLines] = [new Set(lines), mine.split('\n')];
  const free = new Set(myLines.flatMap((line, index) => (known.has(line) ? [] : index)));
  return lines.flatMap((line, at) => {
    if (!holdsPlaceholder(line)) return [];
    const parts = line.split(PLACEHOLDER);
    const escaped = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    const start = (parts[0] ?? '').trim().replace(/["']$/, '');
    const patterns = [new RegExp(`^${escaped.join('(.*)')}$`)];
    // The user may have changed the quotes, or what follows the secret.
    if (start.length >= 3) patterns.push(new RegExp(`^\\s*${escaped[0]?.trim().replace(/["']$/, '')}\\s*(.*)$`));
    const nearestFirst = [...free].sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
    for (const pattern of patterns) {
      for (const index of nearestFirst) {
        const match = pattern.exec(myLines[index] ?? '');
        if (!match) continue;
        free.delete(index);
        return [{ line, own: match[0], values: match.slice(1) }];
      }
    }
    return [];
  });
}

/** Gives the base and the template the user's own secret lines, so that a change beside one is no conflict. */
export const alignSecrets: FileOptions['align'] = (sides) => {
  const [base, mine, template] = [sides.base, sides.mine, sides.template].map(decodeText);
  if (!base || !mine || !template) return sides;
  const kept = new Set(template.text.split('\n'));
  const swaps = new Map(
    matchLines(base.text, mine.text).flatMap(({ line, own }) => (kept.has(line) ? [[line, own] as const] : [])),
  );
  if (swaps.size === 0) return sides;
  const swap = (text: string) =>
    text
      .split('\n')
      .map((line) => swaps.get(line) ?? line)
      .join('\n');
  return { base: encodeText(swap(base.text), base.form), template: encodeText(swap(template.text), template.form) };
};

/** The lines with placeholders that edits put in files which no block renders, for a masker to learn from. */
export function editedText(edits: readonly OutsideEdit[]): Tree {
  const tree: Tree = new Map();
  for (const { path, edit } of edits.filter((each) => holdsPlaceholder(JSON.stringify(each.edit)))) {
    const result = applyEdit(path, '', edit, { overwrite: true });
    const text = `${textOf(tree.get(path))?.text ?? ''}${result.ok ? result.text : result.byHand}\n`;
    tree.set(path, { ...textFile(text), blocks: [] });
  }
  return tree;
}

export interface Masker {
  /** Takes note of the secrets that stand on disk where these trees have placeholders. */
  learnFrom(trees: Tree[], disk: Disk): void;
  learn(value: string): void;
  mask(text: string): string;
}

export function createMasker(): Masker {
  const swaps = new Map<string, string>();
  const seen = new WeakSet<object>();
  const learn = (value: string) => {
    if (value.length < SHORTEST_MASKED || holdsPlaceholder(value)) return;
    for (const form of [value, JSON.stringify(value).slice(1, -1)]) swaps.set(form, MASK);
  };
  return {
    learn,
    learnFrom(trees, disk) {
      for (const [path, entry] of trees.flatMap((tree) => [...tree])) {
        const mine = seen.has(entry) ? undefined : disk.at(path);
        if (mine?.kind !== 'file' || sameContent(entry, mine)) continue;
        seen.add(entry);
        for (const { own, values } of matchLines(textOf(entry)?.text ?? '', textOf(mine)?.text ?? '')) {
          const hidden = values
            .filter(Boolean)
            .reduce(
              (line, value) =>
                line.slice(0, line.lastIndexOf(value)) + MASK + line.slice(line.lastIndexOf(value) + value.length),
              own,
            );
          if (own.length >= SHORTEST_MASKED) swaps.set(own, hidden);
          values.forEach(learn);
        }
      }
    },
    mask(text) {
      const longestFirst = [...swaps].sort(([a], [b]) => b.length - a.length);
      return longestFirst
        .reduce((masked, [secret, shown]) => masked.replaceAll(secret, () => shown), text)
        .replace(PLACEHOLDER, MASK);
    },
  };
}
