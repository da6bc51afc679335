import type { Format } from '../formats/format.js';
import { oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { commentsIn, type Entry, type Group, meaningOf, type Node, printed } from '../syntax/nodes.js';
import { balanceComments, mergeLead, type Slot } from './comments.js';
import { findRivals, identify } from './identity.js';
import { inOneLayout, reindented, withTopSpace } from './layout.js';
import { isReordered, mergeOrder } from './order.js';
import { isPositional } from './positional.js';

/** One pass over the three trees, in which every clash goes to the side `winner`. */
export interface Pass {
  format: Format;
  winner: keyof Sides<unknown>;
  hasBase: boolean;
  clashed: boolean;
}

/** What both sides have. The base lacks what both added. */
type Versions<T> = { base?: T; mine: T; template: T };

/** The nearest key above a value, and the indentation of the value's entry. */
interface Context {
  key: string;
  indent: string;
}

/** Gives `undefined` only when the base wins a clash over something that it lacks. */
export function mergeNodes(
  nodes: Versions<Node>,
  pass: Pass,
  context: Context = { key: '', indent: '' },
): Node | undefined {
  const { base, mine, template } = nodes;
  if (template.text === mine.text || template.text === base?.text) return mine;
  if (mine.text === base?.text) return template;

  const groups = asGroups(nodes, pass.format, context.indent);
  const meanings = {
    base: base ? meaningOf(groups?.base ?? base) : '',
    mine: meaningOf(groups?.mine ?? mine),
    template: meaningOf(groups?.template ?? template),
  };
  const agreed = oneSided(meanings);
  const isWhole = groups && agreed === undefined && isPositional(context.key, groups, pass.format, pass.hasBase);
  const merged = groups && !isWhole ? mergeGroups(groups, pass, context) : undefined;
  if (merged?.entries.length === 0 && !merged.rest.trim()) {
    const bare = [mine, template].find((node) => node.kind !== 'scalar' && node.commas && node.entries.length === 0);
    if (bare) return bare;
  }
  if (merged) return asRead(merged, pass.format);
  if (agreed === meanings.mine && !hasOwnComment(template, [base, mine])) return mine;
  if (agreed === meanings.template && !hasOwnComment(mine, [base, template])) return template;
  return decide(nodes, pass);
}

/** Whether a value has a comment that the others lack, also one within a scalar's text, as after YAML's `|`. */
function hasOwnComment(node: Node, others: (Node | undefined)[]): boolean {
  const comments = (each?: Node) => each?.text.match(/(?<=^|\s)(?:#|\/\/)[^\n]*|\/\*[^\n]*?\*\//g) ?? [];
  const known = new Set(others.flatMap(comments));
  return comments(node).some((comment) => !known.has(comment));
}

function decide<T>(versions: Partial<Sides<T>>, pass: Pass): T | undefined {
  pass.clashed = true;
  return versions[pass.winner];
}

/** The three values as groups of one kind, if they are. A base that is missing or null counts as empty. */
function asGroups({ base, mine, template }: Versions<Node>, format: Format, indent: string): Sides<Group> | undefined {
  const sample = [mine, template].find((node) => node.kind !== 'scalar');
  if (!sample) return undefined;
  const asGroup = (node: Node) => {
    if (node.kind !== 'scalar') return node.kind === sample.kind ? node : undefined;
    const list = sample.kind === 'list' && node.data !== null ? format.asList?.(node, indent) : undefined;
    return list && reindented(list, [indent, indent], sample.indent, ['', '']);
  };
  const [own, theirs] = [asGroup(mine), asGroup(template)];
  if (!own || !theirs) return undefined;
  const lacking = !base || (base.kind === 'scalar' && base.data === null);
  const old = lacking
    ? { ...own, open: own.open.trim().slice(-1), note: '', entries: [], rest: '', close: own.close.slice(0, 1) }
    : asGroup(base);
  return old && { base: old, mine: own, template: theirs };
}

/** Where a text is also a list of one, a list that has shrunk to its key's line is read as a text again. */
function asRead(group: Group, format: Format): Node {
  if (!format.asList || group.kind !== 'list' || group.text.includes('\n')) return group;
  const data = group.text.trim();
  return { kind: 'scalar', text: group.text, data, meaning: JSON.stringify(data) };
}

function mergeGroups(given: Sides<Group>, pass: Pass, context: Context): Group | undefined {
  const groups = inOneLayout(given, context.indent);
  const { mine } = groups;
  const ids = identify(groups);
  const holdsMaps = mine.kind === 'list' && mine.entries.some((entry) => entry.value.kind !== 'scalar');
  const bothMoved =
    isReordered(ids.base, ids.mine) && isReordered(ids.base, ids.template) && isReordered(ids.mine, ids.template);
  if (holdsMaps && bothMoved) return undefined;

  const byId = (side: keyof typeof ids) => new Map(ids[side].map((id, index) => [id, groups[side].entries[index]]));
  const entries = { base: byId('base'), mine: byId('mine'), template: byId('template') };
  const rivals = mine.kind === 'list' ? findRivals(ids, groups, pass.format.name !== 'lines') : new Set();
  const startsParagraph = (id: string) =>
    /\S|\n\s*\n/.test((entries.mine.get(id) ?? entries.template.get(id))?.lead ?? '');
  const within = { key: context.key, indent: mine.indent ?? context.indent };
  const slots = mergeOrder(ids, { maySort: !holdsMaps, startsParagraph }).map((id): Slot => {
    const versions = eachSide(entries, (side) => side.get(id));
    const entry = rivals.has(id) ? decide(versions, pass) : mergeEntry(versions, pass, within);
    return entry ? { entry } : { entry: withMergedLead(versions), gone: true };
  });
  slots.sort((a, b) => Number(a.entry.section ?? false) - Number(b.entry.section ?? false));

  const part = <Key extends keyof Group>(key: Key) => eachSide(groups, (group) => group[key]);
  const chosen = <T>({ base, mine, template }: Sides<T>) => (mine === base ? template : mine);
  const balanced = balanceComments(slots, mergeLead(part('rest')), groups);
  return printed({
    ...mine,
    open: mergeRemark(part('open'), pass),
    note: mergeRemark(part('note'), pass),
    hug: chosen(part('hug')),
    entries: withTopSpace(balanced.entries, groups),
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
    return addsNothing(base, left) ? undefined : decide(versions, pass);
  }
  const context = { ...within, key: mine.path.at(-1) ?? within.key };
  const value = mergeNodes({ base: base?.value, mine: mine.value, template: template.value }, pass, context);
  const part = (key: 'head' | 'tail' | 'pad') => ({
    base: base?.[key] ?? '',
    mine: mine[key],
    template: template[key],
  });
  return (
    value && {
      ...withMergedLead(versions),
      head: oneSided(part('head')) ?? mine.head,
      value,
      pad: mergeRemark(part('pad'), pass),
      tail: mergeRemark(part('tail'), pass),
    }
  );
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
function addsNothing(base: Entry, entry: Entry): boolean {
  const remarks = ({ value, pad, tail }: Entry) => {
    const { alone, beside } = commentsIn(value);
    return [...alone, ...beside, pad, tail].map((text) => text.trim());
  };
  const known = new Set(['', ...remarks(base)]);
  const hasNewComment = remarks(entry).some((remark) => !known.has(remark)) || hasOwnComment(entry.value, [base.value]);
  return isPartOf(entry.value, base.value) && !hasNewComment;
}

function isPartOf(node: Node, whole: Node): boolean {
  if (meaningOf(node) === meaningOf(whole)) return true;
  if (node.kind !== 'map' || whole.kind !== 'map') return false;
  const values = new Map(whole.entries.map(({ path, value }) => [path.join('\0'), value]));
  return node.entries.every(({ path, value }) => {
    const old = values.get(path.join('\0'));
    return old !== undefined && isPartOf(value, old);
  });
}
