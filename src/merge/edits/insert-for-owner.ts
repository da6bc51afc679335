import type { Edit } from '../../tree/edit.js';
import { splitLines } from '../diff.js';
import { ended } from '../markers.js';
import { indentAt, isMark } from '../tokens/token.js';
import { withImport } from '../wiring/add-fills.js';
import { endsWithComma, fragmentSpans, importedBy, spansOf } from '../wiring/fragments.js';
import { bindingsOf, importsOf } from '../wiring/imports.js';
import type { Span } from '../wiring/pieces.js';
import { type Place, withAddition } from '../wiring/put.js';
import {
  codeFrom,
  continues,
  endOf,
  hasBrackets,
  isBoundary,
  type Source,
  sourceOf,
  startOf,
  startsLine,
  tokenAt,
} from '../wiring/source.js';
import { restyled } from '../wiring/style.js';
import { withoutBinding } from '../wiring/take.js';
import { type Insert, insert, type Line, receiptOf } from './insert.js';
import { type Applied, unchanged } from './outcome.js';

/** An insert into a file that may have been formatted since the edit was written: anchor and text go by their tokens. */
export function insertForOwner(path: string, text: string, edit: Insert, earlier: readonly Edit[]): Applied {
  const given = sourceOf(path, text);
  const names = importedBy(path, edit.text);
  const had: string[] = [];
  const { source, left } =
    names.length > 0 ? withImport(ended(edit.text), given, had) : { source: given, left: edit.text };
  // Only the names that are new are this edit's to take back.
  const brought = had.reduce((rest, id) => withoutBinding(sourceOf(path, rest), id), ended(edit.text));
  const done = (result: string): Applied => ({
    ok: true,
    text: result,
    receipt: receiptOf(path, edit, splitLines(brought), splitLines(text)),
  });
  if (names.length > 0 && !left) return source === given ? unchanged(text) : done(source.text);

  const styled = { ...edit, text: hasBrackets(source) ? restyled(ended(left), source) : left };
  const anchor = anchorOf(source, edit);
  const isElement = endsWithComma(path, left);
  const present = fragmentSpans(source, left);
  if (!hasBrackets(source) || (!anchor && (edit.after || edit.before))) {
    const isThere = present.length > 0 && (hasBrackets(source) || source.profile.name === 'markdown');
    return isThere ? unchanged(text) : insert(path, source.text, styled, earlier);
  }

  const side = edit.before && !edit.after ? 'before' : 'after';
  const inline = anchor && isElement ? placeInLine(source, anchor, side) : undefined;
  const line = lineFor(source, anchor, side, isElement ? undefined : left);
  const next = inline
    ? inline.side === 'after'
      ? inline.to
      : inline.from
    : tokenAt(source, offsetOf(source, line.at));
  const isHere = ({ from }: Span) => source.parent[from] === holderOf(source, next);
  const isPython = source.profile.name === 'python';
  if (present.some((span) => isHere(span) && !(isPython && !isElement && startsDeeper(source, span))))
    return unchanged(text);
  const joined = inline && withAddition(source, inline, { text: styled.text, role: 'element' });
  if (joined) return done(joined);

  const below = side === 'after' ? belowEarlier(source, line, edit, earlier) : line;
  const result = insert(path, source.text, styled, earlier, below);
  return result.ok && source !== given ? done(result.text) : result;
}

const offsetOf = ({ text }: Source, line: number) => splitLines(text).slice(0, line).join('').length;
const lineOf = ({ text }: Source, offset: number) => text.slice(0, offset).split('\n').length - 1;
const startsDeeper = (source: Source, { from }: Span) => indentAt(source.text, startOf(source, from)) !== '';

/** The bracket that holds the gap before a token. */
function holderOf({ partner, parent, tokens }: Source, index: number): number {
  return (isMark(tokens[index], ')]}') ? partner[index] : parent[index]) ?? -1;
}

/** The tokens that the anchor touches. Where it is not there as written, its tokens must be, and only once. */
function anchorOf(source: Source, { after, before }: Insert): Span | undefined {
  const anchor = after || before;
  const offset = anchor ? source.text.indexOf(anchor) : -1;
  if (!anchor || offset === -1) {
    const spans = anchor ? spansOf(source, anchor) : [];
    return spans.length === 1 ? spans[0] : undefined;
  }
  const [from, to] = [source.tokens.findIndex(({ end }) => end > offset), tokenAt(source, offset + anchor.length)];
  return from === -1 || from >= to ? { from: to - 1, to } : { from, to };
}

