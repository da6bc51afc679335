import { posix } from 'node:path';
import { describeError } from '../../errors.js';
import { decodeText, encodeText, PLAIN_FORM, type TextForm, textOf } from '../../tree/text.js';
import { createDraft, keptIn, runEditor } from '../editor.js';
import { editableText, type Work } from './work.js';

export type Edited = { text: string; problem?: undefined } | { problem: string };

/** Opens a copy of the file in the editor. The project's own file is not touched. */
export async function editWork(work: Work, editor: () => Promise<string>): Promise<Edited> {
  const text = editableText(work);
  if (text === undefined) return { problem: 'This is not a text file, so it cannot be edited.' };
  const form = formOf(work);
  const bytes = encodeText(text, form);
  try {
    const command = await editor();
    // Under its own name, so that the editor knows the language.
    const draft = createDraft(posix.basename(work.file.path), bytes);
    const failure = await runEditor(command, draft.path);
    const saved = draft.read();
    const changed = saved.length > 0 && Buffer.compare(saved, bytes) !== 0;
    const decoded = decodeText(saved);
    if (changed && (failure || !decoded)) {
      return { problem: `${failure ?? 'What was saved is not text.'} ${keptIn(draft)}` };
    }
    draft.discard();
    if (changed && decoded) return { text: decoded.text };
    return {
      problem: failure ?? `The file was ${saved.length > 0 ? 'not changed' : 'emptied'}, so nothing is decided.`,
    };
  } catch (error) {
    return { problem: describeError(error).replaceAll('\n', ' ') };
  }
}

/** The editor gets the file as the user saved it, since only they know what a legacy code page means. */
function formOf({ conflict }: Work): TextForm {
  if (conflict.kind !== 'whole') return conflict.form;
  return textOf(conflict.mine ?? conflict.template)?.form ?? PLAIN_FORM;
}
