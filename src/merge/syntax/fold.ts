import { splitLines } from '../diff.js';
import type { Folding } from '../formats/format.js';
import { hunksFrom } from '../hunks.js';
import type { Sides } from '../regions.js';
import { spreadNewValues } from './new-values.js';

/** A shorter file is read whole. */
const LONG = 500;
const SHORTEST_RUN = 6;
/** What the names of stand-ins start with. */
export const STAND_IN = 'folded-entries-';

type Run = [start: number, end: number];

export interface Folded {
  texts: Sides<string>;
  result?: string;
  unfold(text: string): string | undefined;
}

/**
 * The texts with one stand-in for each long run of entries that is the same in all of them, so that the parser
 * reads only what differs. The entries on both sides of a run stay, and so do all that hold it.
 */
export function fold(folding: Folding, texts: Sides<string>, result: string | undefined): Folded | undefined {
  const base = splitLines(texts.base);
  const others = [texts.mine, texts.template, ...(result === undefined ? [] : [result])];
  if (base.length < LONG || [texts.base, ...others].some((text) => text.includes(STAND_IN))) return undefined;
  const changesIn = hunksFrom(base);
  const sides = others.map(splitLines).map((lines) => ({ lines, hunks: changesIn(lines) }));
  spreadNewValues(folding, base, sides);
  const changes = sides.flatMap(({ hunks }) => hunks).sort((a, b) => a.oldStart - b.oldStart);

  const runs: Run[] = [];
  let from = 0;
  for (const { oldStart, oldEnd } of [...changes, { oldStart: base.length, oldEnd: base.length }]) {
    if (oldStart - from > SHORTEST_RUN) addRuns(runs, folding, base, [from, oldStart]);
    from = Math.max(from, oldEnd);
  }
  if (runs.length === 0) return undefined;

  const standIns = runs.map(([start], index) => folding.standIn(base[start] as string, `${STAND_IN}${index}_`));
  const [shortBase, mine, template, shortResult] = [{ lines: base, hunks: [] }, ...sides].map(({ lines, hunks }) => {
    let [text, done, next, shift] = ['', 0, 0, 0];
    for (const [index, [start, end]] of runs.entries()) {
      for (let hunk = hunks[next]; hunk && hunk.oldEnd <= start; hunk = hunks[++next])
        shift = hunk.newEnd - hunk.oldEnd;
      text += lines.slice(done, start + shift).join('') + standIns[index];
      done = end + shift;
    }
    return text + lines.slice(done).join('');
  }) as [string, string, string, string?];
  const originals = runs.map((run) => base.slice(...run).join(''));
  return {
    texts: { base: shortBase, mine, template },
    result: shortResult,
    unfold: (text) => unfolded(text, standIns, originals),
  };
}

function unfolded(text: string, standIns: string[], originals: string[]): string | undefined {
  let [whole, done] = ['', 0];
  for (const { 0: name, 1: number, index } of text.matchAll(new RegExp(`${STAND_IN}(\\d+)_`, 'g'))) {
    const standIn = standIns[Number(number)] as string;
    const start = index - standIn.indexOf(name);
    if (start < done || !text.startsWith(standIn, start) || (text[start - 1] ?? '\n') !== '\n') return undefined;
    whole += text.slice(done, start) + originals[Number(number)];
    done = start + standIn.length;
  }
  return whole + text.slice(done);
}

/** Adds the outermost runs of entries within a stretch of lines, in their order. */
function addRuns(runs: Run[], folding: Folding, lines: string[], [from, to]: Run): void {
  // Each chain holds the first lines of entries that follow each other in one group.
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

  const found: Run[] = [];
  const covered = new Uint8Array(to - from);
  const add = (starts: number[], first: number, last: number) => {
    const run: Run = [starts[first] as number, starts[last] as number];
    // Blank lines belong to the entry below them.
    while (run[1] > run[0] && !lines[run[1] - 1]?.trim()) run[1]--;
    if (last <= first || run[1] - run[0] < SHORTEST_RUN) return;
    if (folding.isWhole(lines.slice(...run).join(''))) {
      found.push(run);
      covered.fill(1, run[0] - from, run[1] - from);
      return;
    }
    const middle = (first + last) >> 1;
    add(starts, first, middle);
    add(starts, middle + 1, last);
  };
  for (const starts of chains.sort((a, b) => (a[0] as number) - (b[0] as number))) {
    if (!covered[(starts[0] as number) - from]) add(starts, 1, starts.length - 1);
  }
  for (const run of found.sort((a, b) => a[0] - b[0])) runs.push(run);
}
