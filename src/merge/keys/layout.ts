import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { type Entry, type Group, type Node, printed, splitLead } from '../syntax/nodes.js';

const styleOf = (group: Group) => `${group.commas} ${group.indent === undefined}`;

/**
 * The three sides of a group laid out alike, so that an entry of any side fits among those of another.
 * The layout is the user's, unless only the template changed it. `outer` is the indentation around the group.
 */
export function inOneLayout(groups: Sides<Group>, outer: string): Sides<Group> {
  const { base, mine, template } = groups;
  const userChose = base.entries.length === 0 || styleOf(mine) !== styleOf(base) || mine.indent !== base.indent;
  const model = template.entries.length === 0 || (mine.entries.length > 0 && userChose) ? mine : template;
  return eachSide(groups, (group) => {
    const { indent } = model;
    const moved =
      indent === undefined || group.indent === undefined || group.indent === indent
        ? group
        : reindented(group, [outer, outer], indent, [group.indent.slice(outer.length), indent.slice(outer.length)]);
    return styleOf(group) === styleOf(model) && group.entries.length > 0 ? moved : restyled(moved, model);
  });
}

function restyled(group: Group, model: Group): Group {
  const [sample] = model.entries;
  const between = model.indent === undefined ? splitLead(sample?.lead ?? ' ').space : `\n${model.indent}`;
  const entries = group.entries.map((entry): Entry => {
    const { comments } = splitLead(entry.lead);
    const lead = comments.length > 0 || (!entry.lead && !group.commas) ? entry.lead : between;
    if (group.kind === 'map' || group.commas === model.commas) return { ...entry, lead };
    // YAML's items have a dash outside brackets and none within.
    const text = (model.commas ? '' : ' ') + entry.value.text.trimStart();
    return { ...entry, lead, head: model.commas ? '' : '-', value: { ...entry.value, text } };
  });
  const { open, close, hug, commas, trailingComma, indent } = model;
  const rest =
    splitLead(group.rest).comments.join('') +
    (group.rest.trim() && commas && indent === undefined ? '\n' : splitLead(model.rest).space);
  const frame = group.commas === commas ? {} : { open, close };
  return { ...group, ...frame, hug, commas, trailingComma, indent, entries, rest };
}

type Move = [from: string, to: string];

/** The group with its entries at `indent`. Deeper levels that step in by `unit[0]` then do so by `unit[1]`. */
export function reindented(group: Group, outer: Move, indent: string | undefined, unit: Move): Group {
  const own: Move = group.indent === undefined || indent === undefined ? outer : [group.indent, indent];
  const inner = (node: Node): Node => {
    if (node.kind === 'scalar') return node.indented ? { ...node, text: shifted(node.text, own) } : node;
    const step = node.indent?.slice(own[0].length);
    const scaled = step === unit[0] && step !== '' && node.hug === undefined ? unit[1] : step;
    return reindented(node, own, scaled === undefined ? undefined : own[1] + scaled, unit);
  };
  const entries = group.entries.map((entry) => ({
    ...entry,
    lead: shifted(entry.lead, own, true),
    pad: shifted(entry.pad, own, true),
    value: inner(entry.value),
  }));
  const { comments, space } = splitLead(group.rest);
  return printed({
    ...group,
    indent,
    entries,
    rest: shifted(comments.join(''), own) + shifted(space, outer, group.commas),
  });
}

/** Moves each line that has text. With `open`, so does the last line, which text is to follow. */
function shifted(text: string, [from, to]: Move, open = false): string {
  if (from === to || !text.includes('\n')) return text;
  const lines = text.split('\n');
  const moves = (line: string, index: number) =>
    index > 0 && line.startsWith(from) && (line !== '' || (open && index === lines.length - 1));
  return lines.map((line, index) => (moves(line, index) ? to + line.slice(from.length) : line)).join('\n');
}

/** The space at the top of a group stays there, and a section that is no longer first gets a blank line above it. */
export function withTopSpace(entries: Entry[], groups: Sides<Group>): Entry[] {
  const tops = eachSide(groups, (group) => /^\s*/.exec(group.entries[0]?.lead ?? '')?.[0] ?? '');
  const top = (oneSided(tops) ?? tops.mine) || tops.template;
  const formerFirsts = [groups.mine, groups.template].map((group) => group.entries[0]?.head);
  return entries.map((entry, index) => {
    if (!entry.lead.startsWith('\n')) return entry;
    const own = /^\s*\n/.exec(entry.lead)?.[0] as string;
    const breaks =
      index === 0
        ? /^\s*\n/.exec(top)?.[0]
        : entry.section && own === '\n' && formerFirsts.includes(entry.head)
          ? '\n\n'
          : own;
    return { ...entry, lead: (breaks ?? own) + entry.lead.slice(own.length) };
  });
}
