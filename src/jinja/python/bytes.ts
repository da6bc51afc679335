import { fail, spendOnText } from '../budget.js';
import { codeEscape, str } from '../print.js';
import { define } from '../signature.js';
import { HostObject, type Value } from '../values.js';
import { iterate } from './iterate.js';
import { replaceEach } from './markup.js';

const contents = new WeakMap<object, Buffer>();

/** The content of a bytes object, and undefined for any other value. */
export function bytesOf(value: Value): Buffer | undefined {
  return value instanceof HostObject ? contents.get(value) : undefined;
}

export function bytes(content: Buffer): HostObject {
  spendOnText(content.length);
  const object = new HostObject({
    type: 'bytes',
    attributes: new Map([
      [
        'decode',
        define('encoding? errors?', (name = 'utf-8', errors = 'strict') => decode(content, str(name), str(errors))),
      ],
      ['hex', define('', () => content.toString('hex'))],
    ]),
    length: () => content.length,
    iterate: () => iterate(content.toString('latin1')).map((character) => str(character).charCodeAt(0)),
    item: (index) => (typeof index === 'number' ? content.at(index) : undefined),
    operate: (operator, other) => (operator === '==' ? bytesOf(other)?.equals(content) : undefined),
    repr() {
      const mark = content.includes("'") && !content.includes('"') ? '"' : "'";
      const body = replaceEach(content.toString('latin1'), /[^ -~]|[\\']/g, (character) => {
        if (character === "'") return mark === "'" ? "\\'" : character;
        return /[\\\t\n\r]/.test(character) ? JSON.stringify(character).slice(1, -1) : codeEscape(character);
      });
      return `b${mark}${body}${mark}`;
    },
  });
  contents.set(object, content);
  return object;
}

const codecs = new Map<string, [BufferEncoding, unfit: RegExp]>([
  ['utf8', ['utf8', /[\ud800-\udfff]/gu]],
  ['utf16le', ['utf16le', /[\ud800-\udfff]/gu]],
  ['ascii', ['latin1', /[\x80-\u{10ffff}]/gu]],
  ['latin1', ['latin1', /[\u0100-\u{10ffff}]/gu]],
]);

function codec(name: string): [BufferEncoding, RegExp] {
  const plain = name.toLowerCase().replace(/[-_]/g, '').replace('iso88591', 'latin1');
  return (
    codecs.get(plain) ?? fail(`The encoding "${name}" is not supported.`, 'Known: utf-8, utf-16-le, ascii, latin-1.')
  );
}

export function encode(text: string, name: string, errors = 'strict'): HostObject {
  const [encoding, unfit] = codec(name);
  const fitting = replaceEach(text, unfit, (character) => {
    if (errors === 'ignore') return '';
    if (errors === 'replace') return '?';
    if (errors === 'backslashreplace') return codeEscape(character);
    return errors === 'xmlcharrefreplace'
      ? `&#${character.codePointAt(0)};`
      : fail(`"${character}" does not exist in ${name}.`);
  });
  return bytes(Buffer.from(fitting, encoding));
}

export function decode(content: Buffer, name: string, errors = 'strict'): string {
  spendOnText(content.length);
  const [encoding, unfit] = codec(name);
  const text = replaceEach(content.toString(encoding), unfit, () => '\ufffd');
  if (errors === 'replace' || Buffer.from(text, encoding).equals(content)) return text;
  return errors === 'ignore' ? text.replaceAll('\ufffd', '') : fail(`These bytes are not valid ${name}.`);
}
