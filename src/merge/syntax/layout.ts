import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { type Entry, type Group, type Node, printed, splitLead } from './nodes.js';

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
    const scaled: Steps = ({ value }, step) =>
      step !== '' && outer + step === group.indent && (value.kind === 'scalar' || value.hug === undefined)
        ? (indent as string).slice(outer.length) || step
        : step;
    const moved =
      indent === undefined || group.indent === undefined || group.indent === indent
        ? group
        : reindented(group, [outer, outer], indent, scaled);
    return styleOf(group) === styleOf(model) && group.entries.length > 0 ? moved : restyled(moved, model);
  });
}

function restyled(group: Group, model: Group): Group {
  const [sample] = model.entries;
  const between = model.indent === undefined ? splitLead(sample?.lead ?? ' ').space : `\n${model.indent}`;
  const entries = group.entries.map((entry): Entry => {
    const { comments } = splitLead(entry.lead);
    const lead = comments.length > 0 || (!entry.lead && !group.close) ? entry.lead : between;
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

/** By how much an entry's value is to step in, given by how much it does. */
type Steps = (entry: Entry, step: string) => string;

/** YAML's `|` and `>`, where the first line tells the indentation. */
const BLOCK_TEXT = /^ *[|>][+-]?(?: +#.*)?\n+( +)\S/;

/** By how much a value's lines step in from `indent`, that of its entry, if it has lines that can step in otherwise. */
export function stepOf(node: Node, indent: string): string | undefined {
  const own = node.kind !== 'scalar' ? node.indent : node.indented ? BLOCK_TEXT.exec(node.text)?.[1] : undefined;
  return own?.slice(indent.length);
}

/** The group with its entries at `indent`, and with the levels below stepping in as `steps` says. */
export function reindented(group: Group, outer: Move, indent: string | undefined, steps: Steps): Group {
  const own: Move = group.indent === undefined || indent === undefined ? outer : [group.indent, indent];
  const inner = (entry: Entry): Node => {
    const { value } = entry;
    const step = stepOf(value, own[0]);
    const deeper = step === undefined ? undefined : own[1] + steps(entry, step);
    if (value.kind !== 'scalar') return reindented(value, own, deeper, steps);
    const move: Move = deeper === undefined ? own : [own[0] + step, deeper];
    return value.indented ? { ...value, text: shifted(value.text, move) } : value;
  };
  const entries = group.entries.map((entry) => ({
    ...entry,
    lead: shifted(entry.lead, own, true),
    pad: shifted(entry.pad, own, true),
    value: inner(entry),
  }));
  const { comments, space } = splitLead(group.rest);
  return printed({
    ...group,
    open: shifted(group.open, outer),
    indent,
    entries,
    rest: shifted(comments.join(''), own) + shifted(space, outer, group.close !== ''),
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

/** The space at the top of a group stays there, and a section or heading that is no longer first gets a blank line above it. */
export function withTopSpace(entries: Entry[], groups: Sides<Group>, hasHeadings: boolean): Entry[] {
  const tops = eachSide(groups, (group) => /^\s*/.exec(group.entries[0]?.lead ?? '')?.[0] ?? '');
  const top = (oneSided(tops) ?? tops.mine) || tops.template;
  // The tables of a list all have one header.
  const signOf = (entry?: Entry) => entry && entry.head + (entry.path.length === 0 ? entry.value.text : '');
  const formerFirsts = [groups.mine, groups.template].map((group) => signOf(group.entries[0]));
  return entries.map((entry, index) => {
    if (!entry.lead.startsWith('\n')) return entry;
    const own = /^\s*\n/.exec(entry.lead)?.[0] as string;
    const breaks =
      index === 0
        ? /^\s*\n/.exec(top)?.[0]
        : (entry.section || (hasHeadings && entry.lead.trim())) && own === '\n' && formerFirsts.includes(signOf(entry))
          ? '\n\n'
          : own;
    return { ...entry, lead: (breaks ?? own) + entry.lead.slice(own.length) };
  });
}
