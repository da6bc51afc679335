import { type Span, wrapSpans, wrapWords } from '../kit/line.js';
import { clamp } from '../kit/scroll.js';
import type { Style, Tone } from '../kit/theme.js';
import type { PanelLine } from './panel-lines.js';
import type { Panel } from './panels.js';

/** A panel as rows of a screen. The conflict's own rows run from `start` up to `end`. */
export interface Sheet {
  title: string;
  rows: Span[][];
  start: number;
  end: number;
  /** The first of those rows with a change in it. */
  change: number;
}

/** The rows of a sheet that are in view. */
export interface Window extends Sheet {
  top: number;
  height: number;
}

const TONES: Record<Panel['name'], Tone> = {
  mine: 'accent',
  base: 'removed',
  template: 'added',
  diff: 'accent',
  result: 'changed',
};
const GUTTER = 2;
const LEAD = 3;
const SIGNS = { mine: { text: '- ', tone: 'removed' }, template: { text: '+ ', tone: 'added' } } as const;
/** Looking for the ends of words takes too long in a minified line. */
const LONGEST_BY_WORDS = 2000;

/** Long lines wrap, since the word that differs may be the last one. */
export function sheetOf({ name, title, lines }: Panel, width: number): Sheet {
  const rows: Span[][] = [];
  let start: number | undefined;
  let end = 0;
  let change: number | undefined;
  for (const line of lines) {
    if (line.role !== 'context') start ??= rows.length;
    const sign = name === 'diff' ? (line.side ? SIGNS[line.side] : { text: '  ' }) : undefined;
    for (const row of wrapLine(line, TONES[name], width - GUTTER, sign)) {
      if (row.some(({ inverse }) => inverse)) change ??= rows.length;
      rows.push(row);
    }
    if (line.role !== 'context') end = rows.length;
  }
  return { title, rows, start: start ?? 0, end: start === undefined ? rows.length : end, change: change ?? start ?? 0 };
}

function wrapLine({ role, spans }: PanelLine, own: Tone, width: number, sign?: Span): Span[][] {
  const tone = sign?.tone ?? own;
  const quiet: Style = { tone: sign?.tone ?? (role === 'text' ? undefined : 'muted') };
  const styled = spans.map(({ text, changed }) => ({
    ...(changed ? { tone, inverse: true } : quiet),
    text: role === 'remark' ? `(${text})` : text,
  }));
  return wrapText(styled, sign ? width - GUTTER : width).map((row, index) => [
    { text: role === 'text' ? (index === 0 ? '▸ ' : '┆ ') : '  ', tone },
    ...(sign ? [index === 0 ? sign : { text: '  ' }] : []),
    ...row,
  ]);
}

/** The rows of one line of a file. There is always one. */
export function wrapText(spans: Span[], width: number): Span[][] {
  const length = spans.reduce((sum, { text }) => sum + text.length, 0);
  if (2 * length <= width) return [spans];
  if (length <= LONGEST_BY_WORDS) return wrapWords(spans, width);
  // Finding the characters of a long text takes much longer than finding those of its pieces.
  const pieces = spans.flatMap((span) =>
    (span.text.match(/.{1,500}\p{M}*/gsu) ?? []).map((text) => ({ ...span, text })),
  );
  return wrapSpans(pieces, width);
}

/** Shares rows among stacked sheets: first to those whose conflict does not fit yet, then evenly. */
export function shareRows(sheets: Sheet[], total: number): number[] {
  const heights = sheets.map(() => 0);
  let left = total;
  const wants = [({ start, end }: Sheet) => end - start, ({ rows }: Sheet) => rows.length];
  for (const want of wants) {
    while (left > 0) {
      const short = sheets.flatMap((sheet, index) => ((heights[index] ?? 0) < want(sheet) ? [index] : []));
      const least = Math.min(...short.map((index) => heights[index] ?? 0));
      const index = short.findLast((each) => heights[each] === least);
      if (index === undefined) break;
      heights[index] = least + 1;
      left--;
    }
  }
  return heights;
}

/**
 * The sheets scroll together, each as far as it can. `lead` is the same for all, so that their conflicts start level.
 * Also gives the range of `scroll` within which any of them moves.
 */
export function windowsOf(sheets: Sheet[], heights: number[], scroll: number, level: boolean) {
  const leads = sheets.map(({ start, end }, index) =>
    clamp(Math.ceil(((heights[index] ?? 0) - (end - start)) / 2), 0, LEAD),
  );
  const range = { least: 0, most: 0 };
  const windows = sheets.map((sheet, index): Window => {
    const height = heights[index] ?? 0;
    const lead = level && index < sheets.length - 1 ? Math.min(...leads.slice(0, -1)) : (leads[index] ?? 0);
    // In a long conflict, what differs may lie far below its start.
    const isFar = sheet.change >= sheet.start - lead + height;
    const home = Math.max(0, isFar ? sheet.change - Math.floor(height / 3) : sheet.start - lead);
    const last = Math.max(level ? home : 0, sheet.rows.length - height);
    range.least = Math.min(range.least, -Math.min(home, last));
    range.most = Math.max(range.most, last - home);
    return { ...sheet, height, top: clamp(Math.min(home, last) + scroll, 0, last) };
  });
  return { windows, range };
}
