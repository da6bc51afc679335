import type { Hunk } from '../hunks.js';
import { eachSide, type Sides } from '../regions.js';
import { gapAt, gapStart, type Source, sameKeys } from '../tokens/source.js';
import { isMark } from '../tokens/token.js';
import { tokenHunks } from './align.js';

/** The same place in the three texts: the start of a line, and the first token from there on. */
export type Cut = Sides<{ offset: number; token: number }>;

/** Whole lines of the three texts that stand for each other, whatever their layout. */
export interface Stretch {
  from: Cut;
  to: Cut;
  /** What the template alone changed here. `at` is where the tokens that it replaces start in the owner's text. */
  edits: (Hunk & { at: number })[];
  ownerChanged: boolean;
  /** Both changed the same or adjacent lines of the base. */
  clashes: boolean;
}

interface Change extends Hunk {
  side: 'mine' | 'template' | 'both';
  /** The lines of the base that it touches, both edges included. */
  top: number;
  bottom: number;
  /** The token of the base up to which it cannot be cut from a change that it clashes with. */
  clashesTo?: number;
}

/** The stretches of three texts, and for each token of the template the owner's, or -1. */
export function stretchesOf(sources: Sides<Source>): { stretches: Stretch[]; owners: Int32Array } {
  const changes = changesOf(sources);
  const owners = new Int32Array(sources.template.tokens.length).fill(-1);
  const stretches: Stretch[] = [];
  const open = (from: Cut): Stretch => ({ from, to: from, edits: [], ownerChanged: false, clashes: false });
  let stretch = open(eachSide(sources, () => ({ offset: 0, token: 0 })));
  const close = (to: Cut) => {
    stretches.push({ ...stretch, to });
    stretch = open(to);
  };

  const size = sources.base.tokens.length;
  const shift = { mine: 0, template: 0 };
  let held = 0;
  for (let base = 0, next = 0; base <= size; base++) {
    for (let change = changes[next]; change?.oldStart === base; change = changes[++next]) {
      if (change.side === 'template') stretch.edits.push({ ...change, at: base + shift.mine });
      else stretch.ownerChanged = true;
      const growth = change.newEnd - change.newStart - (change.oldEnd - change.oldStart);
      if (change.side !== 'template') shift.mine += growth;
      if (change.side !== 'mine') shift.template += growth;
      stretch.clashes ||= change.clashesTo !== undefined;
      held = Math.max(held, change.oldEnd, change.clashesTo ?? 0);
    }
    const at = { base, mine: base + shift.mine, template: base + shift.template };
    if (base >= held && base < size) owners[at.template] = at.mine;
    const cut = base > held && base < size ? cutAt(sources, at) : undefined;
    if (cut) close(cut);
  }
  close(eachSide(sources, ({ text, tokens }) => ({ offset: text.length, token: tokens.length })));
  return { stretches, owners };
}

function cutAt(sources: Sides<Source>, at: Sides<number>): Cut | undefined {
  const place = (side: keyof Cut) => {
    const [source, token] = [sources[side], at[side]];
    const line = gapAt(source, token).lastIndexOf('\n');
    return line === -1 ? undefined : { offset: gapStart(source, token) + line + 1, token };
  };
  const base = place('base');
  const [mine, template] = base ? [place('mine'), place('template')] : [];
  return base && mine && template && { base, mine, template };
}

/** The changes of both sides in the base's order. One that both made is there once, and clashes with nothing. */
function changesOf({ base, mine, template }: Sides<Source>): Change[] {
  const lines = lineNumbers(base);
  const changesIn = (source: Source, side: Change['side']) =>
    tokenHunks(base, source).map((hunk): Change => ({ ...hunk, side, ...linesTouched(hunk, base, source, lines) }));
  const own = new Map(changesIn(mine, 'mine').map((change) => [change.oldStart, change]));
  const theirs = changesIn(template, 'template').filter(({ oldStart, oldEnd, newStart, newEnd }) => {
    const twin = own.get(oldStart);
    if (twin?.oldEnd !== oldEnd) return true;
    const isSame = sameKeys(mine.keys.slice(twin.newStart, twin.newEnd), template.keys.slice(newStart, newEnd));
    if (isSame) twin.side = 'both';
    return !isSame;
  });
  const changes = [...own.values(), ...theirs].sort((a, b) => a.oldStart - b.oldStart);

  const last: Partial<Record<Change['side'], Change>> = {};
  for (const change of changes) {
    const other = change.side === 'both' ? undefined : last[change.side === 'mine' ? 'template' : 'mine'];
    if (other && (other.oldEnd >= change.oldStart || other.bottom >= change.top)) other.clashesTo = change.oldStart;
    last[change.side] = change;
  }
  return changes;
}

/** As git would see a change if nobody had reformatted: line `n` lies between the edges `n` and `n + 1`. */
function linesTouched(hunk: Hunk, base: Source, side: Source, lines: number[]): { top: number; bottom: number } {
  const lineOf = (token: number) => lines[token] ?? (token < 0 ? -1 : (lines.at(-1) ?? -1) + 1);
  // The comma before a new last entry belongs to that entry.
  const less = (source: Source, start: number, end: number) =>
    start + Number(end > start + 1 && isMark(source.tokens[start], ','));
  const { oldStart, oldEnd, newStart, newEnd } = hunk;
  if (oldStart < oldEnd) return { top: lineOf(less(base, oldStart, oldEnd)), bottom: lineOf(oldEnd - 1) + 1 };

  const [above, below] = [lineOf(oldStart - 1), lineOf(oldStart)];
  if (above === below) return { top: above, bottom: above + 1 };
  const margin = (gap: number) => {
    const breaks = gapAt(side, gap).split('\n').length - 1;
    return breaks === 0 && gap > 0 ? 1 : breaks > 1 && below > above + 1 ? -0.5 : 0;
  };
  return { top: above + 1 - margin(less(side, newStart, newEnd)), bottom: below + margin(newEnd) };
}

function lineNumbers({ text, tokens }: Source): number[] {
  let line = 0;
  let next = text.indexOf('\n');
  return tokens.map(({ end }) => {
    for (; next !== -1 && next < end; next = text.indexOf('\n', next + 1)) line++;
    return line;
  });
}
