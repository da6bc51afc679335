import { origins } from '../hunks.js';
import { isListed, keysOf, type Piece, type Span } from './pieces.js';
import { continues, indentOf, isBoundary, isComment, type Source, startsLine } from './source.js';
import { headOf } from './surroundings.js';

/** Where the tokens of a `piece` of `model` stand in `source` as a whole statement or element. */
export function occurrences(model: Source, piece: Piece, source: Source): Span[] {
  const keys = keysOf(model, piece);
  const isLink = continues(model, piece.from);
  const [open, listed] = [!isBoundary(model, piece.from), isListed(model, piece)];
  const kind = kindOf(model, piece.from);
  const isWhole = (from: number, to: number) => {
    if (isComment(model, piece.from)) return startsLine(source, from);
    const here = kindOf(source, from);
    if (here !== kind && (listed || ![here, kind].every((each) => each === '' || each === '{'))) return false;
    const isExtended = source.profile.language?.lines === 'indent' && source.afterBreak.has(to) && isDeeper(to, from);
    const ends = isBoundary(source, to) || (isLink && continues(source, to));
    return (open || isBoundary(source, from)) && ends && !isExtended;
  };
  const isDeeper = (a: number, b: number) => indentOf(source, a).length > indentOf(source, b).length;
  const found: Span[] = [];
  for (let from = 0; from + keys.length <= source.tokens.length; from++) {
    const to = from + keys.length;
    if (keys.every((key, index) => source.tokens[from + index]?.key === key) && isWhole(from, to))
      found.push({ from, to });
  }
  return found;
}

/** The bracket around a token. That of an import is a kind of its own, since its names look like elements. */
function kindOf(source: Source, index: number): string {
  const opener = source.parent[index] as number;
  return opener === -1 ? '' : /^import\b/.test(headOf(source, opener)) ? 'import' : (source.tokens[opener]?.key ?? '');
}

const wayTo = (source: Source, opener: number): string =>
  opener === -1 ? '' : `${wayTo(source, source.parent[opener] as number)} ${headOf(source, opener)}`;

/** Finds what stands in `model`, a rendering, in the owner's text. */
export interface Finder {
  /** The token that one of the model's has become, as a diff of the two says. */
  token(index: number): number | undefined;
  /** The same for a bracket, which is known by what leads up to it wherever it has moved. -1 is the top level. */
  bracket(opener: number): number | undefined;
  /** The places that may be this piece, and are not others like it. More than one means that it cannot be told. */
  piece(piece: Piece): Span[];
}

export function finderOf(model: Source, mine: Source): Finder {
  const places = new Map([...origins(model.keys, mine.keys)].map((origin, place) => [origin, place]));
  const token = (index: number) => (index < 0 ? undefined : places.get(index));

  const brackets = new Map<number, number | undefined>([[-1, -1]]);
  function bracket(opener: number): number | undefined {
    if (brackets.has(opener)) return brackets.get(opener);
    const head = headOf(model, opener);
    const headed = (source: Source) =>
      source.tokens.flatMap(({ key }, at) =>
        key === model.tokens[opener]?.key && headOf(source, at) === head ? at : [],
      );
    const alike = head.length > 1 ? [headed(model), headed(mine)] : [];
    // Two `list: [` differ by what holds them.
    const held = [model, mine].map((source, side) =>
      (alike[side] ?? []).filter((at) => wayTo(source, at) === wayTo(model, opener)),
    );
    const [here = [], there = []] = held.every((found) => found.length === 1) ? held : alike;
    const aligned = token(opener);
    const isKnown = here.length === 1 && there.length === 1;
    // A diff pairs any two brackets, so one that is known by its head as another's is not taken.
    const isOthers = aligned !== undefined && there.length > 0 && !there.includes(aligned);
    brackets.set(opener, isKnown ? there[0] : isOthers ? undefined : aligned);
    return brackets.get(opener);
  }

  function piece(wanted: Piece): Span[] {
    const found = occurrences(model, wanted, mine);
    const isBeside = (own: Span, other: Span) => bracket(model.parent[own.from] as number) === mine.parent[other.from];
    const twins = found.length > 0 ? occurrences(model, wanted, model).filter(({ from }) => from !== wanted.from) : [];
    const free = found.filter((span) => {
      const isElsewhere = !isBeside(wanted, span);
      return !twins.some((twin) => (isBeside(twin, span) && isElsewhere) || token(twin.from) === span.from);
    });
    const beside = free.filter((span) => isBeside(wanted, span));
    const aligned = beside.filter(({ from }) => token(wanted.from) === from);
    return [aligned, beside, free].find((spans) => spans.length > 0) ?? [];
  }
  return { token, bracket, piece };
}
