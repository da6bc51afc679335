import { indentUnit } from '../formats/format.js';
import { isMark } from '../tokens/token.js';
import type { Finder } from './find.js';
import { importsOf } from './imports.js';
import { isListed, type Piece, type Span, siblingsOf } from './pieces.js';
import type { Place } from './put.js';
import {
  blanksAbove,
  blanksBelow,
  continues,
  endOf,
  indentOf,
  isBoundary,
  isComment,
  type Source,
  startOf,
  startsLine,
} from './source.js';
import { conditionsOver, endsRun } from './surroundings.js';

/** New pieces as they stand in a rendering. */
export interface Run {
  model: Source;
  pieces: [Piece, ...Piece[]];
  /** How many blank lines came with them. */
  blanks: number;
  isFill(piece: Piece): boolean;
}

/**
 * Where a run goes in the owner's text: beside the nearest fill of its slot, or else beside what the rendering has
 * next to it.
 */
export function placeFor(run: Run, mine: Source, find: Finder): Place | undefined {
  const { model, pieces, isFill } = run;
  const [first, last] = [pieces[0], pieces.at(-1) as Piece];
  const siblings = siblingsOf(model, first);
  const above = siblings.filter(({ to }) => to <= first.from).reverse();
  const below = siblings.filter(({ from }) => from >= last.to);
  const opener = model.parent[first.from] as number;
  const isImport = importsOf(model).some(({ from }) => pieces.some((piece) => piece.from === from));
  const home = find.bracket(opener);
  const gaps = {
    after: blanksAbove(model.text, startOf(model, first.from)),
    before: blanksBelow(model.text, endOf(model, last.to - 1) - 1),
  };

  const at = (side: Place['side'], span: Span | undefined, deeper = ''): Place | undefined => {
    if (!span) return undefined;
    const near = Math.min(run.blanks, gaps[side]);
    const [over, under] = side === 'after' ? [near, run.blanks - near] : [run.blanks - near, near];
    return { ...span, side, deeper, blanks: { passed: gaps[side] - near, above: over, below: under } };
  };
  const found = (candidates: Piece[], anywhere = false) => {
    for (const piece of candidates) {
      const [span, another] = find.piece(piece);
      if (span && !another && (anywhere || mine.parent[span.from] === home)) return span;
    }
    return undefined;
  };
  const fills = (list: Piece[]) =>
    list.slice(
      0,
      [...list, undefined].findIndex((piece) => !piece || !isFill(piece)),
    );
  // A condition that the owner put around a fill is about that fill, and so is a function around an import.
  const isPlain = (piece: Piece) =>
    find
      .piece(piece)
      .every(
        ({ from }) =>
          conditionsOver(mine, from) <= conditionsOver(model, piece.from) &&
          !(isImport && indentOf(mine, from).length > indentOf(model, piece.from).length),
      );
  const besideFills = (anywhere: boolean, usable = isPlain) =>
    at('after', toSectionEnd(found(fills(above).filter(usable), anywhere))) ??
    at('before', found(fills(below).filter(usable), anywhere));

  /** A new heading does not part the text above from what the owner has added to it. */
  function toSectionEnd(span: Span | undefined): Span | undefined {
    const isHeading = (source: Source, index: number) =>
      source.afterBreak.has(index) && /^#+$/.test(source.tokens[index]?.key ?? '');
    if (!span || mine.profile.name !== 'markdown' || !isHeading(model, first.from)) return span;
    let { to } = span;
    while (to < mine.tokens.length && !isHeading(mine, to)) to++;
    return { from: span.from, to };
  }

  /** Beside a token that starts or ends a neighbour, which serves where the owner changed the rest of that. */
  function besideToken(side: Place['side']): Place | undefined {
    const own = side === 'after' ? first.from - 1 : last.to;
    const isBracket = own === opener || model.partner[own] === opener;
    const other = isBracket && opener !== -1 ? (side === 'after' ? home : mine.partner[home ?? -1]) : find.token(own);
    if (other === undefined || (!isBracket && mine.parent[other] !== home)) return undefined;
    const edge = side === 'after' ? other + 1 : other;
    if (!isBoundary(mine, edge) && !continues(model, first.from) && mine.tokens[other]?.key !== ':') return undefined;
    if (isMark(mine.tokens[other], '}') && side === 'before' && leaves(other)) return undefined;
    const reference = isMark(model.tokens[own], ')]}') && side === 'after' ? (model.partner[own] as number) : own;
    const levels = indentOf(model, first.from).length - indentOf(model, reference).length;
    if (levels < 0) return undefined;
    const unit = indentUnit(mine.text, indentUnit(model.text, '  '));
    const deeper = unit.repeat(Math.round(levels / indentUnit(model.text, '  ').length));
    return at(side, { from: other, to: other + 1 }, deeper);
  }

  /** Whether the block that `closer` ends does not run to its end. */
  function leaves(closer: number): boolean {
    const own = mine.partner[closer];
    return mine.tokens.some(({ key }, index) => /^(return|throw);?$/.test(key) && mine.parent[index] === own);
  }

  const nearest = (list: Piece[]) => found(list.filter((piece) => !isFill(piece) || isPlain(piece)).slice(0, 1));
  const after = () => at('after', toSectionEnd(nearest(above)));
  const before = () => at('before', nearest(below)) ?? (below[0] ? undefined : besideEnd());
  const endsFile = last.to === model.tokens.length && indentOf(model, first.from) === '';
  const besideEnd = () => (opener !== -1 ? besideToken('before') : endsFile ? at('after', lastLine(mine)) : undefined);
  const leansUp =
    above[0] && (isImport || gaps.before > gaps.after || (isComment(model, above[0].from) && opener === -1));
  const lastImport = isImport ? importsOf(mine).at(-1) : undefined;
  const ways: (() => Place | undefined)[] = [
    () => besideFills(false),
    () => besideFills(true),
    () => (leansUp ? after() : isImport ? at('before', found(below.slice(0, 1))) : before()),
    () => lastImport && { ...lastImport, side: 'after' },
    after,
    before,
    () => besideToken('before'),
    () => besideToken('after'),
    () => besideFills(true, () => true),
    () => (first.from === 0 && mine.tokens[0] ? at('before', { from: 0, to: 1 }) : undefined),
  ];
  const isStatement =
    !isListed(model, first) && !continues(model, first.from) && !model.keys[first.from]?.startsWith('<');
  // Under a condition of the owner's it goes only if all its neighbours are there.
  let conditional: Place | undefined;
  for (const way of ways) {
    const place = way();
    if (!place || (place.side === 'after' && isStatement && endsRun(mine, place) && !endsRun(model, above[0])))
      continue;
    if (conditionsOver(mine, place.from) <= conditionsOver(model, first.from)) return place;
    conditional ??= place;
  }
  return conditional;
}

/** From the start of the last line that is not indented, to the end. */
function lastLine(source: Source): Span | undefined {
  const from = source.tokens.findLastIndex((_, index) => startsLine(source, index) && indentOf(source, index) === '');
  return from === -1 ? undefined : { from, to: source.tokens.length };
}
