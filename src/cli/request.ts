import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readDocument } from '../catalog/document.js';
import type { Request } from '../commands/run.js';
import { describeError, errorCode, UsageError } from '../errors.js';
import { type DataMap, isDataMap } from '../tree/data.js';
import type { Flags } from './flags.js';

/** What the flags ask for, with the answers file read in under them. */
export function requestOf(flags: Flags, cwd: string): Request {
  const { from, ref, directory, layer, preset, without, skip, restore } = flags;
  const file = flags.answers === undefined ? { answers: {}, blocks: [] } : readAnswers(flags.answers, cwd);
  const answers = { ...file.answers, ...Object.fromEntries((flags.data ?? []).map(splitAnswer)) };
  return {
    from,
    ref,
    directory,
    layer,
    preset,
    listed: file.blocks,
    with: flags.with,
    without,
    skip,
    restore,
    answers: Object.keys(answers).length > 0 ? answers : undefined,
  };
}

function splitAnswer(text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals > 0) return [text.slice(0, equals).trim(), text.slice(equals + 1)];
  throw new UsageError(`-d ${text} has no ${equals < 0 ? 'value' : 'key'}.`, { hint: 'Write it as -d KEY=VALUE.' });
}

function readAnswers(file: string, cwd: string): { answers: DataMap; blocks: string[] } {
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
  const { _blocks, ...answers } = data ?? {};
  const blocks = typeof _blocks === 'string' ? _blocks.split(/[\s,]+/).filter(Boolean) : (_blocks ?? []);
  if (Array.isArray(blocks) && blocks.every((ref) => typeof ref === 'string')) return { answers, blocks };
  throw new UsageError('_blocks is a list of blocks.', {
    where: placeOf(['_blocks']),
    hint: 'Write it as `_blocks: [api, "route:users"]`.',
  });
}
