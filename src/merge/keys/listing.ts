import { eachSide, type Sides } from '../regions.js';
import type { Entry, Group } from '../syntax/nodes.js';
import type { Site } from './site.js';

/** The three sides of one group, with the entries of each by their ids. */
export interface Listing {
  site: Site;
  groups: Sides<Group>;
  ids: Sides<string[]>;
  entries: Sides<Map<string, Entry>>;
}

export function listingOf(site: Site, groups: Sides<Group>, ids: Sides<string[]>): Listing {
  const entries = {
    base: byId(ids.base, groups.base),
    mine: byId(ids.mine, groups.mine),
    template: byId(ids.template, groups.template),
  };
  return { site, groups, ids, entries };
}

export function byId(ids: string[], group: Group): Map<string, Entry> {
  return new Map(ids.map((id, index) => [id, group.entries[index] as Entry]));
}

export function versionsOf({ entries }: Listing, id: string): Sides<Entry | undefined> {
  return eachSide(entries, (side) => side.get(id));
}

export function entryOf({ entries }: Listing, id: string): Entry {
  return (entries.mine.get(id) ?? entries.template.get(id) ?? entries.base.get(id)) as Entry;
}

/** Whether neither side deleted it. */
export function stays({ entries: { base, mine, template } }: Listing, id: string): boolean {
  return !base.has(id) || (mine.has(id) && template.has(id));
}

/** Whether one side added it, and the other did not. */
export function isOwn({ entries: { base, mine, template } }: Listing, id: string): boolean {
  return !base.has(id) && mine.has(id) !== template.has(id);
}

/** The stretches of new ids on a side. */
export function newRuns({ ids, entries }: Listing, side: 'mine' | 'template'): string[][] {
  const runs: string[][] = [[]];
  for (const id of ids[side]) {
    if (entries.base.has(id)) runs.push([]);
    else runs.at(-1)?.push(id);
  }
  return runs.filter((run) => run.length > 0);
}
