import { isUtf8 } from 'node:buffer';
import { TemplateError } from '../../errors.js';
import { asBuffer } from '../../tree/as-buffer.js';
import { decodeText, encodeText } from '../../tree/text.js';
import type { WatchedDict } from './watched-dict.js';

export interface FileSource {
  text: string;
  /** What it reads from `watched` counts as read by the file. */
  encode(rendered: string, watched: WatchedDict): Uint8Array;
}

/** A template file as Python reads it: a UTF-8 BOM is part of the text. UTF-16 is written back as UTF-16. */
export function sourceText(bytes: Uint8Array, file: string): FileSource {
  const decoded = isUtf8(bytes) && !bytes.includes(0) ? undefined : decodeText(bytes);
  if (decoded?.form.encoding.startsWith('utf16')) {
    const { text, form } = decoded;
    return {
      text: text.replaceAll('\n', form.eol),
      encode: (rendered) => encodeText(rendered, { ...form, eol: '\n' }),
    };
  }
  if (isUtf8(bytes)) return { text: asBuffer(bytes).toString(), encode: (text) => Buffer.from(text) };
  const lines = asBuffer(bytes).toString('latin1').split('\n');
  throw new TemplateError('This template file is not text in UTF-8.', {
    where: { file, line: lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1 },
    hint: 'Save it as UTF-8.',
  });
}
