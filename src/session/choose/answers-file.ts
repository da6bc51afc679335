import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readDocument } from '../../catalog/document.js';
import { describeError, errorCode, UsageError } from '../../errors.js';
import { type Data, isDataMap } from '../../tree/data.js';
import { nearest } from '../../tree/nearest.js';
import type { Request } from '../request.js';

/** Reads an answers file, or with `-` standard input. Its keys `_blocks`, `_without` and `_preset` choose blocks. */
export function readAnswers(file: string, cwd: string): Pick<Request, 'answers' | 'listed' | 'without' | 'preset'> {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file === '-' ? 0 : resolve(cwd, file));
  } catch (cause) {
    const why =
      errorCode(cause) === 'ENOENT'
        ? 'There is no such answers file.'
        : `Cannot read the answers: ${describeError(cause)}`;
    throw new UsageError(why, { where: { file }, hint: 'Give --answers a YAML or JSON file.', cause });
  }
  const { data, placeOf } = readDocument(bytes, file);
  if (data !== null && !isDataMap(data)) {
    throw new UsageError('An answers file is a map of options to values.', {
      where: placeOf([]),
      hint: 'Write one `key: value` a line.',
    });
  }
  const blocksAt = (key: string, given: Data | undefined): string[] => {
    const refs = typeof given === 'string' ? given.split(/[\s,]+/).filter(Boolean) : (given ?? []);
    if (Array.isArray(refs) && refs.every((ref) => typeof ref === 'string')) return refs;
    throw new UsageError(`${key} is a list of blocks.`, {
      where: placeOf([key]),
      hint: `Write it as \`${key}: [api, "route:users"]\`.`,
    });
  };
  const { _blocks, _without, _preset, ...answers } = data ?? {};
  // Other keys that start with `_` are taken for the notes of Copier or cruft, so a slip would go unseen.
  for (const key of Object.keys(answers).filter((each) => each.startsWith('_'))) {
    const meant = nearest(key, ['_blocks', '_without', '_preset']);
    if (meant)
      throw new UsageError(`Unknown key "${key}".`, { where: placeOf([key]), hint: `Did you mean "${meant}"?` });
  }
  const preset = _preset === undefined || _preset === null ? undefined : String(_preset);
  return { answers, listed: blocksAt('_blocks', _blocks), without: blocksAt('_without', _without), preset };
}
