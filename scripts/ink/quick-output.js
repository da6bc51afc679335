import Output from '../../node_modules/ink/build/output.js';
import quickWidth from './quick-width.js';

/**
 * Ink puts a frame together cell by cell, which is most of what a key costs. The wizard's pieces never overlap and
 * each closes its own styles, so they can be joined as they are. Any other frame goes Ink's way.
 */
export default class QuickOutput extends Output {
  get() {
    const rows = Array.from({ length: this.height }, () => []);
    const clips = [];
    for (const operation of this.operations) {
      if (operation.type === 'clip') clips.push(operation.clip);
      else if (operation.type === 'unclip') clips.pop();
      else {
        const { x1, y1 = 0, y2 = this.height } = clips.at(-1) ?? {};
        if (x1 !== undefined) return super.get();
        for (const [index, line] of operation.text.split('\n').entries()) {
          const y = operation.y + index;
          const text = operation.transformers.reduce((result, transform) => transform(result, index), line);
          if (y >= y1 && y < y2 && text !== '') rows[y]?.push({ x: operation.x, text });
        }
      }
    }
    const lines = rows.map((pieces) => joined(pieces, this.width));
    return lines.includes(undefined) ? super.get() : { output: lines.join('\n'), height: this.height };
  }
}

function joined(pieces, width) {
  let line = '';
  let column = 0;
  for (const { x, text } of pieces.sort((a, b) => a.x - b.x)) {
    if (x < column) return undefined;
    line += ' '.repeat(x - column) + text;
    column = x + quickWidth(text);
  }
  return column > width ? undefined : line.trimEnd();
}
