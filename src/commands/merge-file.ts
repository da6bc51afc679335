import { randomUUID } from 'node:crypto';
import { chmodSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConflictError, errorCode, RunError, UsageError } from '../errors.js';
import { withMarkers } from '../merge/markers.js';
import { mergeFile } from '../merge/merge-file.js';
import { encodeText } from '../tree/text.js';

export interface MergeFileOptions {
  /** The file's real name, which tells its format. The default is that of OURS. */
  name?: string;
  /** Replace OURS with the result, as git expects of a merge driver. */
  write?: boolean;
  cwd: string;
}

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
};

/** Merges three files. A result that is not clean holds conflict markers. */
export function mergeFiles(
  base: string,
  ours: string,
  theirs: string,
  options: MergeFileOptions,
): { clean: boolean; bytes: Uint8Array } {
  const { name = ours, write, cwd } = options;
  const result = mergeFile(name, readSide(cwd, base), readSide(cwd, ours), readSide(cwd, theirs));
  if (result.kind === 'binary') {
    throw new ConflictError('Both sides changed this binary file, so it cannot be merged.', {
      where: { file: name },
      hint: 'Keep one of the two versions.',
    });
  }
  const bytes = result.kind === 'clean' ? result.bytes : encodeText(withMarkers(result.regions), result.form);
  if (write) replaceFile(cwd, ours, bytes);
  return { clean: result.kind === 'clean', bytes };
}

function readSide(cwd: string, file: string): Uint8Array {
  try {
    return readFileSync(resolve(cwd, file));
  } catch (cause) {
    throw new UsageError(READ_FAULTS[errorCode(cause) ?? ''] ?? `This file cannot be read (${errorCode(cause)}).`, {
      where: { file },
      hint: 'Give three files: the base, your version and the other one. An empty file will do as the base.',
      cause,
    });
  }
}

/** The new file takes the old one's place only once it is whole, so a full disk loses nothing. */
function replaceFile(cwd: string, file: string, bytes: Uint8Array): void {
  let draft: string | undefined;
  try {
    const target = realpathSync(resolve(cwd, file));
    const { mode } = statSync(target);
    draft = `${target}.${randomUUID().slice(0, 8)}`;
    writeFileSync(draft, bytes, { mode, flag: 'wx' });
    chmodSync(draft, mode);
    renameSync(draft, target);
  } catch (cause) {
    if (draft) rmSync(draft, { force: true });
    throw new RunError(`The result cannot be written (${errorCode(cause)}). The file is unchanged.`, {
      where: { file },
      hint: 'Without --write the result is printed.',
      cause,
    });
  }
}
