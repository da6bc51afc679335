import { unifiedDiff } from '../merge/diff.js';
import { withMarkers } from '../merge/markers.js';
import { changesDisk, type PlannedFile } from '../plan/plan.js';
import { regionsOf } from '../plan/resolve.js';
import { textOf } from '../tree/text.js';
import { type Entry, isExecutable, sameContent } from '../tree/tree.js';
import { type Part, printLines } from './output.js';

/** One file's change in git's form. A conflict shows as it would with markers, or as the template's side. */
export function diffOf(file: PlannedFile, mask: (text: string) => string): string | undefined {
  const { path, from = path, conflict } = file;
  const open = file.action === 'conflict' ? conflict : undefined;
  if (!open && !changesDisk(file)) return undefined;
  const regions = open && regionsOf(open);
  const [before, after] = [file.before, open?.kind === 'whole' ? open.template : file.after].map((entry) =>
    entry?.kind === 'folder' ? undefined : entry,
  );
  if (!before && !after && !regions) return undefined;

  const lines = [`diff --git a/${from} b/${path}`];
  if (!before) lines.push(`new file mode ${modeOf(after)}`);
  else if (!after) lines.push(`deleted file mode ${modeOf(before)}`);
  else if (modeOf(before) !== modeOf(after)) lines.push(`old mode ${modeOf(before)}`, `new mode ${modeOf(after)}`);
  if (from !== path) lines.push(`rename from ${from}`, `rename to ${path}`);
  const header = `${lines.join('\n')}\n`;
  if (!regions && sameContent(before, after)) return header;

  const [oldName, newName] = [before ? `a/${from}` : '/dev/null', after || regions ? `b/${path}` : '/dev/null'];
  const [old, next] = [shownText(before), regions ? withMarkers(regions) : shownText(after)];
  if (old === undefined || next === undefined) return `${header}Binary files ${oldName} and ${newName} differ\n`;
  const hunks = unifiedDiff(mask(old), mask(next), oldName, newName);
  // Two texts that differ only in a secret are equal once masked.
  return hunks === '' && lines.length === 1 ? undefined : header + hunks;
}

export function printDiffs(files: PlannedFile[], mask: (text: string) => string): void {
  const text = files.map((file) => diffOf(file, mask) ?? '').join('');
  if (text === '') return;
  // A program gets the text as it is, so that it can apply it.
  if (!process.stdout.isTTY) process.stdout.write(text);
  else printLines(text.slice(0, -1).split('\n').map(coloured));
}

function coloured(line: string): Part[] {
  if (/^(diff --git|--- (a\/|\/dev)|\+\+\+ (b\/|\/dev))/.test(line)) return [['bold', line]];
  const style = ({ '+': 'green', '-': 'red', '@': 'cyan' } as const)[line.charAt(0)];
  return [style ? [style, line] : line];
}

function shownText(entry: Entry | undefined): string | undefined {
  if (entry?.kind === 'file') return textOf(entry)?.text;
  return entry?.kind === 'link' ? entry.target : '';
}

function modeOf(entry: Entry | undefined): string {
  if (entry?.kind === 'link') return '120000';
  return entry?.kind === 'file' && isExecutable(entry.mode) ? '100755' : '100644';
}
