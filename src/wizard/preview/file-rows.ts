import { diffWords } from '../../merge/diff.js';
import { cut, type Line, lineWidth, type Span, sliceLine, wrapWords } from '../kit/line.js';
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
/** Longer lines are not compared word by word. */
const LONGEST = 2000;

/** The rows that fill the pane from line `top` on. */
export function fileRows(diff: FileDiff, top: number, look: FileLook): Line[] {
  const rows: Line[] = [];
  for (let index = top; index < diff.lines.length && rows.length < look.height; index++) {
    rows.push(...lineRows(diff, index, look));
  }
  return rows.slice(0, look.height);
}

/** The first line to draw so that line `last` is the last in sight. */
export function topEndingAt(diff: FileDiff, last: number, look: FileLook): number {
  let top = last + 1;
  for (let used = 0; top > 0; top--) {
    used += lineRows(diff, top - 1, look).length;
    if (used > look.height) break;
  }
  return Math.max(0, Math.min(top, last));
}

function lineRows(diff: FileDiff, index: number, look: FileLook): Line[] {
  const line = diff.lines[index];
  if (!line) return [];
  const { kind, newLine } = line;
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
  const spans = plain ? (look.colours(line.text) ?? [{ text: line.text }]) : changedSpans(diff, index);
  const wraps = look.wrapAll || index === look.pointed || !(plain || whole);
  const seen = sliceLine(spans, 0, room * look.height);
  const pieces = wraps && lineWidth(seen) > room ? wrapWords(seen, room) : [cut(seen, room)];
  return pieces.map((piece, row) => [...gutter(row === 0), ...piece]);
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
