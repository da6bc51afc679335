import stringWidth from 'string-width';
import type { Part } from './output.js';

/** Lines whose cells stand in columns. */
export function table(rows: Part[][], indent = ''): Part[][] {
  const widthOf = (cell: Part = '') => stringWidth(typeof cell === 'string' ? cell : cell[1]);
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
    });
  }
  return rows.map((row) => {
    const cells = row.slice(0, row.findLastIndex((cell) => widthOf(cell) > 0) + 1);
    const gap = (column: number) =>
      column === cells.length - 1 ? '' : ' '.repeat((widths[column] ?? 0) - widthOf(cells[column]) + 2);
    return [indent, ...cells.flatMap((cell, column) => [cell, gap(column)])];
  });
}
