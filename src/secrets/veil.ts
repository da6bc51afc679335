import type { Drawn, Rendering } from '../catalog/catalog.js';
import { placeholderFor } from '../catalog/secret.js';
import { mapStrings } from '../tree/data.js';
import { encodeText, textOf } from '../tree/text.js';
import { sameContent, type Tree, type TreeEntry } from '../tree/tree.js';

/** Shorter random text is a choice or a number, and no key. */
export const SHORTEST_KEY = 8;
/** Within a UUID, two characters in a row never vary. */
const LONGEST_GAP = 2;

/** A stretch of random text, and how to find its counterpart in another sample. */
interface Span {
  sample: string;
  take(other: string): string | undefined;
}

/** The first of several samples of one text, with a placeholder wherever they differ. */
export function veil(samples: string[]): { text: string; spans: Map<string, Span> } {
  const split = samples.map((sample) => sample.split('\n'));
  const byLines = split.every((lines) => lines.length === split[0]?.length);
  const piecesOf = (text: string) => (byLines ? text.split('\n') : [text]);
  const [first = [], ...others] = samples.map(piecesOf);
  const spans = new Map<string, Span>();
  const pieces = first.map((piece, index) => {
    const ranges = differing(
      piece,
      others.map((other) => other[index] ?? ''),
    );
    return ranges.reduceRight((text, [start, end]) => {
      const sample = piece.slice(start, end);
      const placeholder = placeholderFor(sample || `${piece} ${start}`, 'random');
      const take = (other: string) => {
        const theirs = piecesOf(other)[index] ?? '';
        const value = theirs.slice(start, end + (ranges.length > 1 ? 0 : theirs.length - piece.length));
        const fits =
          theirs.startsWith(piece.slice(0, ranges[0]?.[0])) && theirs.endsWith(piece.slice(ranges.at(-1)?.[1]));
        // Half of one word and half of another is no choice that the template offers.
        return fits || (sample.length >= SHORTEST_KEY && value.length >= SHORTEST_KEY) ? value : undefined;
      };
      spans.set(placeholder, { sample, take });
      return text.slice(0, start) + placeholder + text.slice(end);
    }, piece);
  });
  return { text: pieces.join('\n'), spans };
}

function differing(text: string, others: string[]): [start: number, end: number][] {
  if (others.every((other) => other === text)) return [];
  const agree = (at: number) => others.every((other) => other.at(at) === text.at(at));
  if (others.some((other) => other.length !== text.length)) {
    const shortest = Math.min(text.length, ...others.map((other) => other.length));
    let [start, tail] = [0, 0];
    while (start < shortest && agree(start)) start++;
    while (start + tail < shortest && agree(-tail - 1)) tail++;
    return [[start, text.length - tail]];
  }
  const ranges: [number, number][] = [];
  for (let at = 0; at < text.length; at++) {
    if (agree(at)) continue;
    const last = ranges.at(-1);
    if (last && at - last[1] <= LONGEST_GAP && !/\s/.test(text.slice(last[1], at))) last[1] = at + 1;
    else ranges.push([at, at + 1]);
  }
  return ranges;
}

/**
 * The first of several renderings that differ only by chance, with placeholders where they do. `another` gives one
 * more, whose text becomes the project's own.
 */
export function veilRendering(
  [first, ...others]: [Rendering, ...Rendering[]],
  another: (...given: Parameters<Drawn['draw']>) => Rendering,
): Rendering {
  const spans = new Map<string, { sample: string; take(other: Rendering): string | undefined }>();
  const hide = (text: string, pick: (rendering: Rendering) => string | undefined) => {
    const veiled = veil([text, ...others.map((other) => pick(other) ?? text)]);
    for (const [placeholder, { sample, take }] of veiled.spans)
      spans.set(placeholder, { sample, take: (other) => take(pick(other) ?? '') });
    return veiled.text;
  };
  const varies = (path: string) => others.some(({ tree }) => !sameContent(tree.get(path), first.tree.get(path)));
  const tree = reviseTree(
    first.tree,
    (text, path) => hide(text, (other) => textOf(other.tree.get(path))?.text),
    varies,
  );
  const { tasks, notes, edits } = first;
  const words = mapStrings({ tasks, notes, edits }, (text, keys) => hide(text, (other) => stringAt(other, keys)));
  const inner = first.drawn;
  const drawn: Drawn = {
    samples: new Map([...(inner?.samples ?? []), ...[...spans].map(([key, { sample }]) => [key, sample] as const)]),
    draw(seed, known) {
      const real = another(seed, known);
      const values = [...spans].map(([key, { sample, take }]) => [key, take(real) ?? sample] as const);
      return new Map([...(inner?.draw(seed, known) ?? []), ...values]);
    },
  };
  return { ...first, ...words, tree, drawn };
}

/** A tree with other text in its `wanted` files. */
export function reviseTree(
  tree: Tree,
  revise: (text: string, path: string) => string,
  wanted: (path: string, entry: TreeEntry) => boolean = () => true,
): Tree {
  const revised = new Map(tree);
  for (const [path, entry] of tree) {
    const decoded = wanted(path, entry) ? textOf(entry) : undefined;
    const text = decoded && revise(decoded.text, path);
    if (entry.kind !== 'file' || !decoded || text === undefined || text === decoded.text) continue;
    const { sha256: _stale, ...rest } = entry;
    revised.set(path, { ...rest, bytes: encodeText(text, decoded.form) });
  }
  return revised;
}

function stringAt(holder: unknown, keys: string[]): string | undefined {
  const found = keys.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], holder);
  return typeof found === 'string' ? found : undefined;
}
