import { withVersionsOf } from '../merge/edits/versions.js';
import { entriesIn, sameData, withEntries, withoutEntries } from '../merge/entries.js';
import { formatOf } from '../merge/formats/format-of.js';
import { sameButLayout } from '../merge/layout/merge-tokens.js';
import { decodeText, encodeText, PLAIN_FORM, textOf } from '../tree/text.js';
import type { Entry, TreeEntry } from '../tree/tree.js';
import type { FileOptions, Verdict } from './file-options.js';
import { THE_FILE } from './had-before.js';
import { isUntouched } from './reconcile-file.js';

/** Decides on a file that the template no longer has. `doubt` is a reason to ask that is known already. */
export function droppedFile(path: string, base: TreeEntry, mine: Entry, options: FileOptions, doubt?: string): Verdict {
  const wasOwn = base.had?.includes(THE_FILE);
  if (!wasOwn && isUntouched(base, mine)) return { action: 'delete' };
  const [old, own] = [textOf(base)?.text, textOf(mine)];
  const asked: Verdict = {
    action: 'conflict',
    after: mine,
    conflict: {
      kind: 'whole',
      reason: doubt ?? 'You edited this file, and the template no longer has it.',
      base,
      mine,
    },
  };
  const kept: Verdict = { action: 'keep', after: mine, note: 'you had it before' };
  if (old === undefined || !own || mine.kind !== 'file') return wasOwn ? kept : asked;

  const rendered = options.leaving ? withVersionsOf(old, own.text) : old;
  const isOnlyFormatted = (text: string) => sameButLayout(path, text, own.text) || sameData(path, text, own.text);
  // A file of no block is the project's as much as the template's, so any trace of the owner in it is a reason to ask.
  const isBlocks = options.leaving || base.blocks.length > 0;
  if (!wasOwn && isBlocks && isOnlyFormatted(rendered)) return { action: 'delete' };
  if (!wasOwn && options.leaving && isOnlyFormatted(withOwnSecrets(rendered, own.text, options))) {
    return { action: 'delete', warning: 'it goes, and your secret with it. `formwork undo` brings it back.' };
  }
  // Many tools share such a file, so that a line of the owner's is no reason to keep the block's.
  const isShared = options.leaving && /^(\.env|lines)$/.test(formatOf(path, own.text)?.name ?? '');
  if (!wasOwn && !isShared) return asked;
  const entries = entriesIn(path, rendered) ?? [];
  const [had, brought] = [true, false].map((side) =>
    entries.filter(({ id }) => side === (base.had ?? []).includes(id)),
  );
  const rest = withEntries(path, /^\s*\{/.test(rendered) ? '{}\n' : '', had ?? []);
  const text = withoutEntries(path, own.text, brought ?? [], rest, options.holdsSecret);
  if (text === own.text) return wasOwn ? kept : { ...kept, note: 'all that is in it is yours' };
  const after: Entry = { kind: 'file', bytes: encodeText(text, own.form), mode: mine.mode };
  return { action: 'merge', after, note: 'what is yours stays' };
}

/** A rendering with the owner's lines in place of those that hold a secret's placeholder. */
function withOwnSecrets(rendered: string, own: string, { align }: FileOptions): string {
  const [base, mine] = [encodeText(rendered, PLAIN_FORM), encodeText(own, PLAIN_FORM)];
  return (align && decodeText(align({ base, mine, template: base }).base)?.text) ?? rendered;
}
