import { distance } from 'fastest-levenshtein';

/** The known name that a misspelt one most likely means. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  let containing: string | undefined;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const gap = distance(wanted, lower);
    if (gap < least && gap < Math.max(wanted.length, lower.length)) [best, least] = [candidate, gap];
    if (wanted.length > 2 && lower.includes(wanted)) containing ??= candidate;
  }
  return best ?? containing;
}

/** A hint for an unknown name: the nearest one, or else those that exist. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...new Set(known)];
  const match = nearest(name, names);
  if (match) return `Did you mean "${match}"?`;
  if (names.length === 0) return 'There are none.';
  return `Known: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`;
}
