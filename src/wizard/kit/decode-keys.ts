import { type Mouse, mouseReport } from './decode-mouse.js';

export interface Key {
  /** A character as typed (`m`, `M`, `?`), or `space`, `enter`, `esc`, `up`, `pagedown`, `ctrl+e`, `alt+b`, `paste`. */
  name: string;
  /** What it puts into a text field. */
  text?: string;
  /** Alt with a key arrives as Esc and that key do when they are pressed in haste. This is that key. */
  afterEsc?: Key;
  mouse?: Mouse;
}

const ESC = '\u001B';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
/** What follows the escape character in a whole sequence, and in one that is cut short. */
const SEQUENCE = /^(?:\[\[?|O)([\d;:<=>?]*)([@-Z^-~$])/;
const UNFINISHED = /^(?:\[\[?[\d;:<=>?]*|O|\[M.{0,2})?$/s;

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
  P: 'f1',
  Z: 'shift+tab',
};
/** The keypad's Enter ends in `M`, as do mouse reports of forms that are not read here. */
const WHOLE: Record<string, string> = { '[[A': 'f1', OM: 'enter' };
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
/** By a bit of the modifier's number less one. macOS terminals report Option as Alt or as Meta. */
const MODIFIERS = [
  [4, 'ctrl+'],
  [2 | 8, 'alt+'],
  [1, 'shift+'],
] as const;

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
    if (step.key) keys.push(step.key);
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
  key?: Key;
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
  const report = mouseReport(after);
  if (report) return { key: report.mouse && { name: 'mouse', mouse: report.mouse }, length: report.length + 1 };
  if (!last && UNFINISHED.test(after)) return undefined;
  const [sequence, parameters = '', final = ''] = SEQUENCE.exec(after) ?? [];
  if (sequence) {
    const name = WHOLE[sequence];
    return { key: name ? { name } : sequenceKey(parameters, final), length: sequence.length + 1 };
  }
  return withAlt(input, at + 1, last);
}

function sequenceKey(parameters: string, final: string): Key {
  const [number = 0, modifier = 0, other = 0] = parameters.split(';').map((part) => Number.parseInt(part, 10) || 0);
  const [, prefix = ''] = MODIFIERS.find(([bits]) => Math.max(0, modifier - 1) & bits) ?? [];
  // iTerm2 and tmux can be set to send any modified key as its character's number.
  const code = final === 'u' ? number : final === '~' && number === 27 ? other : 0;
  const key = code > 0 && code < 0x80 ? characterKey(String.fromCharCode(code)) : undefined;
  const name = key?.name ?? (final === '~' ? BY_NUMBER[number] : BY_LETTER[final]);
  if (key?.text && (prefix === '' || prefix === 'shift+')) return key;
  return { name: name ? prefix + name : 'unknown' };
}

/** An escape character before a key, which may itself be a sequence: macOS terminals send Option-← so. */
function withAlt(input: string, at: number, last: boolean): Step | undefined {
  const esc = { key: { name: 'esc' }, length: 1 };
  if (at === input.length || input.startsWith(ESC + ESC, at)) return esc;
  const next = input[at] === ESC ? escaped(input, at, last) : single(input, at);
  if (!next) return undefined;
  const { key, length } = next;
  if (!key || /^(esc|tab|paste|mouse|unknown|.+\+.+)$/.test(key.name)) return esc;
  return { key: { name: `alt+${key.name}`, afterEsc: key }, length: length + 1 };
}
