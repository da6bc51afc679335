import { hasMarkers, parseMarkers } from '../merge/markers.js';
import type { Disk } from '../plan/disk.js';
import type { PlannedFile } from '../plan/plan.js';
import { type DataMap, isDataMap } from '../tree/data.js';
import { comparePaths, pathProblem } from '../tree/paths.js';
import { textOf } from '../tree/text.js';
import { type Entry, sameContent, textFile } from '../tree/tree.js';
import type { Base } from './base-file.js';
import { fingerprint } from './journal.js';
import { FORMAT, OPEN_CONFLICTS } from './layout.js';
import { loadEntry, storeEntry } from './stored-entry.js';

const TWO_WAY = ['added', 'lost'] as const;

/**
 * The conflicts that were applied undecided. Markers are found in the files themselves, so that a fresh clone sees them
 * too. A whole-file conflict is known only from the local record, and ends when the user changes the file.
 */
export function openConflicts(disk: Disk, base: Base): PlannedFile[] {
  const records = readRecords(disk);
  const rendered = new Map<string, Entry | undefined>(records.map(({ path }) => [String(path), undefined]));
  for (const { tree, edits } of base.values()) {
    for (const { path } of edits) if (!rendered.has(path)) rendered.set(path, undefined);
    for (const [path, entry] of tree) rendered.set(path, entry);
  }
  const open: PlannedFile[] = [];
  for (const [path, entry] of rendered) {
    const before = disk.at(path);
    const file = { path, action: 'conflict' as const, blocks: [], before, after: before };
    const record = records.find((each) => each.path === path && typeof each.reason === 'string');
    if (record && (record.mine ?? undefined) === fingerprint(before)) {
      const template = isDataMap(record.template) ? loadEntry(record.template) : undefined;
      open.push({ ...file, conflict: { kind: 'whole', reason: String(record.reason), mine: before, template } });
    } else if (before?.kind === 'file' && !sameContent(before, entry)) {
      const { text = '', form } = textOf(before) ?? {};
      if (!form || !hasMarkers(text) || hasMarkers(textOf(entry)?.text ?? '')) continue;
      const [regions, { mode }] = [parseMarkers(text), before];
      const reason = 'Some of its conflict markers are missing, so that only an editor can finish it.';
      const twoWay = TWO_WAY.find((word) => records.some((each) => each.path === path && each.twoWay === word));
      const conflict = regions
        ? ({ kind: 'text', regions, form, mode, twoWay } as const)
        : ({ kind: 'by-hand', reason, byHand: '', text, form, mode } as const);
      open.push({ ...file, conflict });
    }
  }
  return open.sort((a, b) => comparePaths(a.path, b.path));
}

/** The record once these files are written: what they leave open, and what was open elsewhere. */
export function recordOpenConflicts(disk: Disk, files: PlannedFile[]): Entry | undefined {
  const decided = new Set(files.flatMap((file) => (file.conflict ? file.path : [])));
  const conflicts: object[] = readRecords(disk).filter(({ path }) => !decided.has(String(path)));
  for (const { path, conflict, after, leftOpen } of files) {
    if (!leftOpen) continue;
    if (conflict?.kind !== 'whole')
      conflicts.push({ path, twoWay: conflict?.kind === 'text' ? conflict.twoWay : undefined });
    else {
      const template = conflict.template && storeEntry(conflict.template, undefined, { whole: true });
      conflicts.push({ path, reason: conflict.reason, mine: fingerprint(after), template });
    }
  }
  return conflicts.length > 0 ? textFile(`${JSON.stringify({ format: FORMAT, conflicts })}\n`) : undefined;
}

function readRecords(disk: Disk): DataMap[] {
  try {
    const { conflicts } = JSON.parse(textOf(disk.at(OPEN_CONFLICTS))?.text ?? '{"conflicts":[]}');
    return conflicts.filter((record: unknown) => isDataMap(record) && !pathProblem(String(record.path)));
  } catch {
    // The record holds nothing of the user's: without it, each of those files simply stays as they have it.
    return [];
  }
}
