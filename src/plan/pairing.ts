import { posix } from 'node:path';
import { likeness } from '../merge/diff.js';
import { textOf } from '../tree/text.js';
import { digestOf, type Entry } from '../tree/tree.js';

type Lookup = (path: string) => Entry | undefined;
type Offer = { from: string; scored: [path: string, score: number][] };

const EMPTY = digestOf({ kind: 'file', bytes: new Uint8Array(), mode: 0 });
/** Past this many comparisons, only files of the same name are compared. */
const MOST_COMPARISONS = 50_000;

export interface Candidates {
  paths: string[];
  at: Lookup;
}

/**
 * Finds which of the `found` files each of the `lost` ones has become: by equal content, or else by likeness where
 * `byLikeness` allows. A file that fits two equally well is paired with neither.
 */
export function pairFiles(
  lost: Candidates,
  found: Candidates,
  byLikeness: (path: string) => boolean,
): Map<string, string> {
  const pairs = new Map<string, string>();
  if (lost.paths.length === 0) return pairs;
  const free = new Set(found.paths);
  /** The best fit is served first, so that a file which merely resembles it does not get in its way. */
  const settle = (offers: Offer[]) => {
    for (const { scored } of offers) scored.sort((a, b) => b[1] - a[1]);
    const bestOf = ({ scored }: Offer) => scored[0]?.[1] ?? 0;
    for (const { from, scored } of offers.sort((a, b) => bestOf(b) - bestOf(a))) {
      const [best, next] = scored.filter(([path]) => free.has(path));
      if (!best || best[1] === next?.[1]) continue;
      pairs.set(from, best[0]);
      free.delete(best[0]);
    }
  };

  const byDigest = groupBy(found.paths, (path) => digestAt(found.at, path));
  settle(
    lost.paths.map((from) => {
      const digest = digestAt(lost.at, from);
      const twins = digest === EMPTY || digest === '' ? [] : (byDigest.get(digest) ?? []);
      return { from, scored: twins.map((path) => [path, nearness(from, path)]) };
    }),
  );

  const left = lost.paths.filter((path) => !pairs.has(path) && byLikeness(path));
  const many = left.length * free.size > MOST_COMPARISONS;
  const kinOf = (path: string) => (many ? posix.basename(path) : posix.extname(path));
  const kin = groupBy([...free], kinOf);
  const texts = new Map<string, string | undefined>();
  const offers: Offer[] = [];
  for (const from of left) {
    const text = textOf(lost.at(from))?.text;
    if (!text?.trim()) continue;
    const stem = posix.parse(from).name;
    const sameStem = many ? [] : [...free].filter((path) => posix.parse(path).name === stem);
    const scored = [...new Set([...(kin.get(kinOf(from)) ?? []), ...sameStem])].flatMap((path): [string, number][] => {
      if (!texts.has(path)) texts.set(path, textOf(found.at(path))?.text);
      const score = likeness(text, texts.get(path) ?? '');
      return score >= (posix.parse(path).name === stem ? 0.5 : 0.6) ? [[path, score + nearness(from, path)]] : [];
    });
    offers.push({ from, scored });
  }
  settle(offers);
  return pairs;
}

/** A small bonus for each segment that two paths share at either end, which settles ties. */
function nearness(a: string, b: string): number {
  const [first, second] = [a.split('/'), b.split('/')];
  const shared = (one: string[], other: string[]) =>
    [...one, '/'].findIndex((segment, index) => segment !== other[index]);
  return 0.02 * shared(first.toReversed(), second.toReversed()) + 0.001 * shared(first, second);
}

function digestAt(at: Lookup, path: string): string {
  const entry = at(path);
  return entry?.kind === 'file' ? digestOf(entry) : '';
}

function groupBy(paths: string[], keyOf: (path: string) => string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const key = keyOf(path);
    const group = groups.get(key);
    if (group) group.push(path);
    else groups.set(key, [path]);
  }
  return groups;
}
