import { changesDisk, type PlannedFile } from '../../plan/plan.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { textOf } from '../../tree/text.js';
import type { Outcome } from '../session.js';

/** The lines with `TODO` that these changes add. */
export function addedTodos(files: PlannedFile[]): Outcome['todos'] {
  return files.filter(changesDisk).flatMap(({ path, before, after }) => {
    if (after?.kind !== 'file' || after === before || !asBuffer(after.bytes).includes('TODO')) return [];
    const old = new Set(
      textOf(before)
        ?.text.split('\n')
        .map((line) => line.trim()),
    );
    const lines = textOf(after)?.text.split('\n') ?? [];
    return lines.flatMap((line, index) =>
      /\bTODO\b/.test(line) && !old.has(line.trim()) ? { path, line: index + 1, text: line.trim() } : [],
    );
  });
}
