import { harmless } from '../../tree/harmless.js';
import type { PaintedRow } from './marks.js';
import type { Click } from './mouse.js';
import { type Style, styled } from './theme.js';
import { graphemes, NARROW, textWidth } from './width.js';

export { graphemes, textWidth };

export interface Span extends Style {
  text: string;
  onClick?(click: Click): unknown;
}

/** One row of a screen. Its text may be anyone's: it is made harmless on its way there. */
export type Line = string | readonly (Span | string | false | undefined)[];

/** Text that stays on its row and cannot steer the terminal. */
export function oneRow(text: string): string {
  return NARROW.test(text) ? text : harmless(text).replaceAll('\t', '  ').replaceAll('\n', '↵');
}

export function spansOf(line: Line): Span[] {
  return (typeof line === 'string' ? [line] : line).flatMap((part) => {
    if (!part) return [];
    return typeof part === 'string' ? { text: oneRow(part) } : { ...part, text: oneRow(part.text) };
  });
}

export function lineWidth(line: Line): number {
  return spansOf(line).reduce((sum, { text }) => sum + textWidth(text), 0);
}

/** The columns from `start` up to `end`. Half of a wide character becomes a space. */
export function sliceLine(line: Line, start: number, end: number): Span[] {
  const result: Span[] = [];
  let column = 0;
  for (const span of spansOf(line)) {
    if (column >= end) break;
    let text = '';
    // A minified file's line is not measured beyond what can be seen.
    const reach = span.text.slice(0, (end - column) * 16);
    if (NARROW.test(reach)) {
      text = reach.slice(Math.max(0, start - column), end - column);
      column += reach.length;
    } else {
      for (const character of graphemes(reach)) {
        if (column >= end) break;
        const next = column + textWidth(character);
        if (column >= start && next <= end) text += next > column ? character : '';
        else if (next > start) text += ' ';
        column = next;
      }
    }
    if (text) result.push({ ...span, text });
  }
  return result;
}

/** A line that takes clicks wherever its spans do not take them already. */
export function clickable(line: Line, onClick: Span['onClick']): Span[] {
  return spansOf(line).map((span) => ({ onClick, ...span }));
}

/** At most `width` columns, with `…` where something is left off the end. */
export function cut(line: Line, width: number): Span[] {
  if (width <= 0) return [];
  const seen = sliceLine(line, 0, width + 1);
  return lineWidth(seen) <= width ? seen : [...sliceLine(seen, 0, width - 1), { text: '…', tone: 'muted' }];
}

/** Like `cut`, but it keeps the end, which is what matters in a path. */
export function cutStart(line: Line, width: number): Span[] {
  const whole = lineWidth(line);
  if (whole <= width) return spansOf(line);
  return width <= 0 ? [] : [{ text: '…', tone: 'muted' }, ...sliceLine(line, whole - width + 1, whole)];
}

/** Exactly `width` columns. */
export function fit(line: Line, width: number): Span[] {
  const spans = cut(line, width);
  return [...spans, { text: ' '.repeat(Math.max(0, width - lineWidth(spans))) }];
}

/** `left` and `right` at the two ends of a row. The left one gives way. */
export function spread(left: Line, right: Line, width: number): Span[] {
  const end = cut(right, width);
  const room = width - lineWidth(end);
  return end.length === 0 ? cut(left, width) : [...fit(cut(left, room - 1), room), ...end];
}

/** Breaks a text into rows at its line ends and spaces, and inside a word that is longer than a row. */
export function wrap(text: string, width: number, style: Style = {}): Span[][] {
  const rows: string[] = [];
  for (const paragraph of text.split(/\r?\n/)) {
    let row = '';
    let used = 0;
    for (const word of oneRow(paragraph).match(/ +|[^ ]+/g) ?? []) {
      for (const piece of textWidth(word) > width ? graphemes(word) : [word]) {
        const size = textWidth(piece);
        if (used > 0 && used + size > width) {
          rows.push(row.trimEnd());
          row = '';
          used = 0;
          if (piece.startsWith(' ')) continue;
        }
        row += piece;
        used += size;
      }
    }
    rows.push(row);
  }
  return rows.map((row) => [{ ...style, text: row }]);
}

/** Breaks a styled line into rows at the edge, as a terminal would. */
export function wrapSpans(line: Line, width: number): Span[][] {
  const rows: Span[][] = [[]];
  let used = 0;
  for (const span of spansOf(line)) {
    let piece: Span | undefined;
    for (const character of graphemes(span.text)) {
      const size = textWidth(character);
      if (used > 0 && used + size > width) {
        rows.push([]);
        used = 0;
        piece = undefined;
      }
      if (!piece) {
        piece = { ...span, text: '' };
        rows.at(-1)?.push(piece);
      }
      piece.text += character;
      used += size;
    }
  }
  return rows;
}

/** Like `wrapSpans`, but a row ends after a space or sign where there is one near its end. */
export function wrapWords(line: Line, width: number): Span[][] {
  const rows: Span[][] = [];
  for (let start = 0, total = lineWidth(line); start < total; ) {
    const ahead = sliceLine(line, start, start + width + 1).map(({ text }) => text);
    const [full = []] = wrapSpans(ahead, Math.max(2, width));
    const text = full.map((span) => span.text).join('');
    const short = textWidth(/^.*[ ,./]/.exec(text)?.[0] ?? '');
    const taken = total - start > width && short > width * 0.6 ? short : Math.max(1, textWidth(text));
    rows.push(sliceLine(line, start, start + taken));
    start += taken;
  }
  return rows;
}

/** A row as the terminal takes it, cut to `width`. */
export function paint(line: Line, width: number): PaintedRow {
  const spans = cut(line, width);
  return {
    text: spans.map((span) => styled(span.text, span)).join(''),
    width: spans.reduce((sum, { text }) => sum + textWidth(text), 0),
  };
}
