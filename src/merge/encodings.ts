import { isAscii } from 'node:buffer';
import { canEncode, type DecodedText, decodeText, type TextForm } from '../tree/text.js';
import { eachSide, type Sides } from './regions.js';

/** A well-formed UTF-8 sequence, as it reads in Latin-1. */
const UTF8_SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/;

/** The three sides as texts that can be compared, and the form to save their merge in; `undefined` if one is binary. */
export function decodeSides(bytes: Sides<Uint8Array>): { texts: Sides<string>; form: TextForm } | undefined {
  const { base, mine, template } = eachSide(bytes, decodeText);
  if (!base || !mine || !template) return undefined;
  const form = { ...(bytes.mine.length === 0 ? template : mine).form };
  // A file shows no choice of line end without one, nor of encoding while it is all ASCII.
  if (!/[\r\n]/.test(mine.text)) form.eol = template.form.eol;
  if (template.form.encoding === 'latin1' && form.encoding === 'utf8' && isAscii(bytes.mine)) form.encoding = 'latin1';
  const allUtf8 = [base, mine, template].every((side) => side.form.encoding === 'utf8');
  if (allUtf8 && bytes.base.length > 0 && mine.form.bom === base.form.bom) form.bom = template.form.bom;

  const mostlyUtf8 = form.encoding === 'latin1' && UTF8_SEQUENCE.test(mine.text);
  const comparable = (side: DecodedText) =>
    form.encoding === 'latin1' && side.form.encoding !== 'latin1' ? inSingleBytes(side.text, mostlyUtf8) : side.text;
  return { texts: eachSide({ base, mine, template }, comparable), form };
}

/**
 * The code page of a single-byte file is unknown, so converting the file could garble it. Characters
 * beyond Latin-1 go in as UTF-8 bytes instead, and so do all if the file is UTF-8 but for a few stray bytes.
 */
function inSingleBytes(text: string, mostlyUtf8: boolean): string {
  return text.replace(/[\u0080-\uFFFF]+/g, (run) =>
    !mostlyUtf8 && canEncode(run, 'latin1') ? run : Buffer.from(run).toString('latin1'),
  );
}
