import { TemplateError } from '../errors.js';
import { applyEdit, revertEdit } from '../merge/edits.js';
import type { Data } from '../tree/data.js';
import type { OutsideEdit } from '../tree/edit.js';
import { encodeText, PLAIN_FORM, textOf } from '../tree/text.js';
import { type Entry, FILE_MODE, sameEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import { markObstacles } from './obstacles.js';
import type { Conflict, PlannedFile } from './plan.js';
import { inOrder } from './reconcile.js';
import { compareTwoWays } from './two-way.js';

/** An edit that was made to a file which its catalog does not render, with what it takes to take it back. */
export interface MadeEdit extends OutsideEdit {
  receipt: Data;
  /** The file did not exist before formwork edited it, so it goes when nothing is left in it. */
  created?: boolean;
}

interface Failure {
  reason: string;
  byHand: string;
  removal?: boolean;
}

export function editId({ path, block, edit }: OutsideEdit): string {
  return JSON.stringify([path, block, edit]);
}

/**
 * Takes back the edits that are no longer wanted, lets `reconcile` work on the result, and makes the new edits.
 * An edit is made once: if the user changes or removes its text afterwards, that stands.
 */
export function withOutsideEdits(
  made: readonly MadeEdit[],
  wanted: readonly OutsideEdit[],
  disk: Disk,
  reconcile: (disk: Disk) => PlannedFile[],
): { files: PlannedFile[]; made: MadeEdit[] } {
  if (made.length === 0 && wanted.length === 0) return { files: reconcile(disk), made: [] };
  const wantedIds = new Set(wanted.map(editId));
  const kept = made.filter((edit) => wantedIds.has(editId(edit)));
  const keptIds = new Set(kept.map(editId));
  const failures = new Map<string, Failure[]>();
  const fail = (path: string, failure: Failure) => failures.set(path, [...(failures.get(path) ?? []), failure]);

  const reverted = new Map<string, Entry | undefined>();
  const at = (path: string) => (reverted.has(path) ? reverted.get(path) : disk.at(path));
  for (const { path, block, receipt, created } of made.filter((edit) => !kept.includes(edit)).reverse()) {
    const [entry, decoded] = [at(path), textOf(at(path))];
    if (!decoded || receipt === null) continue;
    const result = revertEdit(path, decoded.text, receipt);
    if (!result.ok) fail(path, { ...result, reason: `${nameOf(block)} is taken out: ${result.reason}`, removal: true });
    else if (created && /^\s*(\{\s*\}|\[\s*\])?\s*$/.test(result.text)) reverted.set(path, undefined);
    else reverted.set(path, rewritten(entry, result.text));
  }

  const files = new Map(reconcile({ ...disk, at }).map((file) => [file.path, file]));
  for (const path of new Set([...made, ...wanted].map((edit) => edit.path))) {
    const planned = files.get(path);
    const fresh = wanted.filter((edit) => edit.path === path && !keptIds.has(editId(edit)));
    const before = planned?.from ? planned.before : disk.at(path);
    if (planned?.action === 'conflict') {
      const warning = fresh.length > 0 ? 'its edits wait for the next `formwork update`.' : planned.warning;
      files.set(path, { ...planned, before, warning });
      continue;
    }
    const start = planned ? planned.after : at(path);
    const deleted = !start && !before && (planned !== undefined || made.some((edit) => edit.path === path));
    const blocks = new Set([
      ...(planned?.blocks ?? []),
      ...wanted.flatMap((edit) => (edit.path === path && edit.block) || []),
    ]);
    const common = { ...planned, path, blocks: [...blocks], before };
    if (deleted) {
      kept.push(...fresh.map((edit) => ({ ...edit, receipt: null })));
      if (wanted.some((edit) => edit.path === path))
        files.set(path, { ...common, action: 'keep', note: 'you deleted it' });
      continue;
    }
    const created = !start || made.some((edit) => edit.path === path && edit.created);
    const { after, conflict, receipts, warning } = makeEdits(start, fresh, failures.get(path) ?? []);
    kept.push(...fresh.map((edit, index) => ({ ...edit, receipt: receipts[index] ?? null, created })));
    if (conflict) files.set(path, { ...common, action: 'conflict', after: before, conflict });
    else if (before || after) files.set(path, { ...common, after, action: actionOf(planned, before, after), warning });
  }
  return { files: inOrder(markObstacles([...files.values()], disk)), made: kept };
}

function makeEdits(start: Entry | undefined, edits: OutsideEdit[], earlier: Failure[]) {
  const decoded = textOf(start);
  const receipts: Data[] = [];
  if (start && !decoded) {
    const names = edits.map(({ block }) => nameOf(block)).join(', ');
    return {
      after: start,
      receipts,
      warning: names ? `not edited for ${names}, since it is not a text file.` : undefined,
    };
  }
  const failures = [...earlier];
  const clashes: OutsideEdit[] = [];
  let text = decoded?.text ?? '';
  for (const outside of edits) {
    const { path, block, edit } = outside;
    const result = applyEdit(path, text, edit, { overwrite: false });
    receipts.push(result.ok ? result.receipt : null);
    if (result.ok) text = result.text;
    else if (result.overwritten !== undefined) clashes.push(outside);
    else if (start) failures.push({ reason: `${nameOf(block)}: ${result.reason}`, byHand: result.byHand });
    else {
      throw new TemplateError(`${nameOf(block)} edits ${path}, which no block renders and the project does not have.`, {
        hint: `Create the file, or choose the block that gives it. The edit would add:\n${result.byHand}`,
      });
    }
  }
  const file = { form: decoded?.form ?? PLAIN_FORM, mode: start?.kind === 'file' ? start.mode : FILE_MODE };
  let overwritten = text;
  for (const { path, edit } of clashes) {
    const result = applyEdit(path, overwritten, edit, { overwrite: true });
    if (result.ok) overwritten = result.text;
  }
  let conflict: Conflict | undefined;
  if (clashes.length > 0) {
    const byHand = failures.flatMap(({ byHand, removal }) => (removal ? [] : `${byHand.replace(/\n$/, '')}\n`));
    conflict = { kind: 'text', regions: compareTwoWays(text, overwritten + byHand.join('')), ...file };
  } else if (failures.length > 0) {
    const reason = failures.map((failure) => failure.reason).join(' ');
    const byHand = failures.map((failure) => failure.byHand.replace(/\n$/, '')).join('\n');
    conflict = { kind: 'by-hand', reason, byHand, removal: failures.every(({ removal }) => removal), text, ...file };
  }
  return { after: text === (decoded?.text ?? '') ? start : rewritten(start, text), conflict, receipts };
}

function actionOf(planned: PlannedFile | undefined, before?: Entry, after?: Entry): PlannedFile['action'] {
  if (planned?.from) return 'rename';
  if (sameEntry(before, after)) return planned?.action === 'keep' ? 'keep' : 'unchanged';
  if (!before || !after) return after ? 'create' : 'delete';
  return planned?.action === 'modify' ? 'modify' : 'merge';
}

function rewritten(entry: Entry | undefined, text: string): Entry {
  const bytes = encodeText(text, textOf(entry)?.form ?? PLAIN_FORM);
  return { kind: 'file', bytes, mode: entry?.kind === 'file' ? entry.mode : FILE_MODE };
}

function nameOf(block: string): string {
  return block ? `The block ${block}` : 'The template';
}
