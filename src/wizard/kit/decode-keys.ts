export interface Key {
  /** A character as typed (`m`, `M`, `?`), or `space`, `enter`, `esc`, `up`, `pagedown`, `ctrl+e`, `alt+b`, `paste`. */
  name: string;
  /** What it puts into a text field. */
  text?: string;
}

const ESC = '\u001B';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
/** What follows the escape character in a whole sequence, and in one that is cut short. */
const SEQUENCE = /^(?:\[\[?|O)([\d;:<=>?]*)([@-Z^-~$])/;
const UNFINISHED = /^(?:\[\[?[\d;:<=>?]*|O)?$/;

const CONTROLS: Record<string, string> = {
  '\r': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\u007F': 'backspace',
  [ESC]: 'esc',
};
const BY_LETTER: Record<string, string> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  M: 'enter',
  P: 'f1',
  Z: 'shift+tab',
};
const BY_NUMBER: Record<string, string> = {
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  11: 'f1',
};
const MODIFIERS: Record<string, string> = { 2: 'shift+', 3: 'alt+', 5: 'ctrl+', 9: 'alt+' };

/**
 * Cuts terminal input into keys. `rest` is the start of a sequence or paste, to be put before the next chunk.
 * With `last`, no more is coming, so a lone escape character is the Esc key.
 */
export function decodeKeys(input: string, last = false): { keys: Key[]; rest: string } {
  const keys: Key[] = [];
  let at = 0;
  while (at < input.length) {
    const step = input[at] === ESC ? escaped(input, at, last) : single(input, at);
    if (!step) break;
    keys.push(step.key);
    at += step.length;
  }
  return { keys, rest: input.slice(at) };
}

function characterKey(character: string): Key {
  const code = character.charCodeAt(0);
  const control = CONTROLS[character] ?? (code < 0x20 ? `ctrl+${String.fromCharCode(code + 0x60)}` : undefined);
  return control ? { name: control } : { name: character === ' ' ? 'space' : character, text: character };
}

interface Step {
  key: Key;
  length: number;
}

function single(input: string, at: number): Step {
  const character = String.fromCodePoint(input.codePointAt(at) ?? 0);
  return { key: characterKey(character), length: character.length };
}

function escaped(input: string, at: number, last: boolean): Step | undefined {
  if (input.startsWith(PASTE_START, at)) {
    const end = input.indexOf(PASTE_END, at);
    if (end < 0 && !last) return undefined;
    const text = input.slice(at + PASTE_START.length, end < 0 ? undefined : end);
    const length = PASTE_START.length + text.length + PASTE_END.length;
    return { key: { name: 'paste', text: text.replace(/\r\n?/g, '\n') }, length };
  }
  const after = input.slice(at + 1, at + 40);
  const [sequence, parameters = '', final = ''] = SEQUENCE.exec(after) ?? [];
  if (sequence) {
    const [number = '', modifier = ''] = parameters.split(';');
    const name = sequence === '[[A' ? 'f1' : final === '~' ? BY_NUMBER[number] : BY_LETTER[final];
    return { key: { name: name ? (MODIFIERS[modifier] ?? '') + name : 'unknown' }, length: sequence.length + 1 };
  }
  if (!last && UNFINISHED.test(after)) return undefined;
  // Any other character after an escape is a key of its own, pressed so soon that both came in one chunk.
  if (!/^[bdf\r\b\u007F]/.test(after)) return { key: { name: 'esc' }, length: 1 };
  return { key: { name: `alt+${single(after, 0).key.name}` }, length: 2 };
}
