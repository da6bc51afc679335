import { findHunks } from '../hunks.js';
import { eachSide, type Sides } from '../regions.js';
import { type Group, meaningOf, type Node } from '../syntax/nodes.js';
import { numbered } from './order.js';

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
const REQUIREMENT = /^([A-Za-z][\w.-]*) *(?:\[[^\]]*\])? *(?:(?:[<>=!~]=|[<>])[^;#]*)?(;[^#]*)?(?: #.*)?$/;
const VERSIONED = /^(@?[^@\s]+)@v?\d|^([A-Z][A-Z\d_]*)=/;
/** How many pairs of unmatched items are compared at most. */
const PAIRS = 10_000;

/** A name for each entry of each side, equal where they are versions of one entry. */
export function identify(groups: Sides<Group>): Sides<string[]> {
  if (groups.mine.kind === 'map')
    return eachSide(groups, ({ entries }) => numbered(entries.map(({ path }) => path.join('\0'))));
  const values = eachSide(groups, ({ entries }) => entries.map((entry) => entry.value));
  const names = eachSide(values, (nodes) => nodes.map(nameOf));
  const ambiguous = new Set(Object.values(names).flatMap(repeated));
  const idsOf = (side: keyof typeof names) =>
    numbered(
      names[side].map((name, index) =>
        name && !ambiguous.has(name) ? name : `\0${meaningOf(values[side][index] as Node)}`,
      ),
    );
  const ids = { base: idsOf('base'), mine: idsOf('mine'), template: idsOf('template') };
  return {
    base: ids.base,
    mine: withBaseIds(ids.base, ids.mine, ids.template, values.base, values.mine),
    template: withBaseIds(ids.base, ids.template, ids.mine, values.base, values.template),
  };
}

/**
 * New items of which only one side's can stay: each side put its own in the place of one that both removed,
 * or each added a nameless map so like the other's that it is probably meant as the same.
 */
export function findRivals(ids: Sides<string[]>, groups: Sides<Group>, replacementsClash: boolean): Set<string> {
  const has = eachSide(ids, (side) => new Set(side));
  const isOwn = (id: string) => !has.base.has(id) && has.mine.has(id) !== has.template.has(id);
  const replacements = (side: string[]) => {
    const found = new Map<string, string[]>();
    for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(ids.base, side)) {
      const added = side.slice(newStart, newEnd).filter(isOwn);
      if (added.length > 0) for (const id of ids.base.slice(oldStart, oldEnd)) found.set(id, added);
    }
    return found;
  };
  const sets = new Set<string[]>();
  const theirs = replacements(ids.template);
  for (const [id, added] of replacementsClash ? replacements(ids.mine) : []) {
    const others = theirs.get(id);
    if (others && !has.mine.has(id) && !has.template.has(id)) sets.add([id]).add(added).add(others);
  }

  const nameless = (side: 'mine' | 'template') =>
    groups[side].entries.flatMap(({ value }, index) => {
      const id = ids[side][index] as string;
      return value.kind !== 'scalar' && id.startsWith('\0') && isOwn(id) ? [{ id, leaves: leavesOf(value) }] : [];
    });
  const [mine, template] = [nameless('mine'), nameless('template')];
  for (const a of mine.length * template.length <= PAIRS ? mine : []) {
    for (const b of template) if (resemblance(a.leaves, b.leaves) > 0.6) sets.add([a.id, b.id]);
  }
  return new Set([...sets].flat());
}

/** A scalar goes by its text, less any version; a map by its identity, or by its only key. */
function nameOf(node: Node): string | undefined {
  if (node.kind === 'scalar') {
    if (typeof node.data !== 'string') return undefined;
    const line = node.data.replace(/\\?\n(?:#|--hash)[\s\S]*/, '').trim();
    if (line.length > 200) return undefined;
    const [, name, condition = ''] = REQUIREMENT.exec(line) ?? [];
    if (name) return name + condition.replace(/[\s'"]/g, '');
    return VERSIONED.exec(node.data)?.slice(1).join('') ?? node.data;
  }
  const [first] = node.entries;
  // A plugin with its options, as in `["name", {}]`.
  if (node.kind === 'list') return node.entries[1]?.value.kind === 'map' && first ? nameOf(first.value) : undefined;
  for (const keys of IDENTITIES) {
    const found = node.entries.filter(({ path, value }) => keys.includes(path.join('.')) && value.kind === 'scalar');
    const texts = found.map(
      ({ path, value }) => `${path}=${meaningOf(value).replace(path[0] === 'uses' ? /@.*/ : /^$/, '')}`,
    );
    if (texts.length > 0) return texts.sort().join();
  }
  return node.entries.length === 1 && first?.value.kind !== 'scalar' ? first?.path.join('.') : undefined;
}

function repeated(names: (string | undefined)[]): (string | undefined)[] {
  const seen = new Set<string | undefined>();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}

/** A map or list that stands where a similar one stood is that one, edited or renamed. */
function withBaseIds(
  baseIds: string[],
  ids: string[],
  otherIds: string[],
  baseValues: Node[],
  values: Node[],
): string[] {
  const [inBase, inSide, inOther] = [new Set(baseIds), new Set(ids), new Set(otherIds)];
  const unmatched = (all: string[], nodes: Node[], start: number, end: number, known: Set<string>) =>
    nodes.slice(start, end).flatMap((node, offset) => {
      const id = all[start + offset] as string;
      return node.kind === 'scalar' || known.has(id) ? [] : [{ id, index: start + offset, leaves: leavesOf(node) }];
    });
  const result = [...ids];
  for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(baseIds, ids)) {
    if ((oldEnd - oldStart) * (newEnd - newStart) > PAIRS) continue;
    const fresh = unmatched(ids, values, newStart, newEnd, inBase);
    const pairs = unmatched(baseIds, baseValues, oldStart, oldEnd, inSide).flatMap((old) =>
      fresh.map((now) => ({ old, now, score: resemblance(old.leaves, now.leaves) })),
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

function leavesOf(node: Node, at = '', leaves = new Set<string>()): Set<string> {
  if (node.kind === 'scalar') return leaves.add(at + node.meaning);
  for (const { path, value } of node.entries) leavesOf(value, `${at}${path}\0`, leaves);
  return leaves;
}

function resemblance(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const leaf of a) if (b.has(leaf)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}
