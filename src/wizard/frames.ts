import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import type { Size } from './kit/host.js';
import type { Marks } from './kit/marks.js';
import { textWidth } from './kit/width.js';
import { CSI } from './modes.js';

/** Ink's `stdout`. Its `debug` mode hands over each whole frame at once, and is the one that a set `CI` does not silence. */
export function frameStream(marks: Marks, size: () => Size, onFrame: (rows: string[]) => void): NodeJS.WriteStream {
  const stream = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, next) {
      const rows = marks.fill(text);
      if (rows.some(Boolean)) onFrame(rows);
      next();
    },
  });
  return Object.defineProperty(stream, 'columns', { get: () => size().columns }) as NodeJS.WriteStream;
}

/** What turns the painted rows into these, as one update. Without any, the screen is cleared first. */
export function frameUpdate(rows: string[], painted: string[] | undefined): string {
  let update = painted ? '' : `${CSI}2J`;
  for (let row = 0; row < Math.max(rows.length, painted?.length ?? 0); row++) {
    if (rows[row] !== painted?.[row]) update += `${CSI}${row + 1}H${CSI}2K${rows[row] ?? ''}`;
  }
  return update && `${CSI}?2026h${update}${parkedCursor(rows)}${CSI}?2026l`;
}

/** Moves the hidden cursor to the one that a field draws, which is where an input method opens its window. */
function parkedCursor(rows: string[]): string {
  const row = rows.findIndex((text) => text.includes('❯'));
  const [before = ''] = rows[row]?.split(`${CSI}7m`) ?? [];
  return row < 0
    ? ''
    : `${CSI}${row + 1};${before === rows[row] ? 1 : textWidth(stripVTControlCharacters(before)) + 1}H`;
}
