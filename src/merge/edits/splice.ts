import type { Data } from '../../tree/data.js';
import { type Format, type Place, type Writer, widthOf } from '../formats/format.js';
import { type Entry, type Group, type Node, printed, rawEntry, rawValue, splitLead } from '../syntax/nodes.js';
import type { Path } from './data-steps.js';

export interface Tools {
  format: Format;
  writer: Writer;
}

/** A group, with the part of a path that is left once it is reached. */
export interface Spot {
  group: Group;
  path: Path;
  place: Place;
  /** The indentation of the line that the group opens on, and the width that others take up on it. */
  outer: { indent: string; used: number; inline: boolean };
  /** The whole tree with another node in the group's place. */
  put(node: Node): Node;
}

export const startsWith = (path: Path, prefix: Path) => prefix.every((key, index) => key === path[index]);

/** The entry that holds `path` or is it. Of several, it is the one with the longest key, and of those the last. */
export function entryIndex(group: Group, path: Path): number {
  if (group.kind === 'list') return typeof path[0] === 'number' ? path[0] : -1;
  let best = -1;
  for (const [index, entry] of group.entries.entries()) {
    if (startsWith(path, entry.path) && entry.path.length >= (group.entries[best]?.path.length ?? 0)) best = index;
  }
  return best;
}

/** Goes down along `path` for as long as `enters` agrees. It is asked with what is left of the path below an entry. */
export function descend(root: Group, path: Path, tools: Tools, enters: (entry: Entry, below: Path) => boolean): Spot {
  let spot = spotIn(root, path, [], { indent: '', used: 0, inline: false }, tools, (node) => node, true);
  for (;;) {
    const { group, place, put } = spot;
    const index = entryIndex(group, spot.path);
    const entry = group.entries[index];
    const below = spot.path.slice(entry?.path.length || 1);
    if (!entry || !enters(entry, below)) return spot;
    const inner = entry.value.kind === 'scalar' ? tools.format.asList?.(entry.value, place.indent) : entry.value;
    if (!inner) return spot;
    const outer = { indent: place.indent, used: placeOf(spot, index).used, inline: place.inline };
    const putInner = (value: Node) => put(withValue(group, index, value));
    spot = spotIn(inner, below, [...place.keys, ...entry.path], outer, tools, putInner, entry.section);
  }
}

function spotIn(
  group: Group,
  path: Path,
  keys: string[],
  outer: Spot['outer'],
  tools: Tools,
  put: Spot['put'],
  flush = false,
): Spot {
  const inline = group.commas && group.indent === undefined && !group.rest.includes('\n');
  const indent = group.indent ?? (inline || (flush && !group.commas) ? outer.indent : outer.indent + tools.writer.unit);
  return { group, path, outer, put, place: { group, keys, indent, inline, used: widthOf(indent) } };
}

/** The place of the value of one of the group's entries. */
export function placeOf({ group, place }: Spot, index: number): Place {
  const entry = group.entries[index] as Entry;
  const comma = group.commas && (group.trailingComma || index < group.entries.length - 1) ? 1 : 0;
  return { ...place, keys: [...place.keys, ...entry.path], used: place.used + entry.head.length + comma };
}

export function withValue(group: Group, index: number, value: Node): Group {
  return printed({ ...group, entries: group.entries.with(index, { ...(group.entries[index] as Entry), value }) });
}

/** The group with a new entry: in sorted position if its format asks for that, else after its closest relative. */
export function withEntry({ group, place }: Spot, path: string[], data: Data, { writer }: Tools): Group {
  const { text, section } = writer.entry(path, data, place);
  const { entries } = group;
  const index = indexFor(entries, path, Boolean(section), Boolean(writer.sorts?.(place.keys)));
  const [previous, next] = [entries[index - 1], entries[index]];
  const spaced = (entry?: Entry) => /^\n[ \t]*\n/.test(entry?.lead ?? '');
  const airy = section || (entries.length > 1 && entries.slice(1).every(spaced) && text.includes('\n'));
  const isFirstLine = !previous && place.keys.length === 0 && !group.rest.trim();
  const separator = place.inline ? splitLead(entries.at(-1)?.lead ?? '').space : `\n${section ? '' : place.indent}`;
  const entry = { ...rawEntry(airy && !isFirstLine ? `\n${separator}` : separator, text, section), pad: padOf(group) };

  if (!previous && next?.lead && !place.inline) {
    // The space at the top of a group stays there.
    const top = /^\s*/.exec(next.lead)?.[0] as string;
    const lead = (next.section ? '\n' : '') + separator + next.lead.slice(top.length);
    return printed({ ...group, entries: [{ ...entry, lead: top }, { ...next, lead }, ...entries.slice(1)] });
  }
  if (!next && !group.commas && place.keys.length === 0) {
    const { comments, space } = splitLead(group.rest);
    return printed({
      ...group,
      entries: [...entries, { ...entry, lead: comments.join('') + entry.lead }],
      rest: space,
    });
  }
  return printed({ ...group, entries: entries.toSpliced(index, 0, entry) });
}

function padOf({ entries: [first] }: Group): string {
  return first && !first.pad.trim() ? first.pad : '';
}

function indexFor(entries: Entry[], path: string[], section: boolean, sorted: boolean): number {
  if (sorted) {
    return entries.findLastIndex((entry) => (entry.path[0] as string).localeCompare(path[0] as string, 'en') < 0) + 1;
  }
  for (let shared = path.length - 1; shared > 0; shared--) {
    const prefix = path.slice(0, shared);
    const relative = entries.findLastIndex((entry) => !entry.section === !section && startsWith(entry.path, prefix));
    if (relative >= 0) return relative + 1;
  }
  return section ? entries.length : entries.findLastIndex((entry) => !entry.section) + 1;
}

/** The tree with another text for the value at `path`, and the value that was there; `undefined` if no one value is. */
export function withText(
  root: Node,
  path: Path,
  tools: Tools,
  write: (place: Place) => string,
): [Node, Node] | undefined {
  if (path.length === 0 || root.kind === 'scalar') return undefined;
  const spot = descend(root, path, tools, (_, below) => below.length > 0);
  const { group } = spot;
  const index = entryIndex(group, spot.path);
  const entry = group.entries[index];
  if (!entry || entry.section || spot.path.length !== (entry.path.length || 1)) return undefined;

  // A comment on the key's line stays there, whether the value starts on that line or below it.
  const text = write(placeOf(spot, index));
  const isBlock = entry.value.kind !== 'scalar' && !entry.value.commas;
  const [old, tail] = isBlock
    ? [printed({ ...(entry.value as Group), note: '' }), (entry.value as Group).note]
    : [entry.value, entry.tail];
  const below = !group.commas && text.startsWith('\n');
  const changed = { ...entry, value: rawValue(below ? tail + text : text), tail: below ? '' : tail };
  return [spot.put(printed({ ...group, entries: group.entries.with(index, changed) })), old];
}
