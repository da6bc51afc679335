import type { PlannedFile } from '../../plan/plan.js';
import { withCommentsOf, withoutComments } from '../../project/yaml/comments.js';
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
  const onlyComments = withoutComments(mine.text) === withoutComments(old.text);
  const { kind, mode } = after;
  return { ...file, after: { kind, mode, bytes }, warning: onlyComments ? undefined : file.warning };
}
