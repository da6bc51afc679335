import { origins } from '../hunks.js';
import { isOwn, type Listing, stays } from './listing.js';
import type { Pair, Precedence } from './order.js';
import { patternPrecedence } from './patterns.js';
import { holdsConditions, holdsPatterns, isOrdered } from './site.js';

/** Where order decides: which entry has to stand before which, so that each side's order holds. */
export function precedenceIn(listing: Listing): Precedence {
  const { site, groups } = listing;
  if (holdsPatterns(site)) return patternPrecedence(listing);
  if (!isOrdered(site, groups)) return { pairs: [], rivals: [] };
  const conditions = groups.mine.kind === 'map' && holdsConditions(site, groups) ? conditionPairs(listing) : [];
  return { pairs: [...neighbourPairs(listing), ...conditions], rivals: [] };
}

/** Each side's entries in its order, less those that only the other side moved. */
function neighbourPairs(listing: Listing): Pair[] {
  const { ids, entries } = listing;
  const movedBy = (side: string[]) => {
    const from = origins(ids.base, side);
    return new Set(side.filter((id, index) => from[index] === -1 && entries.base.has(id)));
  };
  const pairsOf = (side: string[], own: Set<string>, other: Set<string>) => {
    const kept = side.filter((id) => stays(listing, id) && (own.has(id) || !other.has(id)));
    return kept.slice(1).map((id, index): Pair => [kept[index] as string, id]);
  };
  const [mine, template] = [movedBy(ids.mine), movedBy(ids.template)];
  return [...pairsOf(ids.mine, mine, template), ...pairsOf(ids.template, template, mine)];
}

/** Of two new conditions, one from each side, the one that holds more rarely comes first. */
function conditionPairs(listing: Listing): Pair[] {
  const rank = (id: string) => ['types', 'import', 'default'].indexOf(id === 'require' ? 'import' : id) * 2;
  const rarity = (id: string) => (rank(id) < 0 ? 1 : rank(id));
  const own = (side: string[]) => side.filter((id) => isOwn(listing, id));
  return own(listing.ids.mine).flatMap((a) =>
    own(listing.ids.template)
      .filter((b) => rarity(a) !== rarity(b))
      .map((b): Pair => (rarity(a) < rarity(b) ? [a, b] : [b, a])),
  );
}
