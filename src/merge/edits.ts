import type { Data } from '../tree/data.js';
import type { Edit } from '../tree/edit.js';
import { addLines, removeLines } from './edits/add-lines.js';
import { insert, uninsert } from './edits/insert.js';
import { insertForOwner } from './edits/insert-for-owner.js';
import { mergeData } from './edits/merge-data.js';
import { type Applied, type Reverted, refuse } from './edits/outcome.js';
import { isReceipt, type Receipt } from './edits/receipt.js';
import { replace, unreplace } from './edits/replace.js';
import { addToSection, removeFromSection } from './edits/section.js';
import { unmergeData } from './edits/unmerge-data.js';
import { formatOf } from './formats/format-of.js';
import { guardProblem } from './guard/guard.js';
import { endsWithNewline, restoreEnds, withPlainEnds } from './line-ends.js';
import { ended, takeSide } from './markers.js';
import { syntaxProblem } from './validate.js';

export interface EditOptions {
  /** True for a rendered file, where a later block may replace a value. In the user's own file that is a failure. */
  overwrite: boolean;
  /** The edits that came before this one in the same file. Inserts after one anchor need them to keep their order. */
  earlier?: readonly Edit[];
}

/** Makes an edit, unless the text already shows it. The text '' stands for a file that does not exist yet. */
export function applyEdit(path: string, text: string, edit: Edit, options: EditOptions): Applied {
  const outcome = applyPlain(path, withPlainEnds(text), withPlainText(edit), options);
  if (!outcome.ok) {
    const { overwritten, ...refusal } = outcome;
    return overwritten === undefined ? refusal : { ...refusal, overwritten: savedLike(text, overwritten) };
  }
  if (outcome.receipt === null) return { ...outcome, text };
  const problem = options.overwrite ? undefined : newProblem(path, text, outcome.text);
  if (problem) {
    const byHand = edit.kind === 'merge' ? JSON.stringify(edit.data, null, 2) : edit.text;
    return refuse(`The edit would leave the file invalid. ${problem.message}`, ended(byHand));
  }
  return { ...outcome, text: savedLike(text, outcome.text) };
}

/** Takes an edit back by its receipt. What the user has removed stays so; what the user has changed is a failure. */
export function revertEdit(
  path: string,
  text: string,
  receipt: Data,
  holdsSecret?: (text: string) => boolean,
): Reverted {
  if (receipt === null) return { ok: true, text };
  if (!isReceipt(receipt)) return refuse('The record of this edit is damaged.', '');
  const outcome = revertPlain(path, withPlainEnds(text), receipt, holdsSecret);
  if (!outcome.ok) return outcome;
  const problem = 'text' in receipt ? newProblem(path, text, outcome.text) : undefined;
  if (problem) return refuse(`It would leave the file invalid. ${problem.message}`, ended(String(receipt.text)));
  return { ok: true, text: savedLike(text, outcome.text) };
}

/** What is wrong with an edited text that was not wrong before. */
function newProblem(path: string, before: string, after: string) {
  if (!formatOf(path, before)) return guardProblem(path, { base: before, mine: before, template: before }, after);
  const problem = syntaxProblem(path, after);
  return problem && !syntaxProblem(path, before) ? problem : undefined;
}

function applyPlain(path: string, text: string, edit: Edit, { overwrite, earlier = [] }: EditOptions): Applied {
  if (edit.kind === 'insert')
    return overwrite ? insert(path, text, edit, earlier) : insertForOwner(path, text, edit, earlier);
  if (edit.kind === 'replace') return replace(path, text, edit, overwrite);
  if (edit.kind === 'section') return addToSection(path, text, edit, overwrite);
  const format = formatOf(path, text);
  if (format?.writer) return mergeData({ ...format, writer: format.writer }, text, edit.data, edit.key, overwrite);
  if (format?.name === 'lines') return addLines(text, edit.data, overwrite, format.items);
  const reason = 'Data can be merged only into JSON, YAML, TOML, INI, .env and ignore files.';
  return refuse(reason, `${JSON.stringify(edit.data, null, 2)}\n`);
}

function revertPlain(path: string, text: string, receipt: Receipt, holdsSecret?: (text: string) => boolean): Reverted {
  if (receipt.kind === 'insert') return uninsert(path, text, receipt);
  if (receipt.kind === 'replace') return unreplace(path, text, receipt);
  if (receipt.kind === 'section') return removeFromSection(path, text, receipt);
  if (receipt.kind === 'lines') return removeLines(text, receipt);
  const format = formatOf(path, text);
  if (!format?.writer) return refuse('The file no longer has the format that was edited.', '');
  return unmergeData({ ...format, writer: format.writer }, text, receipt, holdsSecret);
}

function withPlainText(edit: Edit): Edit {
  const plain = (value: unknown) => (typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value);
  return Object.fromEntries(Object.entries(edit).map(([key, value]) => [key, plain(value)])) as Edit;
}

/** The edited text with the line ends of the original, and a final newline only if that had one. */
function savedLike(original: string, edited: string): string {
  const finalNewline = endsWithNewline({ base: original, mine: original, template: original });
  return takeSide(restoreEnds([{ kind: 'merged', text: edited }], original, finalNewline), 'mine');
}
