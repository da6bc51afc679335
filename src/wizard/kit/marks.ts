// Ink takes styled text apart cell by cell and puts it together again, which would be most of what a key costs. So it is
// given one plain mark for each row of a text, to lay out, and the rows take the marks' places in the frame that comes back.

export interface PaintedRow {
  text: string;
  width: number;
}

export interface Marks {
  /** For Ink's `Transform`, which calls it for each visible row of each frame. */
  transformFor(rows: readonly PaintedRow[]): (line: string, index: number) => string;
  /** The rows of the screen, for a frame in which all text went through `transformFor`. */
  fill(frame: string): string[];
}

const FIRST = '!'.charCodeAt(0);
const ASCII_MARKS = 94;
/** Ink measures ASCII most quickly. Further marks come from a private area, whose signs are one column wide. */
const markOf = (index: number) => String.fromCharCode(index < ASCII_MARKS ? FIRST + index : 0xe000 + index);

export function createMarks(): Marks {
  const waiting = new Map<string, PaintedRow[]>();
  return {
    transformFor(rows) {
      let mark = '';
      return (_line, index) => {
        if (index === 0) {
          mark = markOf(waiting.size);
          waiting.set(mark, [...rows]);
        }
        return mark;
      };
    },
    fill(frame) {
      const lines = frame.split('\n').map((line) => {
        let [filled, column] = ['', 0];
        for (const { 0: mark, index } of line.matchAll(/\S/g)) {
          const { text, width } = waiting.get(mark)?.shift() ?? { text: mark, width: 1 };
          filled += ' '.repeat(Math.max(0, index - column)) + text;
          column = index + width;
        }
        return filled.trimEnd();
      });
      waiting.clear();
      return lines;
    },
  };
}
