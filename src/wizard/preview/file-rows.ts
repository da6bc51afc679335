import { diffWords } from '../../merge/diff.js';
import { cut, type Line, lineWidth, type Span, wrapWords } from '../kit/line.js';
import { NARROW } from '../kit/width.js';
import type { FileDiff } from './file-diff.js';

export interface FileLook {
  width: number;
  height: number;
  /** Unchanged lines wrap too. Changed ones always do, so that no changed word is out of sight. */
  wrapAll: boolean;
  /** A line's syntax colours, if they are known. */
  colours(text: string): Span[] | undefined;
  /** The index of a line to point at. */
  pointed?: number;
}

const SIGNS = { same: ' ', added: '+', removed: '-' };
/** Longer lines are neither compared nor wrapped word by word. */
const LONGEST = 2000;

/** A row of a file on screen: a line, and which of the rows that it wraps to. */
export interface Place {
  line: number;
  part: number;
}

/** The rows that fill the pane from a place on. */
export function fileRows(diff: FileDiff, top: Place, look: FileLook): Line[] {
  const rows: Line[] = [];
  for (let index = top.line; index < diff.lines.length && rows.length < look.height; index++) {
    const { count, row } = lineRows(diff, index, look);
    const first = index === top.line ? Math.min(top.part, count - 1) : 0;
    for (let part = first; part < count && rows.length < look.height; part++) rows.push(row(part));
  }
  return rows;
}

/** The place so many rows further down, or up. */
export function placeAfter(diff: FileDiff, from: Place, rows: number, look: FileLook): Place {
  const countOf = (index: number) => lineRows(diff, index, look).count;
  let { line } = from;
  let part = Math.min(from.part, countOf(line) - 1) + rows;
  while (part < 0 && line > 0) part += countOf(--line);
  while (line < diff.lines.length - 1 && part >= countOf(line)) part -= countOf(line++);
  return { line, part: Math.max(0, part) };
}

/** The first row to draw so that the end of line `last` is the last in sight. */
export function topEndingAt(diff: FileDiff, last: number, look: FileLook): Place {
  return placeAfter(diff, { line: Math.max(0, last), part: Infinity }, 1 - look.height, look);
}

function lineRows(diff: FileDiff, index: number, look: FileLook): { count: number; row(part: number): Line } {
  const line = diff.lines[index];
  if (!line) return { count: 1, row: () => '' };
  const { kind, newLine, text } = line;
  const tone = kind === 'same' ? 'accent' : kind;
  const digits = look.width >= 50 ? Math.max(2, String(diff.lines.length).length) + 1 : 0;
  const room = look.width - digits - 2;
  const gutter = (first: boolean): Span[] => [
    { text: digits ? `${first ? (newLine ?? '') : ''} `.padStart(digits) : '', tone: 'muted' },
    {
      text: `${first && index === look.pointed ? '›' : first ? SIGNS[kind] : '┆'} `,
      tone: first ? tone : 'muted',
      bold: first,
    },
  ];
  const whole = diff.lines[0]?.kind === kind && diff.lines.at(-1)?.kind === kind && diff.hunks.length === 1;
  const plain = kind === 'same' || (whole && kind === 'added');
  const wraps = look.wrapAll || index === look.pointed || !(plain || whole);
  if (wraps && text.length > LONGEST) {
    const { count, piece } = evenPieces(text, room);
    return { count, row: (part) => [...gutter(part === 0), { text: piece(part), tone: plain ? undefined : tone }] };
  }
  const spans = plain ? (look.colours(text) ?? [{ text }]) : changedSpans(diff, index);
  const pieces = wraps && lineWidth(spans) > room ? wrapWords(spans, room) : [cut(spans, room)];
  return { count: pieces.length, row: (part) => [...gutter(part === 0), ...(pieces[part] ?? [])] };
}

/** A minified line is too long to measure at each key, so it is cut by count, with room for any wide characters. */
function evenPieces(text: string, room: number): { count: number; piece(part: number): string } {
  const length = Math.max(1, NARROW.test(text) ? room : Math.floor(room / 2) - 1);
  const edge = (part: number) => part * length - Number(/[\uDC00-\uDFFF]/.test(text.charAt(part * length)));
  return { count: Math.ceil(text.length / length), piece: (part) => text.slice(edge(part), edge(part + 1)) };
}

function changedSpans({ lines, partners }: FileDiff, index: number): Span[] {
  const { kind, text } = lines[index] as FileDiff['lines'][number];
  const tone = kind === 'added' ? 'added' : 'removed';
  const other = lines[partners.get(index) ?? -1]?.text;
  if (other === undefined || text.length + other.length > LONGEST) return [{ text, tone }];
  const words = kind === 'added' ? diffWords(other, text).added : diffWords(text, other).removed;
  // Two lines with no word in common are simply different lines.
  const related = words.some((word) => !word.changed && /[\p{L}\p{N}#]/u.test(word.text));
  return words.map((word) => ({ text: word.text, tone, inverse: related && word.changed }));
}
