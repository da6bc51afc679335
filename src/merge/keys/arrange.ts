import { underOwnHeadings } from './headings.js';
import { entryOf, isOwn, type Listing } from './listing.js';
import { brokenPairs, isReordered, mergeOrder, type Pair } from './order.js';
import type { Pass } from './pass.js';
import { hasExceptions } from './patterns.js';
import { precedenceIn } from './precedence.js';
import { findRivals } from './rivals.js';
import { holdsPatterns, isOrdered } from './site.js';

/** The order of a merged group, and the entries in it that clash with another. Two orders may clash as well. */
export function arrange(listing: Listing, pass: Pass): { order: string[]; rivals: Set<string> } {
  const { site, groups, ids, entries } = listing;
  const holdsMaps = groups.mine.kind === 'list' && groups.mine.entries.some(({ value }) => value.kind !== 'scalar');
  const keepsOrder = holdsMaps || isOrdered(site, groups);
  const byPatterns = holdsPatterns(site) && (site.format.items === 'rules' || hasExceptions(listing));
  const precedence = precedenceIn(listing);
  const rivals = new Set([...findRivals(listing, pass.hasBase), ...precedence.rivals]);
  const manner = {
    maySort: !keepsOrder && !byPatterns,
    startsParagraph: (id: string) => /\S|\n\s*\n/.test(entryOf(listing, id).lead),
  };
  const pairs = precedence.pairs.filter((pair) => !pair.some((id) => rivals.has(id)));
  const merged = underOwnHeadings(mergeOrder(ids, { ...manner, leader: byPatterns ? 'mine' : undefined }), listing);
  const mayMend = byPatterns || groups.mine.kind === 'map';
  const order = mayMend ? mended(merged, pairs, listing) : merged;

  const broken = brokenPairs(order, pairs).flat();
  const bothMoved = [ids.mine, ids.template].every((side) => isReordered(ids.base, side));
  const isShared = (id: string) => !entries.base.has(id) && !isOwn(listing, id);
  const clashes = broken.length > 0 || (keepsOrder && bothMoved && isReordered(ids.mine, ids.template));
  if (!clashes && ![...rivals].some(isShared)) return { order, rivals };

  pass.clashes++;
  const isNew = (id: string) => !entries.base.has(id);
  const troubled = new Set(broken.filter(isNew));
  const involved = mayMend ? pairs.filter((pair) => pair.some((id) => troubled.has(id))).flat() : broken;
  for (const id of involved.filter(isNew)) rivals.add(id);
  if (pass.winner !== 'base') return { order: mergeOrder(ids, { ...manner, leader: pass.winner }), rivals };
  const old = ids.base.toReversed();
  return { order: order.map((id) => (entries.base.has(id) ? (old.pop() as string) : id)), rivals };
}

/** Moves new entries of the template's to where the pairs want them. The user's stay as they are. */
function mended(given: string[], pairs: Pair[], listing: Listing): string[] {
  const isMovable = (id: string) => isOwn(listing, id) && listing.entries.template.has(id);
  let order = given;
  for (let turn = 0; turn < Math.min(pairs.length, 100); turn++) {
    const [first, second] = brokenPairs(order, pairs).find((pair) => pair.some(isMovable)) ?? [];
    if (first === undefined || second === undefined) break;
    const [moved, fixed] = isMovable(second) ? [second, first] : [first, second];
    order = order.flatMap((id) => (id === fixed ? [first, second] : id === moved ? [] : [id]));
  }
  return order;
}
