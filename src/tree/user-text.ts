import { isUtf8 } from 'node:buffer';
import { UsageError } from '../errors.js';
import { decodeText } from './text.js';

/**
 * The one reader for files that people write for formwork: manifests, answers, the recipe, the review file.
 * It takes UTF-8 and UTF-16, with or without a BOM and with any line ends, and gives text with `\n`.
 */
export function readUserText(bytes: Uint8Array, file: string): string {
  const decoded = decodeText(bytes);
  const hint = 'Save it as UTF-8.';
  if (!decoded) throw new UsageError('This is not a text file in UTF-8 or UTF-16.', { where: { file }, hint });
  const text = decoded.text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/, '');
  if (decoded.form.encoding !== 'latin1') return text;
  const line = text.split('\n').findIndex((each) => !isUtf8(Buffer.from(each, 'latin1'))) + 1;
  throw new UsageError('This line is in a legacy code page, and the file does not say which.', {
    where: { file, line },
    hint,
  });
}
