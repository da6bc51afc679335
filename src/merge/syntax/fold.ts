import { splitLines } from '../diff.js';
import type { Folding } from '../formats/format.js';
import { hunksFrom } from '../hunks.js';
import { oneSided } from '../merge-lines.js';
import type { Sides } from '../regions.js';
import { type Changed, spreadNewValues } from './new-values.js';

/** A shorter file is read whole. */
const LONG = 500;
const SHORTEST_RUN = 6;
/** What the names of stand-ins start with. */
export const STAND_IN = 'folded-entries-';

type Range = [start: number, end: number];

/** Entries that are left out, as the side has them that changed their layout, if one did. */
interface Run {
  /** In the base. */
  range: Range;
  firstLine: string;
  text: string;
}

export interface Folded {
  texts: Sides<string>;
  result?: string;
  unfold(text: string): string | undefined;
}

const withoutLayout = (line: string) => line.trim().replaceAll("'", '"');

/**
 * The texts with one stand-in for each long run of entries that no side edited, so that the parser reads only what
 * differs. The entries on both sides of a run stay, and so do all that hold it.
 */
export function fold(folding: Folding, texts: Sides<string>, result: string | undefined): Folded | undefined {
  const base = splitLines(texts.base);
  const others = [texts.mine, texts.template, ...(result === undefined ? [] : [result])];
  if (base.length < LONG || [texts.base, ...others].some((text) => text.includes(STAND_IN))) return undefined;
  const changesIn = hunksFrom(base.map(withoutLayout));
  const sides = others.map(splitLines).map((lines) => ({ lines, hunks: changesIn(lines.map(withoutLayout)) }));
  spreadNewValues(folding, base, sides);
  const all = [{ lines: base, hunks: [] }, ...sides];
  const changes = sides.flatMap(({ hunks }) => hunks).sort((a, b) => a.oldStart - b.oldStart);

  const runs: Run[] = [];
  const shifts = all.map(shiftsIn);
  let from = 0;
  for (const { oldStart, oldEnd } of [...changes, { oldStart: base.length, oldEnd: base.length }]) {
    const by = shifts.map((shiftAt) => shiftAt(from));
    const versionsOf = ([start, end]: Range) =>
      all.map(({ lines }, side) => lines.slice(start + (by[side] as number), end + (by[side] as number)));
    for (const run of runsIn(folding, base, [from, oldStart], versionsOf)) runs.push(run);
    from = Math.max(from, oldEnd);
  }
  if (runs.length === 0) return undefined;

  const standIn = (line: string, index: number) => folding.standIn(line, `${STAND_IN}${index}_`);
  const [shortBase, mine, template, shortResult] = all.map((side) => {
    const shiftAt = shiftsIn(side);
    let [text, done] = ['', 0];
    for (const [index, { range }] of runs.entries()) {
      const [start, end] = range.map((line) => line + shiftAt(range[0])) as Range;
      text += side.lines.slice(done, start).join('') + standIn(side.lines[start] as string, index);
      done = end;
    }
    return text + side.lines.slice(done).join('');
  }) as [string, string, string, string?];
  const standIns = runs.map(({ firstLine }, index) => standIn(firstLine, index));
  return {
    texts: { base: shortBase, mine, template },
    result: shortResult,
    unfold: (text) => unfolded(text, standIns, runs),
  };
}

/** Tells how far a line of the base has moved on a side. It has to be asked from the top down. */
function shiftsIn({ hunks }: Changed): (line: number) => number {
  let [next, shift] = [0, 0];
  return (line) => {
    for (let hunk = hunks[next]; hunk && hunk.oldEnd <= line; hunk = hunks[++next]) shift = hunk.newEnd - hunk.oldEnd;
    return shift;
  };
}

function unfolded(text: string, standIns: string[], runs: Run[]): string | undefined {
  let [whole, done] = ['', 0];
  for (const { 0: name, 1: number, index } of text.matchAll(new RegExp(`${STAND_IN}(\\d+)_`, 'g'))) {
    const standIn = standIns[Number(number)] as string;
    const start = index - standIn.indexOf(name);
    if (start < done || !text.startsWith(standIn, start) || (text[start - 1] ?? '\n') !== '\n') return undefined;
    whole += text.slice(done, start) + runs[Number(number)]?.text;
    done = start + standIn.length;
  }
  return whole + text.slice(done);
}

/** The outermost runs within a stretch of the base, in their order. `versionsOf` gives its lines in every text. */
function runsIn(folding: Folding, base: string[], [from, to]: Range, versionsOf: (range: Range) => string[][]): Run[] {
  if (to - from <= SHORTEST_RUN) return [];
  const runs: Run[] = [];
  const covered = new Uint8Array(to - from);
  const add = (starts: number[], first: number, last: number) => {
    const [start, next] = [starts[first] as number, starts[last] as number];
    if (last <= first || next - start < SHORTEST_RUN) return;
    // Blank lines belong to the entry below them.
    let end = next;
    while (!base[end - 1]?.trim()) end--;
    const run = runOf(folding, versionsOf([start, next + 1]), [start, end]);
    if (run) {
      runs.push(run);
      covered.fill(1, start - from, end - from);
    } else {
      const middle = (first + last) >> 1;
      add(starts, first, middle);
      add(starts, middle + 1, last);
    }
  };
  for (const starts of chainsIn(folding, base, [from, to])) {
    if (!covered[(starts[0] as number) - from]) add(starts, 1, starts.length - 1);
  }
  return runs.sort((a, b) => a.range[0] - b.range[0]);
}

/** The run, if it can be left out. Each version's lines go on to the first line of the next entry. */
function runOf({ depthOf, isWhole }: Folding, versions: string[][], range: Range): Run | undefined {
  const texts = versions.map((lines) => lines.slice(0, range[1] - range[0]).join(''));
  const [base, mine, template, result] = texts as [string, string, string, string?];
  const text = oneSided({ base, mine, template });
  if (text === undefined || (result ?? text) !== text || !isWhole(text)) return undefined;
  const lines = versions[texts.indexOf(text)] as string[];
  const run = { range, text, firstLine: lines[0] as string };
  if (text === base) return run;
  const depth = depthOf(run.firstLine) as number;
  const areSiblings =
    depthOf(lines.at(-1) as string) === depth && lines.every((line) => (depthOf(line) ?? depth) >= depth);
  return areSiblings ? run : undefined;
}

/** Each chain holds the first lines of three or more entries that follow each other in one group. */
function chainsIn(folding: Folding, lines: string[], [from, to]: Range): number[][] {
  const open: { depth: number; starts: number[] }[] = [];
  const chains: number[][] = [];
  for (let at = from; at < to; at++) {
    const line = lines[at] as string;
    const depth = folding.depthOf(line);
    if (depth === undefined) continue;
    while ((open.at(-1)?.depth ?? -Infinity) > depth) open.pop();
    if (!folding.startsEntry(line)) continue;
    const chain = open.at(-1);
    if (chain?.depth !== depth) open.push({ depth, starts: [at] });
    else if (chain.starts.push(at) === 3) chains.push(chain.starts);
  }
  return chains.sort((a, b) => (a[0] as number) - (b[0] as number));
}
