import { TemplateError } from '../errors.js';
import { differences } from '../merge/differences.js';
import { withVersionsOf } from '../merge/edits/versions.js';
import { applyEdit, revertEdit } from '../merge/edits.js';
import { importedBy } from '../merge/wiring/fragments.js';
import { uses } from '../merge/wiring/imports.js';
import { sourceOf } from '../merge/wiring/source.js';
import { type Data, isDataMap } from '../tree/data.js';
import type { Edit, OutsideEdit } from '../tree/edit.js';
import { encodeText, PLAIN_FORM, textOf } from '../tree/text.js';
import { type Entry, FILE_MODE } from '../tree/tree.js';
import type { Conflict } from './plan.js';

/**
 * An edit that was made to a file which its catalog does not render, with what it takes to take it back. One that was
 * made in parts has a record for each.
 */
export interface MadeEdit extends OutsideEdit {
  receipt: Data;
  /** The file did not exist before formwork edited it, so it goes when nothing is left in it. */
  created?: boolean;
}

export type HoldsSecret = (text: string) => boolean;

/** What a person has to do, because an edit could not be made or taken back. */
export interface Failure {
  reason: string;
  byHand: string;
  removal?: boolean;
}

/** Takes the `stale` edits out of one file. What a `kept` edit wants too stays, and is that edit's from then on. */
export function takeBackEdits(
  entry: Entry | undefined,
  stale: MadeEdit[],
  kept: MadeEdit[],
  holdsSecret?: HoldsSecret,
) {
  const failures: Failure[] = [];
  const inherited: MadeEdit[] = [];
  const original = textOf(entry)?.text;
  if (original === undefined) return { after: entry, failures, inherited };
  let text = original;
  const imports = ({ path, edit }: MadeEdit) => (edit.kind === 'insert' ? importedBy(path, edit.text) : []);
  // Imports go last, when it shows whether the owner's own code has come to use them.
  for (const made of stale.toReversed().sort((a, b) => Math.sign(imports(a).length) - Math.sign(imports(b).length))) {
    if (imports(made).some(({ name }) => name && uses(sourceOf(made.path, text), name))) continue;
    const { block, receipt } = made;
    const result = receipt === null ? undefined : takenBack(made, text, holdsSecret);
    if (result?.ok) text = result.text;
    else if (result)
      failures.push({
        ...result,
        reason: `${nameOf(block)} no longer wants its edit, which cannot be taken back: ${result.reason}`,
        removal: true,
      });
  }
  if (text === original) return { after: entry, failures, inherited };

  for (const made of kept) {
    for (const part of partsOf(made.edit)) {
      const before = applyEdit(made.path, original, part, { overwrite: false });
      const now = applyEdit(made.path, text, part, { overwrite: false });
      if (!before.ok || before.text !== original || !now.ok || now.text === text) continue;
      text = now.text;
      inherited.push({ ...made, receipt: now.receipt });
    }
  }
  const hollow = stale.some(({ created }) => created) && /^\s*(\{\s*\}|\[\s*\])?\s*$/.test(text);
  return { after: hollow ? undefined : rewritten(entry, text), failures, inherited };
}

/** A version that has been raised since is taken back like the one that the edit gave. */
function takenBack({ path, edit, receipt }: MadeEdit, text: string, holdsSecret?: HoldsSecret) {
  const alone = edit.kind === 'merge' ? applyEdit(path, '', edit, { overwrite: true }) : undefined;
  const given = alone?.ok ? alone.text : edit.kind === 'merge' ? '' : edit.text;
  const lowered = withVersionsOf(text, given);
  const result = revertEdit(path, lowered, receipt, holdsSecret);
  return result.ok && lowered !== text ? { ...result, text: withVersionsOf(result.text, text) } : result;
}

