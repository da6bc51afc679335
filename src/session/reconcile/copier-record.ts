import { isDeepStrictEqual } from 'node:util';
import { parseDocument } from 'yaml';
import type { PlannedFile } from '../../plan/plan.js';
import { withCommentsOf } from '../../project/yaml/comments.js';
import { encodeText, textOf } from '../../tree/text.js';
import type { Tree } from '../../tree/tree.js';

/** Copier's answers file is written anew from the recipe. The comments that its owner put in it go along. */
export function withRecordComments(file: PlannedFile, base: Tree): PlannedFile {
  const { path, action, before, after } = file;
  if (action !== 'modify' || after?.kind !== 'file' || base.get(path)?.policy !== 'owned') return file;
  const [old, mine, next] = [base.get(path), before, after].map(textOf);
  if (!old || !mine || !next || !/^_src_path:/m.test(next.text)) return file;
  const templates = new Set(old.text.split('\n').filter((line) => line.startsWith('#')));
  const own = mine.text.split('\n').filter((line) => !templates.has(line));
  const bytes = encodeText(withCommentsOf(own.join('\n'), next.text), mine.form);
  const { kind, mode } = after;
  return {
    ...file,
    after: { kind, mode, bytes },
    warning: losesEdits(mine.text, [old.text, next.text]) ? file.warning : undefined,
  };
}

/** Whether the owner's record says something that was never rendered, and is not taken over either. */
function losesEdits(mine: string, rendered: string[]): boolean {
  const [own, ...others] = [mine, ...rendered].map((text) => parseDocument(text, { schema: 'failsafe' }));
  const said: unknown = own?.errors.length === 0 && own.toJS();
  if (!(said instanceof Object)) return true;
  const known = others.map((other) => (other.errors.length === 0 && other.toJS()) || {});
  return Object.entries(said).some(
    ([key, value]) => key !== '_commit' && !known.some((each) => isDeepStrictEqual(each[key], value)),
  );
}
