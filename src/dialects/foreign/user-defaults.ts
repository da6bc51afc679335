import { readFileSync } from 'node:fs';
import { readDocument } from '../../catalog/document.js';
import { describeError, errorCode, UsageError } from '../../errors.js';
import { type DataMap, isDataMap } from '../../tree/data.js';

/** The map under `key` in another tool's YAML settings, which `variable` may move from their usual place. */
export function readUserDefaults(variable: string, usualFile: string, key: string): DataMap {
  const named = process.env[variable];
  const file = named || usualFile;
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    if (!named && ['ENOENT', 'ENOTDIR'].includes(errorCode(cause) ?? '')) return {};
    const hint = named ? `Point ${variable} at a file that exists, or unset it.` : undefined;
    throw new UsageError(`Cannot read these settings: ${describeError(cause)}`, { where: { file }, hint, cause });
  }
  const { data, placeOf } = readDocument(bytes, file);
  const defaults = isDataMap(data) ? data[key] : data;
  if (defaults === undefined || defaults === null) return {};
  if (isDataMap(defaults)) return defaults;
  throw new UsageError(`"${key}" must be a map of variables and their values.`, { where: placeOf([key]) });
}
