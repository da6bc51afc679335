import { diffLines, splitLines } from '../../merge/diff.js';
import { ended } from '../../merge/markers.js';
import type { ConflictRegion } from '../../merge/types.js';

/** A line that can be picked. */
export interface Candidate {
  /** The same in either order. */
  id: number;
  side: 'mine' | 'template' | 'both';
  /** With its line end, if it has one. */
  text: string;
}

/** The lines of both sides in reading order. One that both have is there once. */
export function candidatesOf({ mine, template }: ConflictRegion, first: 'mine' | 'template' = 'mine'): Candidate[] {
  const [own, theirs] = [splitLines(mine), splitLines(template)];
  let run = 0;
  const lines = diffLines(mine, template).map(({ kind, oldLine, newLine = 0 }, id) => {
    const side = ({ same: 'both', removed: 'mine', added: 'template' } as const)[kind];
    if (side === 'both') run += 3;
    const rank = side === 'both' ? run : run + (side === first ? 1 : 2);
    return { id, side, text: (oldLine ? own[oldLine - 1] : theirs[newLine - 1]) ?? '', rank };
  });
  return lines.sort((a, b) => a.rank - b.rank).map(({ rank: _, ...line }) => line);
}

/** The text of these lines. It ends without a newline only where the conflict does. */
export function textOfPicks({ mine, template }: ConflictRegion, lines: readonly Candidate[]): string {
  const text = lines.map((line) => ended(line.text)).join('');
  return mine.endsWith('\n') || template.endsWith('\n') ? text : text.replace(/\r?\n$/, '');
}

/** The ids of the lines that spell `text`, as far as it is made of them. */
export function picksIn(lines: readonly Candidate[], text: string): Set<number> {
  const all = lines.map((line) => ended(line.text)).join('');
  const kept = diffLines(all, ended(text)).filter(({ kind }) => kind === 'same');
  return new Set(kept.flatMap(({ oldLine = 0 }) => lines[oldLine - 1]?.id ?? []));
}
