import { diff as ownEdits } from '../../commands/diff.js';
import type { Action } from '../action.js';
import { contextFor } from '../context.js';
import { printJson } from '../output.js';
import { diffOf, printDiffs } from '../unified.js';

export const diff: Action = async (paths, flags) => {
  const { files, mask } = await ownEdits(contextFor({ ...flags, yes: true }), paths);
  if (flags.json) {
    const edits = files.map((file) => ({
      path: file.path,
      action: file.action,
      blocks: file.blocks,
      diff: diffOf(file, mask),
    }));
    printJson({ files: edits.filter((edit) => edit.diff) });
  } else printDiffs(files, mask);
  return 0;
};
