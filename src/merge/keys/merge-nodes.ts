import type { Format } from '../formats/format.js';
import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { inOneLayout, withTopSpace } from '../syntax/layout.js';
import { commentsIn, type Entry, type Group, type Node, printed } from '../syntax/nodes.js';
import { arrange } from './arrange.js';
import { balanceComments, mergeLead, type Slot } from './comments.js';
import { identify } from './identity.js';
import { listingOf, versionsOf } from './listing.js';
import { hasOwnComment, meaningAt, mergeValues } from './merge-values.js';
import { asGroups, decide, type Pass, type Versions } from './pass.js';
import { areSingleValues, below, isPositional, type Site } from './site.js';

/** Where a value stands, and the indentation of its entry. */
type Context = Site & { indent: string };

/** Gives `undefined` only when the base wins a clash over something that it lacks. */
export function mergeNodes(nodes: Versions<Node>, pass: Pass, context: Context): Node | undefined {
  const { base, mine, template } = nodes;
  if (template.text === mine.text || template.text === base?.text) return mine;
  if (mine.text === base?.text) return template;

  const { format } = context;
  const groups = asGroups(nodes, format, context.indent);
  const meanings = {
    base: base ? meaningAt(context, groups?.base ?? base) : '',
    mine: meaningAt(context, groups?.mine ?? mine),
    template: meaningAt(context, groups?.template ?? template),
  };
  // Files with no common past add their single items up, except in INI, where nothing shows that one line is a list.
  const isWhole = (lists: Sides<Group>) =>
    isPositional(context, lists) || ((pass.hasBase || format.asList) && areSingleValues(context, lists));
  if (!groups || (oneSided(meanings) === undefined && isWhole(groups))) {
    return mergeValues(nodes, meanings, pass, context);
  }
  const merged = mergeGroups(groups, pass, context);
  if (merged.entries.length === 0 && !merged.rest.trim()) {
    const bare = [mine, template].find((node) => node.kind !== 'scalar' && node.commas && node.entries.length === 0);
    if (bare) return bare;
  }
  return asRead(merged, format);
}

/** Where a text is also a list of one, a list that has shrunk to its key's line is read as a text again. */
function asRead(group: Group, format: Format): Node {
  if (!format.asList || group.kind !== 'list' || group.text.includes('\n')) return group;
  const data = group.text.trim();
  return { kind: 'scalar', text: group.text, data, meaning: JSON.stringify(data) };
}

function mergeGroups(given: Sides<Group>, pass: Pass, context: Context): Group {
  const groups = inOneLayout(given, context.indent);
  const { mine } = groups;
  const listing = listingOf(context, groups, identify(groups, context));
  const { order, rivals } = arrange(listing, pass);
  const within = { ...context, indent: mine.indent ?? context.indent };
  const slots = order.map((id): Slot => {
    const versions = versionsOf(listing, id);
    const entry = rivals.has(id) ? decide(versions, pass) : mergeEntry(versions, pass, within);
    return entry ? { entry } : { entry: withMergedLead(versions), gone: true };
  });
  slots.sort((a, b) => Number(a.entry.section ?? false) - Number(b.entry.section ?? false));

  const part = <Key extends keyof Group>(key: Key) => eachSide(groups, (group) => group[key]);
  const chosen = <T>({ base, mine, template }: Sides<T>) => (mine === base ? template : mine);
  const balanced = balanceComments(slots, mergeLead(part('rest')), groups);
  const { separator } = context.format;
  const isStream = separator && mine.kind === 'list' && mine.entries.some((entry) => entry.identity);
  // The first document needs no separator, until another comes before it.
  const parted = (entry: Entry, index: number) =>
    isStream && index > 0 && !entry.head ? { ...entry, lead: entry.lead || '\n', head: separator } : entry;
  return printed({
    ...mine,
    open: mergeRemark(part('open'), pass),
    note: mergeRemark(part('note'), pass),
    hug: chosen(part('hug')),
    entries: withTopSpace(balanced.entries, groups, context.format.items === 'requirements').map(parted),
    rest: balanced.rest,
    close: mergeRemark(part('close'), pass),
    trailingComma: chosen(part('trailingComma')),
  });
}

