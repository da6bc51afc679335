import { splitLines } from './diff.js';
import { linePieces } from './merge-lines.js';
import { joinPieces, type Piece } from './pieces.js';
import { eachSide, type Sides } from './regions.js';

/** A kind of line that holds a list. */
interface Kind {
  files: RegExp;
  /** What is left of such a line without its items. */
  frameOf(line: string): string | undefined;
  /** Three lines of which only one differs from the first, and is the merge. */
  reconcile(lines: Sides<string>): Sides<string> | undefined;
}

const FLAGS = /[ \t]+--?[a-z][\w-]*(?:=[\w./:-]+)?(?=[\s"'])/gi;
const NAMES =
  /^((?:env_?list|extras|disable|enable|(?:extend[_-])?(?:ignore|select|exclude)) *[=:] *)([\w./*-]+(?: *, *[\w./*-]+)*)\n$/;

const KINDS: Kind[] = [
  {
    files: /\.(?:ini|cfg)$|(?:^|\/)\.(?:flake8|pylintrc)$/,
    frameOf: (line) => NAMES.exec(line)?.[1],
    reconcile: mergeNames,
  },
  {
    files: /\.(?:ya?ml|toml|ini|cfg|sh|bash|mk)$|(?:^|\/)(?:(?:docker|container|make|just)file|package\.json)$/,
    frameOf: (line) => line.replace(FLAGS, ''),
    reconcile: keepMoreFlags,
  },
];

/** The texts, in which a list on one line that both sides changed has become the change of one. Nothing if there is none. */
export function withLineListsMerged(path: string, texts: Sides<string>): Sides<string> | undefined {
  const kinds = KINDS.filter(({ files }) => files.test(path.toLowerCase()));
  if (kinds.length === 0) return undefined;
  const pieces = linePieces(texts);
  const merged = pieces.map((piece) => (piece.merged === undefined ? kinds.reduce(withKindMerged, piece) : piece));
  const joined = joinPieces(merged);
  return joined.base === texts.base ? undefined : joined;
}

function withKindMerged(piece: Piece, kind: Kind): Piece {
  const lines = eachSide(piece, splitLines);
  const places = eachSide(lines, (side) => {
    const found = new Map<string | undefined, number>();
    for (const [at, frame] of side.map(kind.frameOf).entries()) found.set(frame, found.has(frame) ? -1 : at);
    found.delete(undefined);
    return found;
  });
  for (const frame of places.base.keys()) {
    const at = eachSide(places, (side) => side.get(frame) ?? -1);
    const [base, mine, template] = [lines.base[at.base], lines.mine[at.mine], lines.template[at.template]];
    if (!base || !mine || !template || new Set([base, mine, template]).size < 3) continue;
    const next = kind.reconcile({ base, mine, template });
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

function mergeNames(lines: Sides<string>): Sides<string> | undefined {
  const { base, mine, template } = eachSide(lines, (line) => (NAMES.exec(line)?.[2] ?? '').split(/ *, */));
  const onlyIn = (side: string[], other: string[]) =>
    side.filter((name) => !base.includes(name) && !other.includes(name));
  const added = onlyIn(template, mine);
  const bothRemoved = base.some((name) => !mine.includes(name) && !template.includes(name));
  // Each put another name in the place of that one.
  if (bothRemoved && added.length > 0 && onlyIn(mine, template).length > 0) return undefined;
  const names = mine.filter((name) => template.includes(name) || !base.includes(name));
  for (const name of added) names.splice(names.indexOf(template[template.indexOf(name) - 1] ?? '') + 1, 0, name);
  const comma = /, */.exec(lines.mine + lines.template)?.[0] ?? ',';
  const merged = `${NAMES.exec(lines.mine)?.[1]}${names.join(comma)}\n`;
  return names.length > 0 ? { ...lines, base: lines.template, mine: merged } : undefined;
}
