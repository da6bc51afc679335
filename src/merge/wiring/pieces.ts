import { gapAt } from '../tokens/source.js';
import { isMark } from '../tokens/token.js';
import {
  codeFrom,
  continues,
  hasBrackets,
  indentOf,
  isBoundary,
  isComment,
  type Source,
  startsLine,
  tokenAt,
} from './source.js';

/** The tokens `from` up to `to`. */
export interface Span {
  from: number;
  to: number;
}

/** One statement, element, comment or block of prose that has its lines to itself. */
export interface Piece extends Span {
  /** Where its tokens end without the separator and the comment that follow it. */
  core: number;
}

/** The pieces that the text between two offsets consists of, or `undefined` if it cuts through one. */
export function piecesIn(source: Source, start: number, end: number): Piece[] | undefined {
  const [first, last] = [tokenAt(source, start), tokenAt(source, end)];
  if (first === last) return [];
  if (!isBoundary(source, first) && !continues(source, first) && source.tokens[first - 1]?.key !== ':')
    return undefined;
  const pieces = piecesFrom(source, first, last);
  return pieces.at(-1)?.to === last ? pieces : undefined;
}

/** The pieces that stand as deep as `piece`, in the block that holds it. It is one of them. */
export function siblingsOf(source: Source, piece: Span): Piece[] {
  const depth = indentOf(source, piece.from).length;
  const opener = source.parent[piece.from] as number;
  let first = piece.from;
  for (let at = first - 1; at > opener; at--) {
    if (source.parent[at] !== opener || !startsLine(source, at) || isInnerLine(source, at)) continue;
    const indent = indentOf(source, at).length;
    if (indent < depth) break;
    if (indent === depth) first = at;
  }
  return [...piecesFrom(source, first, piece.from), ...piecesFrom(source, piece.from, source.tokens.length)];
}

function piecesFrom(source: Source, first: number, last: number): Piece[] {
  const pieces: Piece[] = [];
  const depth = indentOf(source, first).length;
  const isSibling = (at: number) => !isCloser(source, at) && indentOf(source, at).length === depth;
  for (let from = first; from < last && isSibling(from); ) {
    const to = pieceEnd(source, from);
    let core = to;
    while (core > from + 1 && !isComment(source, from) && isComment(source, core - 1)) core--;
    if (core > from + 1 && isMark(source.tokens[core - 1], ',;')) core--;
    pieces.push({ from, to, core });
    from = to;
  }
  return pieces;
}

function isCloser({ partner }: Source, index: number): boolean {
  return partner[index] !== -1 && (partner[index] as number) < index;
}

/** A line of a string or of a paragraph, whose indentation says nothing of the structure. */
function isInnerLine(source: Source, index: number): boolean {
  const isProse = source.profile.name === 'markdown' || source.profile.name === 'prose';
  return source.tokens[index]?.kind === 'verbatim' || (isProse && !isBoundary(source, index));
}

function pieceEnd(source: Source, from: number): number {
  const { tokens, partner } = source;
  const depth = indentOf(source, from).length;
  let at = from;
  if (isComment(source, from)) {
    const closing = /^\/\*/.test(tokens[from]?.key ?? '') ? '*/' : /^<!--/.test(tokens[from]?.key ?? '') ? '-->' : '';
    while (isComment(source, at + 1) && !tokens[at]?.key.endsWith(closing)) at++;
    if (startsLine(source, at + 1)) return at + 1;
  }
  for (let line = from; ; ) {
    at = Math.max(at, partner[at] as number) + 1;
    if (at >= tokens.length || isCloser(source, at)) return at;
    if (!startsLine(source, at) || isInnerLine(source, at)) continue;
    const indent = indentOf(source, at).length;
    const goesOn = /^(<\/|\/?>$|(else|elif|except|finally|catch)$)/.test(tokens[at]?.key ?? '');
    const isDecorated = isMark(tokens[line], '@');
    const splits = isBoundary(source, at) || (continues(source, from) && continues(source, at));
    if (indent < depth || (indent === depth && (splits || continues(source, from)) && !goesOn && !isDecorated))
      return at;
    if (indent === depth) line = at;
  }
}

export const keysOf = ({ keys }: Source, { from, core }: Piece) => keys.slice(from, core);

/** Whether commas part a piece from its neighbours. */
export function isListed(source: Source, { from, core }: Piece): boolean {
  if (!hasBrackets(source)) return false;
  const commaAt = (index: number) => isMark(source.tokens[index], ',');
  const after = gapAt(source, core);
  return commaAt(core) || commaAt(codeFrom(source, from - 1, -1)) || /^[\s)]*,[ \t]*(\n|$)/.test(after);
}
