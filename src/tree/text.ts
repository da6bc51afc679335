import { isUtf8 } from 'node:buffer';
import { asBuffer } from './as-buffer.js';
import { contentOf, type Entry } from './tree.js';

/** How a text was saved. `latin1` stands for any single-byte code page, since it gives every byte back. */
export interface TextForm {
  encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  bom: boolean;
  /** `\r\n` only when every line ends so. Mixed line ends stay in the text. */
  eol: '\n' | '\r\n';
}

export interface DecodedText {
  /** Without its BOM, and with `\n` in place of `form.eol`. */
  text: string;
  form: TextForm;
}

export const PLAIN_FORM: TextForm = { encoding: 'utf8', bom: false, eol: '\n' };

/** Reads bytes as text, or gives `undefined` for a binary file. `encodeText` gives the same bytes back. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const buffer = asBuffer(bytes);
  const encoding = encodingOf(buffer);
  if (!encoding) return undefined;
  const whole = encoding === 'utf16be' ? Buffer.from(buffer).swap16().toString('utf16le') : buffer.toString(encoding);
  if (encoding.startsWith('utf16') && whole.includes('\0')) return undefined;
  const bom = whole.startsWith('\uFEFF');
  const text = bom ? whole.slice(1) : whole;
  if (text.includes('\r\n') && !/(?<!\r)\n/.test(text)) {
    return { text: text.replaceAll('\r\n', '\n'), form: { encoding, bom, eol: '\r\n' } };
  }
  return { text, form: { encoding, bom, eol: '\n' } };
}

/** The text of an entry, if it is a text file. */
export function textOf(entry: Entry | undefined): DecodedText | undefined {
  const bytes = entry?.kind === 'file' && !entry.opaque ? contentOf(entry) : undefined;
  return bytes && decodeText(bytes);
}

export function encodeText(text: string, { encoding, bom, eol }: TextForm): Uint8Array {
  const whole = (bom ? '\uFEFF' : '') + (eol === '\n' ? text : text.replaceAll('\n', eol));
  if (encoding === 'utf16be') return Buffer.from(whole, 'utf16le').swap16();
  return Buffer.from(whole, canEncode(whole, encoding) ? encoding : 'utf8');
}

/** False when a single-byte file cannot hold the text; `encodeText` then falls back to UTF-8. */
export function canEncode(text: string, encoding: TextForm['encoding']): boolean {
  return encoding !== 'latin1' || !/[\u0100-\uFFFF]/.test(text);
}

export function isBinary(bytes: Uint8Array): boolean {
  return encodingOf(asBuffer(bytes)) === undefined;
}

function encodingOf(buffer: Buffer): TextForm['encoding'] | undefined {
  if (buffer.length % 2 === 0) {
    if (buffer[0] === 0xff && buffer[1] === 0xfe) return 'utf16le';
    if (buffer[0] === 0xfe && buffer[1] === 0xff) return 'utf16be';
  }
  if (buffer.includes(0)) return unmarkedUtf16(buffer);
  if (isUtf8(buffer)) return 'utf8';
  return buffer.subarray(0, 8000).some(isControl) ? undefined : 'latin1';
}

/** Without a BOM, UTF-16 shows itself by mostly printable ASCII with a zero in every other byte. */
function unmarkedUtf16(buffer: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (buffer.length % 2 !== 0 || buffer.length < 8) return undefined;
  const units = Math.min(buffer.length / 2, 4000);
  const fits = (unitAt: (offset: number) => number) => {
    let ascii = 0;
    for (let index = 0; index < units; index++) {
      const unit = unitAt(index * 2);
      if (isControl(unit)) return false;
      if (unit < 0x7f) ascii++;
    }
    return ascii > units * 0.6;
  };
  if (fits((offset) => buffer.readUInt16LE(offset))) return 'utf16le';
  return fits((offset) => buffer.readUInt16BE(offset)) ? 'utf16be' : undefined;
}

function isControl(code: number): boolean {
  return code < 0x09 || (code > 0x0d && code < 0x20 && code !== 0x1b);
}