/** The merged entry, or `undefined` if it is to go. */
function mergeEntry(versions: Sides<Entry | undefined>, pass: Pass, within: Context): Entry | undefined {
  const { base, mine, template } = versions;
  if (!mine || !template) {
    const left = mine ?? template;
    if (!base || !left) return left;
    return addsNothing(base, left, below(within, left)) ? undefined : decide(versions, pass);
  }
  const context = { ...below(within, mine), indent: within.indent };
  const clashes = pass.clashes;
  const value = mergeNodes({ base: base?.value, mine: mine.value, template: template.value }, pass, context);
  const part = (key: 'head' | 'tail' | 'pad') => ({
    base: base?.[key] ?? '',
    mine: mine[key],
    template: template[key],
  });
  // A comment beside a value is about that value, and would be false beside the other side's.
  const isContested = pass.clashes > clashes && !value?.text.includes('\n');
  const remark = (key: 'tail' | 'pad') => (isContested ? part(key)[pass.winner] : mergeRemark(part(key), pass));
  const head = oneSided(part('head')) ?? mine.head;
  const { path } = head === mine.head ? mine : template;
  // An element that both added is nothing without its content.
  const isTorso = within.format.name === 'XML' && value?.kind === 'map' && !base && !value.text.includes('>');
  if (!value || isTorso) return undefined;
  const own = isContested && explainsAnew(template, [base, mine]) && pass.winner !== 'template';
  const lead = own ? (versions[pass.winner] ?? mine).lead : withMergedLead(versions).lead;
  return { ...mine, lead, path, head, value, pad: remark('pad'), tail: remark('tail') };
}

/** Whether the line right above an entry is a comment that the others lack. */
function explainsAnew({ lead }: Entry, others: (Entry | undefined)[]): boolean {
  const comment = /(\S.*)\n[ \t]*$/.exec(lead)?.[1];
  return comment !== undefined && !others.some((entry) => entry?.lead.includes(comment));
}

function withMergedLead({ base, mine, template }: Sides<Entry | undefined>): Entry {
  const entry = (mine ?? template ?? base) as Entry;
  if (!mine || !template) return entry;
  return { ...entry, lead: mergeLead({ base: base?.lead ?? '', mine: mine.lead, template: template.lead }) };
}

/** Text beside the data, such as a comment at the end of a line. A change of space alone gives way. */
function mergeRemark(texts: Sides<string>, pass: Pass): string {
  const words = eachSide(texts, (text) => text.trim());
  const agreed = oneSided(words);
  if (agreed === undefined) return decide(texts, pass) as string;
  if (words.mine === words.template) return texts.mine === texts.base ? texts.template : texts.mine;
  return agreed === words.mine ? texts.mine : texts.template;
}

/** Whether deleting the entry loses nothing that a side wrote: it is the base's, or a part of it. */
function addsNothing(base: Entry, entry: Entry, site: Site): boolean {
  const remarks = ({ value, pad, tail }: Entry) => {
    const { alone, beside } = commentsIn(value);
    return [...alone, ...beside, pad, tail].map((text) => text.trim());
  };
  const known = new Set(['', ...remarks(base)]);
  const hasNewComment = remarks(entry).some((remark) => !known.has(remark)) || hasOwnComment(entry.value, [base.value]);
  return isPartOf(entry.value, base.value, site) && !hasNewComment;
}

export function isPartOf(node: Node, whole: Node, site: Site): boolean {
  const meaning = (each: Node) =>
    meaningAt(site, (each.kind === 'scalar' && each.data !== null && site.format.asList?.(each, '')) || each);
  if (meaning(node) === meaning(whole)) return true;
  if (node.kind !== 'map' || whole.kind !== 'map') return false;
  const values = new Map(whole.entries.map(({ path, value }) => [path.join('\0'), value]));
  return node.entries.every((entry) => {
    const old = values.get(entry.path.join('\0'));
    return old !== undefined && isPartOf(entry.value, old, below(site, entry));
  });
}
