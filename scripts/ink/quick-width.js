import { textWidth } from '../../src/wizard/kit/width.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a style starts with the escape character
const STYLE = /\u001B\[[\d;]*m/g;

/** Stands in for string-width inside Ink, which measures every line of every frame. */
export default function quickWidth(text) {
  return textWidth(text.replace(STYLE, ''));
}
