import { splitLines } from '../diff.js';
import { hunksFrom } from '../hunks.js';
import { addConflict, addMerged, eachSide, type Sides } from '../regions.js';
import { asWritten } from '../syntax/as-written.js';
import type { Region } from '../types.js';

/** How many characters are parsed at most to learn which conflicts can be decided alone. */
const CHECKED = 2_000_000;

const SIDES = ['base', 'mine', 'template'] as const;

/** The lines of each text between two places that all three have. */
interface Span {
  start: Sides<number>;
  end: Sides<number>;
}

/**
 * Every difference between the user's text and the template's as a conflict. Each has two changed sides, and is just
 * large enough that either side of it gives a text that `isSound` accepts. Where `texts` are merges, `given` are
 * the sides that they were made from.
 */
export function conflictsBetween(texts: Sides<string>, isSound: (text: string) => boolean, given = texts): Region[] {
  if (texts.mine === texts.template) return [{ kind: 'merged', text: texts.mine }];
  const lines = eachSide(texts, splitLines);
  const textsOf = ({ start, end }: Span) => {
    const of = (side: keyof Sides<unknown>) => lines[side].slice(start[side], end[side]).join('');
    return { base: of('base'), mine: of('mine'), template: of('template') };
  };
  const found = changedSpans(lines)
    .map((span, index, all) => raised(span, lines, all[index - 1]?.end.base ?? 0))
    .filter((span) => textsOf(span).mine !== textsOf(span).template);
  // A place that only one side changed is there because of another place, so the two are one conflict.
  const twoSided = joined(found, (span) => isOneSided(textsOf(span)));
  const breaksAlone = (span: Span) =>
    !isSound(
      [...lines.mine.slice(0, span.start.mine), textsOf(span).template, ...lines.mine.slice(span.end.mine)].join(''),
    );
  const checks = twoSided.length > 1 && twoSided.length * texts.mine.length <= CHECKED;

  // Between two places, the user's side and the base show their own lines, and the template's side the merged ones.
  const shown = (span: Span) => {
    if (given === texts || found.includes(span)) return textsOf(span);
    const own = (side: 'base' | 'mine') =>
      asWritten(lines[side], [span.start[side], span.end[side]], given[side], isSound);
    return { ...textsOf(span), base: own('base'), mine: own('mine') };
  };

  const regions: Region[] = [];
  let done = 0;
  for (const span of checks ? joined(twoSided, breaksAlone) : twoSided) {
    addMerged(regions, lines.mine.slice(done, span.start.mine).join(''));
    for (const part of byLine(shown(span))) {
      const trimmed: Region[] = [];
      addConflict(trimmed, part);
      const left = trimmed.filter((region) => region.kind === 'conflict');
      // Cutting off what the sides share must leave the clash in sight.
      if (part.mine === part.template || (left.length === 1 && !left.some(isOneSided))) addConflict(regions, part);
      else regions.push({ kind: 'conflict', ...part });
    }
    done = span.end.mine;
  }
  addMerged(regions, lines.mine.slice(done).join(''));
  return regions;
}

const isOneSided = ({ base, mine, template }: Sides<string>) => base === mine || base === template;

/** Where either side differs from the base. Changes that touch are one span. */
function changedSpans(lines: Sides<string[]>): Span[] {
  const changesIn = hunksFrom(lines.base);
  const changes = (['mine', 'template'] as const)
    .flatMap((side) => changesIn(lines[side]).map((hunk) => ({ side, ...hunk })))
    .sort((a, b) => a.oldStart - b.oldStart);
  const shift = { base: 0, mine: 0, template: 0 };
  const placeOf = (line: number) => eachSide(shift, (by) => line + by);
  const spans: Span[] = [];
  for (const { side, oldStart, oldEnd, newEnd } of changes) {
    const last = spans.at(-1);
    const touched = last && oldStart <= last.end.base ? spans.pop() : undefined;
    const start = touched?.start ?? placeOf(oldStart);
    shift[side] = newEnd - oldEnd;
    spans.push({ start, end: placeOf(Math.max(oldEnd, touched?.end.base ?? 0)) });
  }
  return spans;
}

/**
 * Entries that begin alike let a span start in the middle of one. It is moved up to where its first line is least
 * indented, so that it shows whole entries.
 */
function raised(span: Span, lines: Sides<string[]>, limit: number): Span {
  const by = (steps: number) => ({
    start: eachSide(span.start, (line) => line - steps),
    end: eachSide(span.end, (line) => line - steps),
  });
  const first = SIDES.find((side) => span.end[side] > span.start[side]) ?? 'base';
  const depthOf = ({ start }: Span) => (lines[first][start[first]] as string).search(/[^ \t]/);
  let best = span;
  for (let steps = 1; steps <= Math.min(span.start.base - limit, 20); steps++) {
    const next = by(steps);
    if (SIDES.some((side) => lines[side][next.start[side]] !== lines[side][next.end[side]])) break;
    if (depthOf(next) < depthOf(best) && !/^\s*(?:$|[\]})]|<\/)/.test(lines[first][next.start[first]] as string))
      best = next;
  }
  return best;
}

/** Joins each span that needs a partner with a neighbour: one that needs one too, or else the nearer. */
function joined(spans: Span[], needsPartner: (span: Span) => boolean): Span[] {
  const needs = spans.map(needsPartner);
  const result: Span[] = [];
  for (let index = 0; index < spans.length; index++) {
    let span = spans[index] as Span;
    for (let lacks = needs[index]; lacks; lacks = needsPartner(span)) {
      const [last, next] = [result.at(-1), spans[index + 1]];
      const isNextNearer = next && (!last || next.start.mine - span.end.mine < span.start.mine - last.end.mine);
      if (next && (needs[index + 1] || isNextNearer)) span = { ...span, end: (spans[++index] as Span).end };
      else if (last) span = { ...span, start: (result.pop() as Span).start };
      else break;
    }
    result.push(span);
  }
  return result;
}

/** A key with its separator, or all that comes before a version, and whether a comma follows. */
function frameOf(line: string): string | undefined {
  // A version cannot be decided apart from the hashes that it runs on to.
  if (line.endsWith('\\\n')) return undefined;
  const key = /^\W*\w.*?(?:[:=]|(?=[@>\s]v?\d))/.exec(line)?.[0];
  return key && key + line.trimEnd().endsWith(',');
}

/** Clashes of values on neighbouring lines are decided one by one. */
function byLine(texts: Sides<string>): Sides<string>[] {
  const lines = eachSide(texts, splitLines);
  const count = lines.mine.length;
  if (lines.base.length !== count || lines.template.length !== count) return [texts];
  const parts = lines.mine.map((_, at) => eachSide(lines, (all) => all[at] as string));
  const standsAlone = (part: Sides<string>) => {
    const { base, mine, template } = eachSide(part, frameOf);
    return base !== undefined && base === mine && base === template && !isOneSided(part);
  };
  return parts.every(standsAlone) ? parts : [texts];
}
