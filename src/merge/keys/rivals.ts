import { findHunks } from '../hunks.js';
import { meaningOf } from '../syntax/nodes.js';
import { isNameless } from './identity.js';
import { PAIRS, resemblance, type Traits, traitsOf } from './likeness.js';
import { entryOf, isOwn, type Listing, newRuns, versionsOf } from './listing.js';
import { holdsCommands, isOrdered } from './site.js';

/** The items of a list of which only one side's can stay. */
export function findRivals(listing: Listing, hasBase: boolean): string[] {
  if (listing.groups.mine.kind !== 'list') return [];
  return [
    ...(listing.site.format.name === 'lines' ? [] : replacements(listing)),
    ...lookalikes(listing),
    ...(hasBase ? namesakes(listing) : []),
    ...(isOrdered(listing.site, listing.groups) ? entangledSteps(listing) : []),
  ];
}

/** Each side put its own item in the place of one that both removed. */
function replacements(listing: Listing): string[] {
  const { ids, entries } = listing;
  const replaced = (side: string[]) => {
    const found = new Map<string, string[]>();
    for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(ids.base, side)) {
      const added = side.slice(newStart, newEnd).filter((id) => isOwn(listing, id));
      if (added.length > 0) for (const id of ids.base.slice(oldStart, oldEnd)) found.set(id, added);
    }
    return found;
  };
  const sets = new Set<string[]>();
  const theirs = replaced(ids.template);
  for (const [id, added] of replaced(ids.mine)) {
    const others = theirs.get(id);
    if (others && !entries.mine.has(id) && !entries.template.has(id)) sets.add([id]).add(added).add(others);
  }
  return [...sets].flat();
}

/** Each side added a nameless map so like the other's that it is probably meant as the same. */
function lookalikes(listing: Listing): string[] {
  const nameless = (side: string[]) =>
    side.flatMap((id) => {
      const entry = entryOf(listing, id);
      return entry.value.kind !== 'scalar' && isNameless(id) && isOwn(listing, id) ? [{ id, ...traitsOf(entry) }] : [];
    });
  const [mine, template] = [nameless(listing.ids.mine), nameless(listing.ids.template)];
  if (mine.length * template.length > PAIRS) return [];
  const areAlike = (a: Traits, b: Traits) =>
    a.entry.identity?.kind === b.entry.identity?.kind && resemblance(a, b) > 0.6;
  return mine.flatMap((a) => template.flatMap((b) => (areAlike(a, b) ? [a.id, b.id] : [])));
}

/** Each side added an element of one tag, and nothing tells whether the two are one. */
function namesakes(listing: Listing): string[] {
  return listing.ids.mine.filter((id) => {
    const { base, mine, template } = versionsOf(listing, id);
    if (base || !template || !mine?.identity || mine.identity.firm || mine.identity.name !== undefined) return false;
    return meaningOf(mine.value) !== meaningOf(template.value);
  });
}

/** Each side added steps of its own around one that both added, such as `cd ..`. Once may not be enough for both. */
function entangledSteps(listing: Listing): string[] {
  const theirs = newRuns(listing, 'template').filter((run) => run.some((id) => isOwn(listing, id)));
  // A step that has a name is one thing, whoever adds it.
  const areCommands = holdsCommands(listing.site, listing.groups);
  const runOf = new Map(
    theirs.flatMap((run) => run.filter((id) => areCommands || isNameless(id)).map((id) => [id, run])),
  );
  return newRuns(listing, 'mine').flatMap((run) => {
    const others = new Set(run.flatMap((id) => (runOf.has(id) ? [runOf.get(id) as string[]] : [])));
    return others.size > 0 && run.some((id) => isOwn(listing, id)) ? [...run, ...[...others].flat()] : [];
  });
}
