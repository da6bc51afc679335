import { mergeFiles } from '../../commands/merge-file.js';
import type { Action } from '../action.js';
import { workingFolder } from '../working-folder.js';

export const mergeFile: Action = async ([base = '', ours = '', theirs = ''], flags) => {
  const { clean, bytes } = mergeFiles(base, ours, theirs, { ...flags, cwd: workingFolder(flags) });
  if (!flags.write) await new Promise((done) => process.stdout.write(bytes, done));
  return clean ? 0 : 1;
};
