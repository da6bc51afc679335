import { str } from '../print.js';
import { define } from '../signature.js';
import type { Extension } from '../types.js';

/** A number that follows a letter is a word of its own. */
function withNumbersApart(text: string): string {
  return text.replace(/([a-z])(\d+)([a-z]?)/gi, '$1 $2 $3').replace(/^ +| +$/g, '');
}

function camel(text: string, starts: RegExp): string {
  return withNumbersApart(text)
    .replace(starts, (letter) => letter.toUpperCase())
    .replace(/[^a-z\d]/gi, '');
}

/** A word ends where the case changes, but never after the very first letter. */
function delimited(text: string, delimiter: string): string {
  const letters = [...withNumbersApart(text)];
  return letters.reduce((result, letter, index) => {
    if (/[ _-]/.test(letter)) return result + delimiter;
    const pair = index > 0 && result.at(-1) !== delimiter ? letter + (letters[index + 1] ?? '') : '';
    if (/[A-Z][a-z]/.test(pair)) return result + delimiter + letter;
    return result + letter + (/[a-z][A-Z]/.test(pair) ? delimiter : '');
  }, '');
}

const joined = (change: 'toLowerCase' | 'toUpperCase', fixed?: string) =>
  define(fixed ? 'string' : 'string delimiter', (text, given) => delimited(str(text), fixed ?? str(given))[change]());

/** `jinja2_strcase.StrcaseExtension` */
export const strcaseExtension: Extension = {
  filters: {
    to_camel: define('string', (text) => camel(str(text), /(?<=^|[ _-])[a-z]/g)),
    to_lower_camel: define('string', (text) =>
      camel(
        str(text).replace(/^[A-Z]/, (letter) => letter.toLowerCase()),
        /(?<=[ _-])[a-z]/g,
      ),
    ),
    to_snake: joined('toLowerCase', '_'),
    to_kebab: joined('toLowerCase', '-'),
    to_delimited: joined('toLowerCase'),
    to_screaming_snake: joined('toUpperCase', '_'),
    to_screaming_kebab: joined('toUpperCase', '-'),
    to_screaming_delimited: joined('toUpperCase'),
  },
};
