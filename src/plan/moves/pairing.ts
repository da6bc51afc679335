import { posix } from 'node:path';
import { textOf } from '../../tree/text.js';
import { digestOf, type Entry } from '../../tree/tree.js';
import { type Certainty, certaintyOf, resemblance, type Wording, wordingOf } from './evidence.js';

type Lookup = (path: string) => Entry | undefined;
type Scored = [path: string, score: number, certainty: Certainty];
type Offer = { from: string; scored: Scored[] };

const EMPTY = digestOf({ kind: 'file', bytes: new Uint8Array(), mode: 0 });
/** Past this many comparisons, only files of the same name are compared. */
const MOST_COMPARISONS = 50_000;
/** Of the files that resemble a lost one, the evidence is weighed for the best few. */
const MOST_WEIGHED = 4;

export interface Candidates {
  paths: string[];
  at: Lookup;
}

export interface Pair {
  to: string;
  certainty: Certainty;
}

/**
 * Finds which of the `found` files each of the `lost` ones has become: by equal content, or else by likeness where
 * `byLikeness` allows. A file that fits two equally well is paired with neither. `lost.at` also gives the `known` files.
 */
export function pairFiles(
  lost: Candidates & { known: string[] },
  found: Candidates,
  byLikeness: (path: string) => boolean,
): Map<string, Pair> {
  const pairs = new Map<string, Pair>();
  if (lost.paths.length === 0) return pairs;
  const free = new Set(found.paths);
  /** The best fit is served first, so that a file which merely resembles it does not get in its way. */
  const settle = (offers: Offer[]) => {
    for (const { scored } of offers) scored.sort((a, b) => b[1] - a[1]);
    const bestOf = ({ scored }: Offer) => scored[0]?.[1] ?? 0;
    for (const { from, scored } of offers.sort((a, b) => bestOf(b) - bestOf(a))) {
      const [best, next] = scored.filter(([path]) => free.has(path));
      if (!best || best[1] === next?.[1]) continue;
      pairs.set(from, { to: best[0], certainty: best[2] });
      free.delete(best[0]);
    }
  };

  const byDigest = groupBy(found.paths, (path) => digestAt(found.at, path));
  settle(
    lost.paths.map((from) => {
      const digest = digestAt(lost.at, from);
      const twins = digest === EMPTY || digest === '' ? [] : (byDigest.get(digest) ?? []);
      return { from, scored: twins.map((path) => [path, nearness(from, path), 'sure']) };
    }),
  );

  const left = lost.paths.filter((path) => !pairs.has(path) && byLikeness(path));
  const many = left.length * free.size > MOST_COMPARISONS;
  const kinOf = (path: string) => (many ? posix.basename(path) : posix.extname(path));
  const kin = groupBy([...free], kinOf);
  const knownKin = groupBy(lost.known, (path) => posix.extname(path));
  const [oldWording, newWording] = [wordings(lost.at), wordings(found.at)];
  const offers = left.map((from): Offer => {
    const stem = posix.parse(from).name;
    const sameStem = many ? [] : [...free].filter((path) => posix.parse(path).name === stem);
    const alike = [...new Set([...(kin.get(kinOf(from)) ?? []), ...sameStem])].flatMap((path) => {
      const score = resemblance(oldWording(from), newWording(path));
      return score >= (posix.parse(path).name === stem ? 0.5 : 0.6) ? { path, score } : [];
    });
    alike.sort((a, b) => b.score + nearness(from, b.path) - a.score - nearness(from, a.path));
    const scored = alike.slice(0, MOST_WEIGHED).flatMap(({ path, score }): Scored[] => {
      const others = [
        ...(knownKin.get(posix.extname(from)) ?? []).flatMap((each) => (each === from ? [] : oldWording(each))),
        ...alike.flatMap((rival) => (rival.path === path ? [] : newWording(rival.path))),
      ];
      const certainty = certaintyOf(oldWording(from), newWording(path), others);
      return certainty ? [[path, score + nearness(from, path), certainty]] : [];
    });
    return { from, scored };
  });
  settle(offers);
  return pairs;
}

function wordings(at: Lookup): (path: string) => Wording & { path: string } {
  const known = new Map<string, Wording & { path: string }>();
  return (path) => {
    const wording = known.get(path) ?? { path, ...wordingOf(textOf(at(path))?.text ?? '') };
    known.set(path, wording);
    return wording;
  };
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
