import type { Format } from '../formats/format.js';
import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { type Group, meaningOf, type Node } from '../syntax/nodes.js';
import { itemsFault } from './check-items.js';
import { identify } from './identity.js';
import { byId, entryOf, listingOf, versionsOf } from './listing.js';
import { isPartOf } from './merge-nodes.js';
import { meaningAt } from './merge-values.js';
import { unnumbered } from './order.js';
import { asGroup, asGroups, type Versions } from './pass.js';
import { below, type Site } from './site.js';

/** A value that is another in the result than it should be, or one that a side changed and the result lacks. */
interface Change {
  site: Site;
  from: Node;
  to: Node;
}

interface Findings {
  fault?: string;
  gained: Change[];
  lost: Change[];
}

/**
 * Where a result's data is not the merge of the sides' data. It allows more than a merge by keys would make, since
 * lines tell more than keys do: a new value may follow a key that the other side moved.
 */
export function dataFault(roots: Versions<Node>, result: Node, format: Format): string | undefined {
  const found: Findings = { gained: [], lost: [] };
  check({ base: undefined, ...roots }, result, { format, keys: [] }, found);
  const [gained, lost] = [new Set(found.gained.flatMap(newValues)), new Set(found.lost.flatMap(newValues))];
  const isAlone = (others: Set<string | undefined>) => (change: Change) =>
    newValues(change).some((value) => value === undefined || !others.has(value));
  const stray = found.gained.find(isAlone(lost)) ?? found.lost.find(isAlone(gained));
  return found.fault ?? (stray && `${placeOf(stray.site)} does not hold what the two sides made of it.`);
}

function placeOf({ keys }: Site): string {
  return keys.filter((key) => key !== '#content').join('.') || 'The file';
}

/** Each value that differs, with its own key. `undefined` stands for a key that came or went. */
function newValues({ site, from, to }: Change): (string | undefined)[] {
  if (meaningOf(from) === meaningOf(to)) return [];
  if (from.kind === 'scalar' && to.kind === 'scalar') return [`${site.keys.at(-1)}\0${from.meaning}\0${to.meaning}`];
  if (from.kind === 'scalar' || to.kind !== from.kind || to.entries.length !== from.entries.length) return [undefined];
  return from.entries.flatMap((entry, index) => {
    const twin = to.entries[index];
    if (twin?.path.join() !== entry.path.join()) return [undefined];
    return newValues({ site: below(site, entry), from: entry.value, to: twin.value });
  });
}

function check(nodes: Sides<Node | undefined>, result: Node | undefined, site: Site, found: Findings): void {
  const { base, mine, template } = nodes;
  const simple = oneSided(eachSide(nodes, (node) => node?.text ?? null));
  const left = (mine ?? template) as Node;
  if (simple !== undefined) compare(simple === (mine?.text ?? null) ? mine : template, result, site, found);
  else if (mine && template) checkBoth({ base, mine, template }, result, site, found);
  else if (!base || isPartOf(left, base, site)) compare(undefined, result, site, found);
  else if (result) compare(left, result, site, found);
  else found.lost.push({ site, from: base, to: left });
}

function compare(wanted: Node | undefined, result: Node | undefined, site: Site, found: Findings): void {
  if (wanted?.text === result?.text) return;
  if (!wanted || !result) found.fault ??= `${placeOf(site)} ${wanted ? 'is missing' : 'is in the wrong place'}.`;
  else if (meaningAt(site, wanted) !== meaningAt(site, result)) found.gained.push({ site, from: wanted, to: result });
}

/** Checks a value that both sides changed. */
function checkBoth(nodes: Versions<Node>, result: Node | undefined, site: Site, found: Findings): void {
  const { base, mine, template } = nodes;
  const groups = asGroups(nodes, site.format, '');
  const merged = groups && result && asGroup(result, groups.mine, site.format, '');
  if (groups && merged) {
    checkEntries(groups, merged, site, found);
    return;
  }
  const meanings = eachSide({ base, mine, template }, (node) => (node ? meaningAt(site, node) : ''));
  const agreed = oneSided(meanings);
  // Both may have edited a text of several lines, or between them have left nothing of a group.
  const isFree = groups ? result?.kind === 'scalar' && !result.data : base && /\S[^\n]*\n/.test(base.text);
  if (result && isFree && agreed === undefined) return;
  const chosen = agreed ?? (result && meaningAt(site, result));
  compare(chosen === meanings.template ? template : mine, result, site, found);
}

function checkEntries(groups: Sides<Group>, merged: Group, site: Site, found: Findings): void {
  const ids = identify(groups, site, merged);
  const listing = listingOf(site, groups, ids);
  const { fault, unclear } = itemsFault(listing, ids.result);
  if (fault) found.fault ??= `${placeOf(site)} ${fault}`;
  const entries = byId(ids.result, merged);
  for (const id of new Set([...ids.mine, ...ids.template, ...ids.result])) {
    if (unclear.has(unnumbered(id))) continue;
    const entry = entries.get(id);
    const values = eachSide(versionsOf(listing, id), (each) => each?.value);
    check(values, entry?.value, below(site, entry ?? entryOf(listing, id)), found);
  }
}
