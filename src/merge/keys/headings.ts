import { splitLead } from '../syntax/nodes.js';
import { entryOf, isOwn, type Listing } from './listing.js';
import { holdsPackages, holdsRequirements } from './site.js';

const TOP = '';

/**
 * The order with the template's new requirements taken out from under headings that the user wrote for others.
 * Each goes to the end of the paragraph that the template has it in. It is the same array if none has to move.
 */
export function underOwnHeadings(order: string[], listing: Listing): string[] {
  const { site, groups, ids, entries } = listing;
  if (!(groups.mine.kind === 'map' ? holdsPackages(site) : holdsRequirements(site))) return order;
  const headingOf = (lead: string) => splitLead(lead).comments.join('').trim();
  const headings = (list: string[], leadOf: (id: string) => string) => {
    let current = '';
    return new Map(
      list.map((id) => {
        current = headingOf(leadOf(id)) || current;
        return [id, current];
      }),
    );
  };
  const wanted = headings(ids.template, (id) => entries.template.get(id)?.lead ?? '');
  const actual = headings(order, (id) => entryOf(listing, id)?.lead ?? '');
  const known = new Set([...groups.base.entries, ...groups.template.entries].map(({ lead }) => headingOf(lead)));
  // A comment with no blank line above it is about one requirement, unless that one is new.
  const own = new Set(
    [...entries.mine].flatMap(([id, { lead }]) =>
      !known.has(headingOf(lead)) && (/^\n[ \t]*\n/.test(lead) || !entries.base.has(id)) ? [headingOf(lead)] : [],
    ),
  );
  own.delete('');
  const last = new Map(order.map((id) => [actual.get(id), id]));
  // If the user has put all under headings, what the template has under none goes above them.
  if (!last.has('') && last.size > 1) last.set('', TOP);
  const moves = new Map<string, string[]>();
  const staying = order.filter((id, index) => {
    const isStray = isOwn(listing, id) && wanted.has(id) && own.has(actual.get(id) as string);
    // `pytest-cov` is at home beside `pytest`.
    const home =
      isStray &&
      (actual.get(id) !== actual.get(order[0] ?? '') || last.get(wanted.get(id)) !== TOP) &&
      !id.startsWith(`${order[index - 1]}-`)
        ? last.get(wanted.get(id))
        : undefined;
    if (home !== undefined) moves.set(home, [...(moves.get(home) ?? []), id]);
    return home === undefined;
  });
  return moves.size === 0
    ? order
    : [...(moves.get(TOP) ?? []), ...staying.flatMap((id) => [id, ...(moves.get(id) ?? [])])];
}
