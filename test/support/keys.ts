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

export const shows = (screen, wanted) =>
  typeof wanted === 'function'
    ? wanted(screen)
    : typeof wanted === 'string'
      ? screen.includes(wanted)
      : wanted.test(screen);
