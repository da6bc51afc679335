import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import type { Group, Node } from '../syntax/nodes.js';
import { itemsFault } from './check-items.js';
import { mergeCommaLists } from './comma-lists.js';
import { identify } from './identity.js';
import { byId, entryOf, listingOf, versionsOf } from './listing.js';
import { isPartOf } from './merge-nodes.js';
import { meaningAt } from './merge-values.js';
import { unnumbered } from './order.js';
import { asGroup, asGroups, type Versions } from './pass.js';
import { below, type Site } from './site.js';

/**
 * Where a result's data is not the merge of the sides' data. It allows more than a merge by keys would make, since
 * lines tell more than keys do: a change may follow a key that the other side renamed.
 */
export function dataFault(nodes: Partial<Sides<Node>>, result: Node | undefined, site: Site): string | undefined {
  const { base, mine, template } = nodes;
  const simple = oneSided(eachSide({ base, mine, template }, (node) => node?.text ?? null));
  if (simple !== undefined) return difference(simple === (mine?.text ?? null) ? mine : template, result, site);
  if (mine && template) return faultInBoth({ base, mine, template }, result, site);
  const left = (mine ?? template) as Node;
  const isDeleted = !base || isPartOf(left, base, site);
  return difference(isDeleted ? undefined : left, result, site);
}

function placeOf({ keys }: Site): string {
  return keys.filter((key) => key !== '#content').join('.') || 'The file';
}

function difference(wanted: Node | undefined, result: Node | undefined, site: Site): string | undefined {
  if (wanted?.text === result?.text) return undefined;
  if (!wanted || !result) return `${placeOf(site)} ${wanted ? 'is missing' : 'is in the wrong place'}.`;
  const isSame = meaningAt(site, wanted) === meaningAt(site, result);
  return isSame ? undefined : `${placeOf(site)} does not hold what the two sides made of it.`;
}

/** Checks a value that both sides changed. */
function faultInBoth(nodes: Versions<Node>, result: Node | undefined, site: Site): string | undefined {
  const { base, mine, template } = nodes;
  const groups = asGroups(nodes, site.format, '');
  const merged = groups && result && asGroup(result, groups.mine, site.format, '');
  if (groups && merged) return faultInEntries(groups, merged, site);
  const meanings = eachSide({ base, mine, template }, (node) => (node ? meaningAt(site, node) : ''));
  const agreed = oneSided(meanings);
  // Both may have edited a text of several lines, or between them have left nothing of a group.
  const isFree = groups ? result?.kind === 'scalar' && !result.data : base && /\S[^\n]*\n/.test(base.text);
  if (result && isFree && agreed === undefined) return undefined;
  if (result && result.text === mergeCommaLists(nodes, site)) return undefined;
  const chosen = agreed ?? (result && meaningAt(site, result));
  return difference(chosen === meanings.template ? template : mine, result, site);
}

function faultInEntries(groups: Sides<Group>, merged: Group, site: Site): string | undefined {
  const ids = identify(groups, site, merged);
  const listing = listingOf(site, groups, ids);
  const { fault, unclear } = itemsFault(listing, ids.result);
  if (fault) return `${placeOf(site)} ${fault}`;
  const entries = byId(ids.result, merged);
  for (const id of new Set([...ids.mine, ...ids.template, ...ids.result])) {
    if (unclear.has(unnumbered(id))) continue;
    const entry = entries.get(id);
    const values = eachSide(versionsOf(listing, id), (each) => each?.value);
    const inner = dataFault(values, entry?.value, below(site, entry ?? entryOf(listing, id)));
    if (inner) return inner;
  }
  return undefined;
}
