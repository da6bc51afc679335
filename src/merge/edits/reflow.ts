import { widthOf } from '../formats/format.js';
import { commentsIn, type Group, printed } from '../syntax/nodes.js';
import type { Spot, Tools } from './splice.js';

/** How a group of `size` entries stood on one line: the space after its opening, between entries, and at its end. */
export type Spacing = { size: number; first: string; between: string; last: string };

/** If `grown` no longer suits one line: the spot with each entry on a line of its own, and the spacing that it had. */
export function broken(spot: Spot, grown: Group, { writer, format }: Tools): [Spot, Spacing] | undefined {
  const { group, outer, place } = spot;
  const between = group.entries[0]?.lead ?? '';
  const regular = group.entries.every((entry) => entry.lead === between && !entry.pad) && !group.trailingComma;
  const line = grown.text.replace(/^\n|\n$/g, '');
  if (group.hug === undefined || !place.inline || outer.inline || !regular || group.rest.trim()) return undefined;
  if (line.includes('\n') || !writer.breaks?.(grown, outer.used + line.length)) return undefined;

  const indent = outer.indent + writer.unit;
  const lines = printed({
    ...withLeads(group, `\n${indent}`),
    hug: undefined,
    indent,
    rest: `\n${outer.indent}`,
    trailingComma: format.name !== 'JSON',
  });
  return [
    { ...spot, group: lines, place: { ...place, group: lines, indent, inline: false, used: widthOf(indent) } },
    { size: group.entries.length, first: group.hug, between, last: group.rest },
  ];
}

/** Undoes `broken`, unless comments or more entries have come in since. */
export function joined(group: Group, { size, first, between, last }: Spacing): Group {
  const { alone, beside } = commentsIn(group);
  if (!group.commas || group.entries.length > size || alone.length + beside.length > 0) return group;
  return printed({ ...withLeads(group, between), hug: first, note: '', rest: last, trailingComma: false });
}

function withLeads(group: Group, lead: string): Group {
  return { ...group, entries: group.entries.map((entry) => ({ ...entry, lead })) };
}
