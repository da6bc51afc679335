import { splitLines } from './diff.js';
import { linePieces } from './merge-lines.js';
import { joinPieces, type Piece } from './pieces.js';
import { eachSide, type Sides } from './regions.js';

const FLAGS = /[ \t]+--?[a-z][\w-]*(?:=[\w./:-]+)?(?=[\s"'])/gi;
const FILES = /\.(?:ya?ml|toml|ini|cfg|sh|bash|mk)$|(?:^|\/)(?:(?:docker|container|make|just)file|package\.json)$/;

/** The texts, in which a command to which both sides added flags has become the change of one. Nothing if there is none. */
export function withLineListsMerged(path: string, texts: Sides<string>): Sides<string> | undefined {
  if (!FILES.test(path.toLowerCase())) return undefined;
  const pieces = linePieces(texts);
  const merged = pieces.map((piece) => (piece.merged === undefined ? withFlagsMerged(piece) : piece));
  const joined = joinPieces(merged);
  return joined.base === texts.base ? undefined : joined;
}

function withFlagsMerged(piece: Piece): Piece {
  const lines = eachSide(piece, splitLines);
  const places = eachSide(lines, (side) => {
    const found = new Map<string, number>();
    for (const [at, frame] of side.map((line) => line.replace(FLAGS, '')).entries())
      found.set(frame, found.has(frame) ? -1 : at);
    return found;
  });
  for (const frame of places.base.keys()) {
    const at = eachSide(places, (side) => side.get(frame) ?? -1);
    const [base, mine, template] = [lines.base[at.base], lines.mine[at.mine], lines.template[at.template]];
    if (!base || !mine || !template || new Set([base, mine, template]).size < 3) continue;
    const next = keepMoreFlags({ base, mine, template });
    if (next) [lines.base[at.base], lines.mine[at.mine]] = [next.base, next.mine];
  }
  return eachSide(lines, (side) => side.join(''));
}

/** Both sides only added flags to a command, and one added all that the other did. */
function keepMoreFlags(lines: Sides<string>): Sides<string> | undefined {
  const { base, mine, template } = eachSide(lines, (line) => line.split(/[\s"']+/));
  if (isWithin(base, mine) && isWithin(mine, template)) return { ...lines, base: lines.mine };
  return isWithin(base, template) && isWithin(template, mine) ? { ...lines, base: lines.template } : undefined;
}

function isWithin(few: string[], many: string[]): boolean {
  return many.reduce((found, word) => found + Number(word === few[found]), 0) === few.length;
}