/** The place for an element whose list has been put on the anchor's line. */
function placeInLine(source: Source, { from, to }: Span, side: Place['side']): Place | undefined {
  const { tokens, partner, parent } = source;
  const isOnLine = (opener: number) =>
    opener >= 0 &&
    !source.text.slice(startOf(source, opener), startOf(source, partner[opener] as number)).includes('\n');
  if (side === 'before') {
    const opener = holderOf(source, from);
    return isOnLine(opener) && isBoundary(source, from) ? { from, to: from + 1, side } : undefined;
  }
  const last = isMark(tokens[to - 1], ',') ? to - 2 : to - 1;
  if (isBoundary(source, last + 1) && !isMark(tokens[last], '([{') && isOnLine(parent[last] as number)) {
    return { from: last, to: last + 1, side };
  }
  let opener = last;
  while (tokens[opener] && !isMark(tokens[opener], '[{') && !startsLine(source, opener + 1)) opener++;
  if (isMark(tokens[last], '(')) opener = last;
  const isElementItself = isMark(tokens[(partner[opener] as number) + 1], ',') && parent[opener] !== -1;
  const opens = (partner[opener] as number) > opener && isOnLine(opener) && (opener === last || !isElementItself);
  return opens ? { from: opener, to: opener + 1, side } : undefined;
}

/** The line beside the anchor's, or the nearest one beyond it that does not lie within a wrapped `statement`'s neighbour. */
function lineFor(source: Source, anchor: Span | undefined, side: Place['side'], statement?: string): Line {
  const { tokens, text } = source;
  if (!anchor) return { at: splitLines(text).length };
  const own = statement === undefined ? undefined : sourceOf(source.path, statement);
  const isImport = own !== undefined && bindingsOf(own).length > 0;
  const isStatement = own && !continues(own, 0) && (isImport || !/^\s*([<{'"/#]|[\w$]+\s*:)/.test(own.text));
  const imports = importsOf(source);
  const fits = (index: number) => {
    if (!tokens[index] || index === 0 || (own && continues(own, 0))) return true;
    if (!startsLine(source, index) || tokens[index]?.kind === 'verbatim') return false;
    if (!isStatement) return own !== undefined || isBoundary(source, index);
    const holder = holderOf(source, index);
    if (imports.some(({ from, to }) => from < index && index < to) || (isImport && holder !== -1)) return false;
    if (source.profile.language?.lines === 'indent') {
      const code = codeFrom(source, index, 1);
      return !tokens[code] || source.afterBreak.has(code);
    }
    const isList = isMark(tokens[holder], '([') || isKeyed(source, holder);
    return !isList && (isBoundary(source, index) || isMark(tokens[index - 1], ':'));
  };

  let index = side === 'after' ? anchor.to : anchor.from;
  while (index > 0 && tokens[index] && !startsLine(source, index)) index += side === 'after' ? 1 : -1;
  const first = index;
  while (!fits(index)) index += side === 'after' ? 1 : -1;
  const at =
    side === 'after' ? lineOf(source, endOf(source, index - 1) - 1) + 1 : lineOf(source, startOf(source, index));
  // A closing parenthesis that counts for nothing may stand on a line of its own below the last token.
  const closing =
    side === 'after'
      ? /^[^\n]*\n([\s,]*\)[\s);]*?\n)/.exec(text.slice(endOf(source, index - 1), startOf(source, index)))
      : null;
  const line = at + splitLines(closing?.[1] ?? '').length;
  if (side === 'before' || index === first || isMark(tokens[index - 1], '{:')) return { at: line };
  let start = anchor.from;
  while (!fits(start)) start--;
  return { at: line, indent: isStatement ? indentAt(text, startOf(source, start)) : undefined };
}

/** Whether braces hold keys and values, and no statements. */
function isKeyed({ tokens, partner, parent, profile }: Source, opener: number): boolean {
  if (profile.name !== 'script' || opener === -1) return false;
  const hasCommas = tokens.some((token, index) => parent[index] === opener && isMark(token, ','));
  const follows = isMark(tokens[opener - 1], '=(,:[') || tokens[opener - 1]?.key === 'return';
  return follows && (hasCommas || isMark(tokens[opener + 2], ':') || (partner[opener] as number) <= opener + 2);
}

/** Inserts after one anchor keep their order. */
function belowEarlier(source: Source, line: Line, edit: Insert, earlier: readonly Edit[]): Line {
  let { at } = line;
  const anchor = anchorOf(source, edit);
  for (const other of earlier) {
    if (other.kind !== 'insert' || !other.after || !anchor) continue;
    const theirs = anchorOf(source, other);
    if (!theirs || lineOf(source, endOf(source, theirs.to - 1)) !== lineOf(source, endOf(source, anchor.to - 1)))
      continue;
    const next = tokenAt(source, offsetOf(source, at));
    if (spansOf(source, other.text).some(({ from }) => from === next)) at += splitLines(ended(other.text)).length;
  }
  return { ...line, at };
}
