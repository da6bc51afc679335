import { identityOf, standApart } from './add-fills.js';
import { finderOf } from './find.js';
import { type Binding, importsOf } from './imports.js';
import type { Piece, Span } from './pieces.js';
import type { Run } from './place.js';
import { blanksAbove, blanksBelow, codeFrom, endOf, isComment, type Source, sourceOf, startOf } from './source.js';
import { type Taking, without } from './take.js';

export interface Removed {
  text: string;
  /** The pieces that are not there as they were rendered. */
  missing: Span[];
  spared: string[];
  /** The imported names that are yet to go, which has to wait until it is known whether anything still uses them. */
  bindings: (Binding & Taking)[];
}

/** The owner's text without a run, but for what they `had` before it came; `undefined` if a piece is there twice. */
export function withoutRun({ model, pieces, blanks }: Run, mine: Source, had: readonly string[]): Removed | undefined {
  const find = finderOf(model, mine);
  const imports = importsOf(model);
  const last = pieces.at(-1) as Piece;
  const around =
    blanksAbove(model.text, startOf(model, pieces[0].from)) + blanksBelow(model.text, endOf(model, last.to - 1) - 1);
  const takingOf = (piece: Piece): Taking => ({
    comment: piece.to > piece.core ? model.tokens[piece.to - 1]?.key : undefined,
    blanks: (above, below) => (above + below === around ? around - blanks : Math.max(above, below)),
  });
  const result: Removed = { text: mine.text, missing: [], spared: [], bindings: [] };
  const spans: (Span & Taking)[] = [];
  for (const piece of pieces) {
    const bindings = imports.find(({ from }) => from === piece.from)?.bindings;
    const ids = bindings?.map(({ id }) => id) ?? [identityOf(model, piece)];
    result.spared.push(...ids.filter((id) => had.includes(id)));
    if (bindings) {
      result.bindings.push(
        ...bindings.flatMap((each) => (had.includes(each.id) ? [] : { ...each, ...takingOf(piece) })),
      );
      continue;
    }
    if (had.includes(identityOf(model, piece))) continue;
    const [span, another] = find.piece(piece);
    if (another) return undefined;
    if (span) spans.push({ ...span, ...takingOf(piece) });
    else if (!isComment(model, piece.from)) result.missing.push(piece);
  }
  // What is left of a passage that the owner took out may well be their own.
  if (result.missing.length > 0 && !standApart(model, pieces))
    return { ...result, missing: [{ from: pieces[0].from, to: last.to }] };

  let source = mine;
  for (const span of joined(mine, spans).reverse()) source = sourceOf(mine.path, without(source, span, span));
  return { ...result, text: source.text };
}

/** Neighbours go as one, with the blank lines between them. */
function joined(mine: Source, spans: (Span & Taking)[]): (Span & Taking)[] {
  const result: (Span & Taking)[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    const isSeparator =
      last && codeFrom(mine, last.to, 1) === span.from - 1 && /^[,;]$/.test(mine.tokens[last.to]?.key ?? '');
    if (last && (last.to >= span.from || isSeparator)) Object.assign(last, { ...span, from: last.from });
    else result.push({ ...span });
  }
  return result;
}
