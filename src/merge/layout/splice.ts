import type { Sides } from '../regions.js';
import { gapAt, gapEnd, gapStart, indentOf, type Source } from '../tokens/source.js';
import { isMark, partners, type Token } from '../tokens/token.js';
import type { Stretch } from './stretches.js';

type Edit = Stretch['edits'][number];

/** How many tokens back a line is looked for that tells the indentation. */
const REACH = 2000;

/**
 * Gives the owner's lines of a stretch with the template's edits in them. `owners` has the owner's token for each of
 * the template's. `shift` moves the owner's lines in or out, as the template did with a block around them.
 */
export function splicer({ base, mine, template }: Sides<Source>, owners: Int32Array) {
  const partner = partners(template.tokens);
  const openers = openersAround(partner);
  const spelled = ({ text, tokens }: Source, index: number) => text.slice(tokens[index]?.start, tokens[index]?.end);
  const bodyOf = (gap: string) => gap.replace(/(?<=\n)[ \t]+$/, '');

  /** The indentation among the owner's lines for a line of the template: as deep as its sibling, or its parent and more. */
  function indentFor(index: number): string {
    const indent = indentOf(template, index) ?? '';
    for (let at = index - 1, least = indent.length; at >= Math.max(0, index - REACH) && indent; at--) {
      const above = indentOf(template, at);
      if (above === undefined || above.length > least) continue;
      least = above.length;
      const own = owners[at] === -1 ? undefined : indentOf(mine, owners[at] as number);
      if (own !== undefined && !shiftedTokens.has(at)) return own + indent.slice(above.length);
    }
    return indent;
  }

  const shiftedTokens = new Set<number>();
  let shift = { from: '', to: '' };
  const shifted = (gap: string) =>
    shift.from === shift.to
      ? gap
      : gap.replace(new RegExp(`\n${shift.from}(?=[ \t]*(?:[^\n \t]|$))`, 'g'), `\n${shift.to}`);

  /** Keeps `shift` up to date at a token that all three have. It starts only at an edit, and lasts while the template's does. */
  function follow(inBase: number, inTemplate: number, mayStart: boolean): void {
    const [was, now] = [indentOf(base, inBase), indentOf(template, inTemplate)];
    if (was !== undefined && now !== undefined && (mayStart || shift.from !== shift.to)) {
      const common = Math.min(was.length, now.length);
      shift = { from: was.slice(common), to: now.slice(common) };
    }
    if (shift.from !== shift.to) shiftedTokens.add(inTemplate);
  }

  /** The list that an edit stands in, where the owner has it too. */
  function listAround({ newStart }: Edit): { isFlat: boolean; between?: string } | undefined {
    const open = openers[newStart] as number;
    const [from, to] = [owners[open] ?? -1, owners[partner[open] ?? -1] ?? -1];
    if (from === -1 || to <= from + 1) return undefined;
    const isFlat = !mine.text.slice(mine.tokens[from]?.start, mine.tokens[to]?.start).includes('\n');
    const first = gapAt(mine, from + 1);
    let comma = from + 1;
    while (comma < to && !isMark(mine.tokens[comma], ',')) comma++;
    const between = comma < to ? gapAt(mine, comma + 1) : first;
    return { isFlat, between: [first, between].every((gap) => /^\n[ \t]*$/.test(gap)) ? first : undefined };
  }

  /** The text from the end of the token before an edit to the start of the one after it. */
  function edited(edit: Edit): string {
    const { oldStart, oldEnd, newStart, newEnd, at } = edit;
    const list = listAround(edit);
    const added = template.tokens.slice(newStart, newEnd);
    const isShort = (added.at(-1)?.end ?? 0) - (added[0]?.start ?? 0) < 80;
    const flattens = list?.isFlat && isShort && gapAt(base, oldEnd).includes('\n') === true && added.every(isPlain);
    const indented = (gap: string, index: number) =>
      gap.includes('\n') && indentOf(template, index) !== undefined
        ? bodyOf(gap) + (/\n[ \t]*$/.test(gap) ? indentFor(index) : '')
        : gap;

    let depth = 0;
    const theirs = (index: number) => {
      const gap = gapAt(template, index);
      const startsEntry = depth === 0 && isMark(template.tokens[index - 1], ',') && isPlain(template.tokens[index]);
      if (gap.includes('\n')) return flattens && startsEntry ? ' ' : indented(gap, index);
      return (startsEntry && list?.between) || gap;
    };
    // A gap that the template left as it was stays as the owner has it.
    const ours = (index: number, inBase: number) => {
      const [gap, own] = [gapAt(template, index), gapAt(mine, at + inBase - oldStart)];
      if (bodyOf(gap) !== bodyOf(gapAt(base, inBase))) return undefined;
      return gap === gapAt(base, inBase) ? shifted(own) : indented(own, index);
    };

    if (added.length === 0) return ours(newEnd, oldEnd) ?? ours(newEnd, oldStart) ?? theirs(newEnd);
    // The owner's gap belongs at one end only of new entries, and at neither in a list that was empty.
    const inserts = oldStart === oldEnd;
    const fillsList = inserts && partner[newStart - 1] === newEnd;
    const first = fillsList || (inserts && isMark(added[0], ',')) ? undefined : ours(newStart, oldStart);
    let text = first ?? theirs(newStart);
    for (let index = newStart; index < newEnd; index++) {
      if (index > newStart) text += theirs(index);
      text += spelled(template, index);
      if (partner[index] !== -1) depth += (partner[index] as number) > index ? 1 : -1;
    }
    const leads = inserts && isMark(added.at(-1), ',') && openers[newStart] === newStart - 1;
    const last = fillsList || leads ? undefined : ours(newEnd, oldEnd);
    // Punctuation that only the owner has in the gap must not come twice.
    const isTaken = inserts && first !== undefined && first.trim() !== gapAt(base, oldEnd).trim();
    return text + (last === undefined || isTaken ? theirs(newEnd) : last);
  }

  const theirsOf = new Map(Array.from(owners, (own, index) => [own, index]));

  /** To be called for each stretch in turn. */
  return ({ from, to, edits }: Stretch): string => {
    let text = '';
    let behind = from.template.token - from.base.token;
    let afterEdit = false;
    for (let index = from.mine.token, next = 0; ; index++) {
      const edit = edits[next]?.at === index ? edits[next++] : undefined;
      if (edit) {
        index += edit.oldEnd - edit.oldStart;
        behind = edit.newEnd - edit.oldEnd;
        afterEdit = true;
        text += edited(edit);
        if (template.tokens[edit.newEnd - 1]?.kind === 'break') follow(edit.oldEnd - 1, edit.newEnd - 1, true);
      }
      const theirs = theirsOf.get(index);
      if (theirs !== undefined) follow(theirs - behind, theirs, afterEdit);
      if (!edit) {
        const start = Math.max(gapStart(mine, index), from.mine.offset);
        const gap = mine.text.slice(start, Math.min(gapEnd(mine, index), to.mine.offset));
        if (index === to.mine.token) text += bodyOf(shifted(gap));
        else text += index === from.mine.token ? shifted(`\n${gap}`).slice(1) : shifted(gap);
      }
      if (index >= to.mine.token) return text;
      // The number of an item is layout, and yet follows the template's.
      const renumbers =
        theirs !== undefined && mine.keys[index] === '1.' && spelled(mine, index) === spelled(base, theirs - behind);
      text += renumbers ? spelled(template, theirs) : spelled(mine, index);
    }
  };
}

/** For each gap, the innermost bracket that is open there, or -1. */
function openersAround(partner: Int32Array): number[] {
  const openers = [-1];
  partner.forEach((other, index) => {
    openers.push(other > index ? index : (openers[other === -1 ? index : other] as number));
  });
  return openers;
}

function isPlain(token: Token | undefined): boolean {
  return token?.kind !== 'comment' && token?.kind !== 'break';
}
