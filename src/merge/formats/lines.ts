import type { Part } from '../syntax/outline.js';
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

/** One item a line, except that a line which `continues` the one above joins it. */
export function lineItems(lines: Line[], source: string, continues: (line: Line, above: Line) => boolean): Part[] {
  const runs: [Line, Line][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run && continues(line, run[1])) run[1] = line;
    else runs.push([line, line]);
  }
  return runs.map(([{ start }, { end }]) => {
    const data = source.slice(start, end).replace(/\n[ \t]*/g, '\n');
    return {
      path: [],
      head: [start, start],
      value: { kind: 'scalar', end, data, meaning: JSON.stringify(data), indented: true },
    };
  });
}

export const afterBackslash = (_: Line, above: Line) => above.text.endsWith('\\');

/** One item a line, as in ignore files. Space before an item is part of it. */
export function listOfLines(items?: Format['items']): Format {
  return {
    name: 'lines',
    items,
    isPlainlySound: () => true,
    outline(source) {
      const lines = contentLines(source, /^\s*#/).map((line) => ({ ...line, start: line.start - line.indent }));
      return { kind: 'list', parts: lineItems(lines, source, () => false) };
    },
  };
}

/** pip's requirements. The indented hashes and comments that its tools write below a requirement belong to it. */
export const requirements: Format = {
  name: 'lines',
  items: 'requirements',
  isPlainlySound: () => true,
  outline(source) {
    const continues = (line: Line, above: Line) =>
      afterBackslash(line, above) || (line.indent > 0 && line.start - line.indent === above.end + 1);
    return { kind: 'list', parts: lineItems(contentLines(source, /^#/), source, continues) };
  },
};
