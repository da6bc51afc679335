import { holdsPlaceholder, PLACEHOLDER } from '../catalog/secret.js';
import { applyEdit } from '../merge/edits.js';
import type { OutsideEdit } from '../tree/edit.js';
import { textOf } from '../tree/text.js';
import { type Entry, sameContent, type Tree, textFile } from '../tree/tree.js';

/** Of one secret. A private key has about fifty. */
const MOST_LINES = 300;

/** A rendered line with a placeholder, the user's text that stands for it, and the values seen there. */
interface Match {
  line: string;
  own: string;
  values: string[];
}

/**
 * Formwork does not know a secret from an earlier run, but it knows where it stands: in the user's line that looks like
 * a rendered line with a placeholder.
 */
export function matchLines(rendered: string, mine: string): Match[] {
  if (!holdsPlaceholder(rendered)) return [];
  const lines = rendered.split('\n');
  const [known, myLines] = [new Set(lines), mine.split('\n')];
  const free = new Set(myLines.flatMap((line, index) => (known.has(line) ? [] : index)));

  /** The user's text from this line on, as far as it is their own, in ever longer pieces. */
  const runFrom = (index: number): string[] => {
    let end = index;
    while (free.has(end) || myLines[end]?.trim() === '') end++;
    const run = myLines.slice(index, Math.min(end, index + MOST_LINES));
    return run.flatMap((line, last) =>
      last === 0 || (free.has(index + last) && line.trim()) ? run.slice(0, last + 1).join('\n') : [],
    );
  };

  return lines.flatMap((line, at) => {
    if (!holdsPlaceholder(line)) return [];
    const expected = placeIn(myLines, lines, at);
    const nearestFirst = [...free].sort((a, b) => Math.abs(a - expected) - Math.abs(b - expected));
    const [opening = '', closing = ''] = line.split(PLACEHOLDER);
    const exact = new RegExp(`^${line.split(PLACEHOLDER).map(escaped).join('(.*)')}$`, 's');
    const start = opening.trim().replace(/["']$/, '');
    // The user may have changed the quotes, or what follows the secret.
    const loose = start.length >= 3 ? new RegExp(`^\\s*${escaped(start)}\\s*(.*)$`, 's') : undefined;
    const unclosed = (first: string) => first.startsWith(opening) && !first.includes(closing.charAt(0), opening.length);
    const attempts: [pattern: RegExp | undefined, begins?: (first: string) => boolean][] = [
      [exact],
      [exact, unclosed],
      [loose],
    ];
    for (const [pattern, begins] of attempts) {
      for (const index of nearestFirst) {
        const first = myLines[index] ?? '';
        if (!pattern || !(begins ? begins(first) : pattern.test(first))) continue;
        const fitting = runFrom(index).filter((piece) => pattern.test(piece));
        const own = extentOf(fitting, line.replace(PLACEHOLDER, '').trim() === '' ? opening : undefined);
        if (own === undefined) continue;
        for (let taken = 0; taken < own.split('\n').length; taken++) free.delete(index + taken);
        return [{ line, own, values: pattern.exec(own)?.slice(1) ?? [] }];
      }
    }
    return [];
  });
}

/** A secret ends as soon as it can, but for a PEM block, and one that stands alone at an `indent`. */
function extentOf(pieces: string[], indent?: string): string | undefined {
  const indented = (piece: string) => piece.split('\n').every((line) => !line.trim() || line.startsWith(indent ?? ''));
  if (indent !== undefined) return pieces.findLast(indented);
  const whole = (piece: string) => piece.split('-----BEGIN').length === piece.split('-----END').length;
  return pieces.find(whole) ?? pieces[0];
}

/** Where a rendered line should be in the user's file, going by the nearest line above it that they have just once. */
function placeIn(myLines: string[], lines: string[], at: number): number {
  for (let above = at - 1; above >= 0; above--) {
    const line = lines[above] ?? '';
    const index = line.trim() ? myLines.indexOf(line) : -1;
    if (index >= 0 && index === myLines.lastIndexOf(line)) return index + at - above;
  }
  return at;
}

/** What `text` has for each placeholder of `hidden`, if it is otherwise the same. */
export function valuesIn(hidden: string, text: string): Map<string, string> | undefined {
  const values = new RegExp(`^${hidden.split(PLACEHOLDER).map(escaped).join('(.*?)')}$`, 's').exec(text)?.slice(1);
  return values && new Map(hidden.match(PLACEHOLDER)?.map((placeholder, at) => [placeholder, values[at] ?? '']));
}

/** By placeholder, what the user's files have where these trees have one. */
export function secretsOnDisk(trees: Tree[], disk: { at(path: string): Entry | undefined }): Map<string, string> {
  const found = new Map<string, string>();
  for (const [path, entry] of trees.flatMap((tree) => [...tree])) {
    const mine = disk.at(path);
    if (mine?.kind !== 'file' || sameContent(entry, mine)) continue;
    for (const [placeholder, value] of valuesOf(matchLines(textOf(entry)?.text ?? '', textOf(mine)?.text ?? '')))
      if (!found.has(placeholder)) found.set(placeholder, value);
  }
  return found;
}

export function valuesOf(matches: Match[]): [placeholder: string, value: string][] {
  // A formatter may have changed the quotes and the spaces.
  const plain = (text: string) =>
    text
      .trim()
      .replaceAll("'", '"')
      .replace(/\s*([=:])\s*/, '$1')
      .replace(/[,;]$/, '');
  return matches.flatMap(({ line, own }) =>
    [...(valuesIn(line, own) ?? valuesIn(plain(line), plain(own)) ?? [])].filter(
      ([, value]) => value && own.includes(value),
    ),
  );
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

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
