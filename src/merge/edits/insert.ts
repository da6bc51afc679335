import type { Edit } from '../../tree/edit.js';
import { splitLines } from '../diff.js';
import { indentUnit } from '../formats/format.js';
import { ended } from '../markers.js';
import { withCommaFor } from '../wiring/fragments.js';
import { type Applied, CHANGED_SINCE, type Reverted, refuse, unchanged } from './outcome.js';
import {
  indented,
  indentOf,
  isBlank,
  type Placed,
  placed,
  placesOf,
  withoutOuterBlanks,
  withoutPlaced,
} from './placed-lines.js';

export type Insert = Extract<Edit, { kind: 'insert' }>;
type Anchor = { after?: string; before?: string };
export type InsertReceipt = { kind: 'insert' } & Anchor & Placed;

/** The line that new lines go above, where it is not the anchor's own, and their indentation if that is known. */
export type Line = { at: number; indent?: string };

/** Inserts whole lines at the first line that holds the anchor. They follow those of `earlier` inserts at that anchor. */
export function insert(path: string, text: string, edit: Insert, earlier: readonly Edit[], line?: Line): Applied {
  const { after, before } = edit;
  const lines = splitLines(text);
  const given = splitLines(ended(edit.text));
  const core = withoutOuterBlanks(given);
  if (core.length === 0) return unchanged(text);
  let at = line?.at ?? anchorLine(text, edit);
  if (at === undefined) {
    if (placesOf(core, lines).length > 0) return unchanged(text);
    return refuse(
      `The text ${JSON.stringify(after ?? before)} to insert ${after ? 'after' : 'before'} is not there.`,
      ended(edit.text),
    );
  }

  const block =
    indentOf(core[0]) || !(after || before) ? given : indented(given, line?.indent ?? indentAt(lines, at, edit, text));
  const depths = block.filter((line) => !isBlank(line)).map((line) => indentOf(line).length);
  const [depth] = depths;
  const [start, end] = enclosing(
    lines,
    at,
    depths.reduce((a, b) => Math.min(a, b)),
  );
  const anchor = after ? at - 1 : before ? at : -1;
  const holdsAnchor = (place: number) => place <= anchor && anchor < place + core.length;
  const isHere = (place: number) => place >= start && place < end && indentOf(lines[place]).length === depth;
  if (placesOf(core, lines).some((place) => isHere(place) || holdsAnchor(place))) return unchanged(text);

  for (const other of earlier) {
    if (line || !after || other.kind !== 'insert' || !other.after || anchorLine(text, other) !== anchorLine(text, edit))
      continue;
    const theirs = splitLines(ended(other.text));
    if (placesOf(theirs, lines.slice(at, at + theirs.length)).length > 0) at += theirs.length;
  }
  const parted = line ? withCommaFor(path, lines, at, edit.text) : lines;
  return {
    ok: true,
    text: parted.toSpliced(at, 0, block.join('')).join(''),
    receipt: receiptOf(path, edit, block, lines),
  };
}

export function receiptOf(path: string, { after, before }: Anchor, block: string[], lines: string[]): InsertReceipt {
  return { kind: 'insert', ...(after ? { after } : before ? { before } : {}), ...placed(path, block, lines) };
}

export function uninsert(path: string, text: string, receipt: InsertReceipt): Reverted {
  const at = anchorLine(text, receipt) ?? 0;
  const nearest = (places: number[]) =>
    (receipt.after ? places.find((place) => place >= at) : places.findLast((place) => place < at)) ??
    (places[0] as number);
  const lines = withoutPlaced(path, splitLines(text), receipt, nearest);
  return lines ? { ok: true, text: lines.join('') } : refuse(CHANGED_SINCE, receipt.text);
}

/** The index of the line that new lines go above. */
function anchorLine(text: string, { after, before }: Anchor): number | undefined {
  const anchor = after || before;
  if (!anchor) return splitLines(text).length;
  const offset = text.indexOf(anchor);
  if (offset === -1) return undefined;
  return after
    ? splitLines(text.slice(0, offset + anchor.length)).length
    : text.slice(0, offset).split('\n').length - 1;
}

/** The anchor's indentation, or that of the block which it opens or closes. */
function indentAt(lines: string[], at: number, { after }: Anchor, text: string): string {
  const anchor = lines[after ? at - 1 : at] ?? '';
  const filled = (line: string) => !isBlank(line);
  const neighbour = indentOf(after ? lines.slice(at).find(filled) : lines.slice(0, at).findLast(filled));
  const own = indentOf(anchor);
  const isBracket = (after ? /[{[(]\s*$/ : /^\s*([}\])]|<\/)/).test(anchor);
  if (neighbour.length > own.length && (after || isBracket)) return neighbour;
  return isBracket ? own + indentUnit(text, '  ') : own;
}

/** The lines around `at` that are indented at least so deep. */
function enclosing(lines: string[], at: number, depth: number): [number, number] {
  const inside = (line?: string) => line !== undefined && (isBlank(line) || indentOf(line).length >= depth);
  let start = at;
  let end = at;
  while (inside(lines[start - 1])) start--;
  while (inside(lines[end])) end++;
  return [start, end];
}