/** Makes new edits in one file. Whatever finds no place, with the `earlier` failures, becomes one conflict. */
export function makeEdits(start: Entry | undefined, edits: OutsideEdit[], earlier: Failure[]) {
  const decoded = textOf(start);
  const made: MadeEdit[] = [];
  if (start && !decoded) {
    const names = edits.map(({ block }) => nameOf(block)).join(', ');
    return { after: start, made, warning: names ? `not edited, since it is not a text file. (${names})` : undefined };
  }
  const failures = [...earlier];
  const clashes: OutsideEdit[] = [];
  let text = decoded?.text ?? '';
  for (const outside of edits) {
    const { path, block, edit } = outside;
    const whole = applyEdit(path, text, edit, { overwrite: false, earlier: made.map((each) => each.edit) });
    // A key that clashes does not hold up the others.
    const parts = !whole.ok && whole.overwritten !== undefined ? partsOf(edit) : undefined;
    for (const part of parts ?? [edit]) {
      const result = parts ? applyEdit(path, text, part, { overwrite: false }) : whole;
      made.push({ ...outside, receipt: result.ok ? result.receipt : null });
      if (result.ok) text = result.text;
      else if (result.overwritten !== undefined) clashes.push({ ...outside, edit: part });
      else if (start) failures.push({ reason: `${nameOf(block)}: ${result.reason}`, byHand: result.byHand });
      else if (edit.kind === 'merge') throw new TemplateError(`${nameOf(block)} edits ${path}. ${result.reason}`);
      else {
        throw new TemplateError(
          `${nameOf(block)} edits ${path}, which no block renders and the project does not have.`,
          {
            hint: `Create the file, or choose the block that gives it. The edit would add:\n${result.byHand}`,
          },
        );
      }
    }
  }
  const after = text === (decoded?.text ?? '') ? start : rewritten(start, text);
  return { after, made, conflict: conflictOf(start, text, clashes, failures) };
}

function conflictOf(
  start: Entry | undefined,
  text: string,
  clashes: OutsideEdit[],
  failures: Failure[],
): Conflict | undefined {
  const file = { form: textOf(start)?.form ?? PLAIN_FORM, mode: start?.kind === 'file' ? start.mode : FILE_MODE };
  const linesOf = (list: Failure[]) => list.map(({ byHand }) => `${byHand.replace(/\n$/, '')}\n`).join('');
  if (clashes.length > 0) {
    let overwritten = text;
    for (const { path, edit } of clashes) {
      const result = applyEdit(path, overwritten, edit, { overwrite: true });
      if (result.ok) overwritten = result.text;
    }
    const unplaced = linesOf(failures.filter(({ removal }) => !removal));
    return { kind: 'text', regions: differences({ base: '', mine: text, template: overwritten + unplaced }), ...file };
  }
  if (failures.length === 0) return undefined;
  const reason = failures.map((failure) => failure.reason).join(' ');
  return {
    kind: 'by-hand',
    reason,
    byHand: linesOf(failures),
    removal: failures.every(({ removal }) => removal),
    text,
    ...file,
  };
}

/** A merge as one edit for each key, or for each line of an ignore file. */
function partsOf(edit: Edit): Edit[] {
  const split = (data: Data): Data[] => {
    if (Array.isArray(data)) return data.length > 1 ? data.map((element) => [element]) : [data];
    if (!isDataMap(data) || Object.keys(data).length === 0) return [data];
    return Object.entries(data).flatMap(([key, value]) =>
      (isDataMap(value) ? split(value) : [value]).map((part) => ({ [key]: part })),
    );
  };
  return edit.kind === 'merge' ? split(edit.data).map((data) => ({ ...edit, data })) : [edit];
}

function rewritten(entry: Entry | undefined, text: string): Entry {
  const bytes = encodeText(text, textOf(entry)?.form ?? PLAIN_FORM);
  return { kind: 'file', bytes, mode: entry?.kind === 'file' ? entry.mode : FILE_MODE };
}

function nameOf(block: string): string {
  return block ? `The block ${block}` : 'The template';
}
