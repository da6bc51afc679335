import type { Outline, Part } from '../syntax/outline.js';
import type { Format } from './format.js';

/** A line without the space around it. */
export interface Line {
  text: string;
  start: number;
  end: number;
  indent: number;
}

/** The lines that are neither blank nor match `comment`, which sees them with their indentation. */
export function contentLines(source: string, comment: RegExp): Line[] {
  const lines: Line[] = [];
  let offset = 0;
  for (const whole of source.split('\n')) {
    const text = whole.trim();
    if (text && !comment.test(whole)) {
      const indent = whole.length - whole.trimStart().length;
      lines.push({ text, start: offset + indent, end: offset + indent + text.length, indent });
    }
    offset += whole.length + 1;
  }
  return lines;
}

export function textValue(text: string, end: number): Outline {
  return { kind: 'scalar', end, data: text, meaning: JSON.stringify(text) };
}

export function lineItem({ text, start, end }: Omit<Line, 'indent'>): Part {
  return { path: [], head: [start, start], value: textValue(text, end) };
}

/** Ignore files and their like: a list with one item a line. */
export const lines: Format = {
  name: 'lines',
  outline: (source) => ({
    kind: 'list',
    // Space before a pattern is part of it.
    parts: contentLines(source, /^\s*#/).map(({ start, end, indent }) =>
      lineItem({ text: source.slice(start - indent, end), start: start - indent, end }),
    ),
  }),
};
