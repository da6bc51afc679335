import { findHunks, origins } from '../hunks.js';
import { eachSide, type Sides } from '../regions.js';
import { type Entry, type Group, meaningOf, type Node } from '../syntax/nodes.js';
import { likeness, PAIRS, traitsOf } from './likeness.js';
import { numbered, unnumbered } from './order.js';
import { normalName, requirementIn } from './requirements.js';
import { holdsPackages, holdsRequirements, mayBeRenamed, type Site } from './site.js';

/** The keys that tell the maps of a list apart. The first set of which a map has any counts. */
const IDENTITIES = [
  ['id'],
  ['name'],
  ['repo'],
  ['uses'],
  ['label'],
  ['package-ecosystem', 'directory'],
  ['module'],
  ['path'],
];
const VERSIONED = /^(@?[^@\s]+)@v?\d|^([A-Z][A-Z\d_]*)=/;

/** An item that has no name of its own goes by all that it holds. */
export const isNameless = (id: string) => id.startsWith('\0');

/**
 * An id for each entry of each side, equal where they are versions of one entry. A merged `result` gets ids that
 * compare with them, and only in checking one is a key followed that was given another name.
 */
export function identify(groups: Sides<Group>, site: Site, result?: Group): Sides<string[]> & { result: string[] } {
  const isMap = groups.mine.kind === 'map';
  const naming = namer(isMap, site);
  const names = eachSide(groups, ({ entries }) => entries.map(naming));
  const ambiguous = new Set(isMap ? [] : Object.values(names).flatMap(repeated));
  const plain = ({ entries }: Group, given = entries.map(naming)) =>
    entries.map(({ path, value }, index) => {
      const name = given[index];
      return name !== undefined && !ambiguous.has(name) ? name : `\0${path}${meaningOf(value)}`;
    });
  const base = numbered(plain(groups.base, names.base));
  const [mine, template] = [plain(groups.mine, names.mine), plain(groups.template, names.template)];
  const first = { mine: numberedLike(base, mine), template: numberedLike(base, template) };

  const mayBeEdited = (entry: Entry) =>
    isMap
      ? result !== undefined && mayBeRenamed(entry)
      : entry.value.kind !== 'scalar' || (site.format.name !== 'lines' && /\n./.test(String(entry.value.data)));
  const rules = { mayBeEdited, isLenient: result !== undefined };
  const matched = (group: Group, ids: string[], others: string[], old = { group: groups.base, ids: base }) =>
    withBaseIds(old, { group, ids }, others, rules);
  const ids = {
    base,
    mine: matched(groups.mine, first.mine, first.template),
    template: matched(groups.template, first.template, first.mine),
  };
  if (!result) return { ...ids, result: [] };
  const final = [...ids.mine, ...ids.template];
  const edited = new Map([...first.mine, ...first.template].map((id, index) => [id, final[index] as string]));
  const known = numberedLike(base, plain(result)).map((id) => edited.get(id) ?? id);
  // An entry that both edited is nearer to each side's than to the base's.
  const likeMine = matched(result, known, final, { group: groups.mine, ids: ids.mine });
  return { ...ids, result: matched(result, likeMine, final, { group: groups.template, ids: ids.template }) };
}

/** What an entry of a group at this site is called, if it has a name. */
export function namer(isMap: boolean, site: Site): (entry: Entry) => string | undefined {
  const arePackages = isMap ? holdsPackages(site) : holdsRequirements(site);
  const spelled = (name: string) => (arePackages ? normalName(name) : name);
  return ({ path, identity, value }) => {
    if (identity) return `${identity.kind}\0${identity.name ?? ''}`;
    return isMap ? path.map(spelled).join('\0') : nameOf(value, spelled);
  };
}

/** A scalar goes by its text, less any version; a map by its identity, or by its only key. */
function nameOf(node: Node, spelled: (name: string) => string): string | undefined {
  if (node.kind === 'scalar') {
    if (typeof node.data !== 'string' || node.data === '') return undefined;
    const requirement = requirementIn(node.data);
    if (requirement) return spelled(requirement.name) + requirement.markers;
    return VERSIONED.exec(node.data)?.slice(1).join('') ?? node.data;
  }
  const [first, second] = node.entries;
  // A plugin with its options, as in `["name", {}]`.
  if (node.kind === 'list') return second?.value.kind === 'map' && first ? nameOf(first.value, spelled) : undefined;
  for (const keys of IDENTITIES) {
    const found = node.entries.filter(({ path, value }) => keys.includes(path.join('.')) && value.kind === 'scalar');
    const texts = found.map(
      ({ path, value }) => `${path}=${meaningOf(value).replace(path[0] === 'uses' ? /@.*/ : /^$/, '')}`,
    );
    if (texts.length > 0) return texts.sort().join();
  }
  return !second && first?.value.kind !== 'scalar' ? first?.path.join('.') : undefined;
}

function repeated(names: (string | undefined)[]): (string | undefined)[] {
  const seen = new Set<string | undefined>();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}

/** The names made distinct, so that of several equal ones, each that has stayed in its place has the base's id. */
function numberedLike(base: string[], names: string[]): string[] {
  const baseNames = base.map(unnumbered);
  if (repeated(names).length + repeated(baseNames).length === 0) return names;
  const kept = Array.from(origins(baseNames, names), (from) => base[from]);
  const taken = new Set(kept);
  const free = new Map<string, string[]>();
  for (const id of numbered([...baseNames, ...names]).reverse()) {
    if (!taken.has(id)) free.get(unnumbered(id))?.push(id) ?? free.set(unnumbered(id), [id]);
  }
  return names.map((name, index) => kept[index] ?? (free.get(name)?.pop() as string));
}

interface Rules {
  mayBeEdited(entry: Entry): boolean;
  isLenient: boolean;
}

interface Listed {
  group: Group;
  ids: string[];
}

/** An entry that stands where a similar one stood is that one, edited or renamed. */
function withBaseIds(base: Listed, side: Listed, otherIds: string[], { mayBeEdited, isLenient }: Rules): string[] {
  if (!side.group.entries.some(mayBeEdited)) return side.ids;
  const [inBase, inSide, inOther] = [new Set(base.ids), new Set(side.ids), new Set(otherIds)];
  const unmatched = ({ group, ids }: Listed, start: number, end: number, known: Set<string>) =>
    group.entries.slice(start, end).flatMap((entry, offset) => {
      const id = ids[start + offset] as string;
      return known.has(id) || !mayBeEdited(entry) ? [] : [{ id, index: start + offset, traits: traitsOf(entry) }];
    });
  const result = [...side.ids];
  for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(base.ids, side.ids)) {
    if ((oldEnd - oldStart) * (newEnd - newStart) > PAIRS) continue;
    const fresh = unmatched(side, newStart, newEnd, inBase);
    const pairs = unmatched(base, oldStart, oldEnd, inSide).flatMap((old) =>
      fresh.map((now) => ({ old, now, score: likeness(old.traits, now.traits, isLenient) })),
    );
    const taken = new Set<string>();
    for (const { old, now, score } of pairs.sort((a, b) => b.score - a.score)) {
      const areTwo = inOther.has(old.id) && inOther.has(now.id);
      if (score < 0.5 || areTwo || taken.has(old.id) || taken.has(now.id)) continue;
      taken.add(old.id).add(now.id);
      result[now.index] = old.id;
    }
  }
  return result;
}
