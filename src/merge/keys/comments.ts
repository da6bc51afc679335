import { mergeLines, oneSided } from '../merge-lines.js';
import { eachSide, type Sides } from '../regions.js';
import { type Entry, type Group, splitLead } from '../syntax/nodes.js';
import { mergeOrder, numbered } from './order.js';

/** Merges the comments above an entry. They never clash: what either side wrote stays, and what either removed goes. */
export function mergeLead(leads: Sides<string>): string {
  const simple = oneSided(leads);
  if (simple !== undefined) return simple;
  // A comment of several lines, such as a licence, stays one where the sides edited different lines of it.
  const [byLines, clash] = mergeLines(eachSide(leads, (lead) => `${lead}\n`));
  if (byLines?.kind === 'merged' && !clash) return byLines.text.slice(0, -1);
  const parts = eachSide(leads, splitLead);
  const ids = eachSide(parts, ({ comments }) => numbered(comments.map((comment) => comment.trim())));
  const byId = (side: keyof typeof ids) => new Map(ids[side].map((id, index) => [id, parts[side].comments[index]]));
  const texts = { base: byId('base'), mine: byId('mine'), template: byId('template') };
  const comments = mergeOrder(ids).map((id) => {
    const { base, mine, template } = eachSide(texts, (side) => side.get(id));
    if (base !== undefined && (mine === undefined || template === undefined)) return '';
    return mine === base ? template : mine;
  });
  const spaces = eachSide(parts, ({ space }) => space);
  return comments.join('') + (oneSided(spaces) ?? spaces.mine);
}

/** An entry in its merged place. One that is `gone` may still hand on the comments above it. */
export interface Slot {
  entry: Entry;
  gone?: boolean;
}

/**
 * A comment above an entry may be a heading for several, and so changes hands when entries come and go.
 * This makes each comment of the group stand as often as the two sides together mean it to.
 */
export function balanceComments(slots: Slot[], rest: string, groups: Sides<Group>): { entries: Entry[]; rest: string } {
  const leadsOf = (group: Group) => [...group.entries.map((entry) => entry.lead), group.rest];
  const counts = eachSide(groups, (group) => tally(leadsOf(group)));
  const present = tally([...slots.flatMap(({ entry, gone }) => (gone ? [] : [entry.lead])), rest]);
  const wanted = (text: string) => {
    const { base, mine, template } = eachSide(counts, (side) => side.get(text) ?? 0);
    if (mine > base && template > base) return Math.max(mine, template);
    return mine < base && template < base ? Math.min(mine, template) : mine + template - base;
  };
  const written = new Map<string, number>();
  const add = (counter: Map<string, number>, text: string) => counter.set(text, (counter.get(text) ?? 0) + 1);
  const isMissing = (comment: string) =>
    (present.get(comment.trim()) ?? 0) < wanted(comment.trim()) && add(present, comment.trim());
  const isDue = (comment: string) =>
    (written.get(comment.trim()) ?? 0) < Math.max(1, wanted(comment.trim())) && add(written, comment.trim());

  let handedOn = '';
  const balanced = (lead: string) => {
    const { comments, space } = splitLead(handedOn + lead);
    handedOn = '';
    return comments.filter(isDue).join('') + space;
  };
  const entries: Entry[] = [];
  for (const { entry, gone } of slots) {
    if (gone) handedOn += splitLead(entry.lead).comments.filter(isMissing).join('');
    else entries.push({ ...entry, lead: balanced(entry.lead) });
  }
  return { entries, rest: balanced(rest) };
}

function tally(leads: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const lead of leads) {
    for (const comment of splitLead(lead).comments) counts.set(comment.trim(), (counts.get(comment.trim()) ?? 0) + 1);
  }
  return counts;
}
