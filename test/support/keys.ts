import { textWidth } from '../../src/wizard/kit/width.js';

const SEQUENCES = {
  enter: '\r',
  esc: '\u001B',
  tab: '\t',
  'shift+tab': '\u001B[Z',
  space: ' ',
  backspace: '\u007F',
  delete: '\u001B[3~',
  up: '\u001B[A',
  down: '\u001B[B',
  right: '\u001B[C',
  left: '\u001B[D',
  home: '\u001B[H',
  end: '\u001B[F',
  pageup: '\u001B[5~',
  pagedown: '\u001B[6~',
  f1: '\u001BOP',
};

/** What a terminal sends for a key: `enter`, `ctrl+c`, or a character. */
export function sequenceOf(key) {
  if (/^ctrl\+[a-z]$/.test(key)) return String.fromCharCode(key.charCodeAt(5) - 0x60);
  if (SEQUENCES[key] === undefined && [...key].length > 1) throw new Error(`No key is named ${key}.`);
  return SEQUENCES[key] ?? key;
}

export const pasted = (text) => `\u001B[200~${text}\u001B[201~`;

/** A press and release of a button (64 and 65 are the wheel) on the first cell of a text on the screen. */
export function mouseOn(screen, text, button = 0) {
  const rows = screen.split('\n');
  const row = rows.findIndex((each) => each.includes(text));
  if (row < 0) throw new Error(`The screen does not show ${text}:\n${screen}`);
  const report = `\u001B[<${button};${textWidth(rows[row].split(text)[0]) + 1};${row + 1}`;
  return button < 64 ? `${report}M${report}m` : `${report}M`;
}

export const shows = (screen, wanted) =>
  typeof wanted === 'function'
    ? wanted(screen)
    : typeof wanted === 'string'
      ? screen.includes(wanted)
      : wanted.test(screen);
