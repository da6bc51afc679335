import { Cancelled } from '../../errors.js';
import { harmless } from '../../tree/harmless.js';
import { decodeKeys } from '../kit/decode-keys.js';
import { editField, fieldWith } from '../kit/field.js';

/** Typed and not yet asked for. */
let ahead = '';

/** Prints lines. Their text may be anyone's: it is made harmless on the way. */
export function say(...lines: (string | false | undefined)[]): void {
  for (const line of lines) if (typeof line === 'string') process.stdout.write(`${harmless(line)}\n`);
}

/**
 * Asks for one line. The terminal's own line editing does the work, since Node's `readline` moves the cursor.
 * Throws `Cancelled` on Ctrl-C and at the end of input.
 */
export async function ask(prompt: string, { hidden = false } = {}): Promise<string> {
  const { stdin, stdout } = process;
  // Echo goes off before the prompt shows, so that a quick paste is hidden too.
  const raw = hidden && stdin.isTTY;
  if (raw) stdin.setRawMode(true);
  try {
    const line = nextLine();
    stdout.write(`${harmless(prompt)} `);
    return edited(await line);
  } catch (error) {
    if (!raw) stdout.write('\n');
    throw error;
  } finally {
    if (raw) stdin.setRawMode(false);
    if (raw) stdout.write('\n');
    // Node stops reading a moment after a pause, and until then would take an editor's keys.
    await new Promise(setImmediate);
  }
}

function nextLine(): Promise<string> {
  const { stdin } = process;
  return new Promise((resolve, reject) => {
    const stop = () => {
      stdin.off('data', take).off('end', cancel).off('error', cancel).pause();
      process.off('SIGINT', cancel);
    };
    function cancel() {
      stop();
      reject(new Cancelled());
    }
    function take(chunk: string) {
      ahead += chunk;
      // biome-ignore lint/suspicious/noControlCharactersInRegex: without echo, Ctrl-C and Ctrl-D arrive as characters
      const end = /\r\n?|[\n\u0003\u0004]/.exec(ahead);
      if (!end) return stdin.readableEnded ? cancel() : undefined;
      const line = ahead.slice(0, end.index);
      ahead = ahead.slice(end.index + end[0].length);
      if (end[0].trim() !== '') return cancel();
      stop();
      resolve(line);
    }
    process.on('SIGINT', cancel);
    stdin.setEncoding('utf8').on('data', take).on('end', cancel).on('error', cancel).resume();
    take('');
  });
}

/** Applies the keys that the terminal leaves to the program: arrows and Alt, and while echo is off Backspace too. */
function edited(line: string): string {
  if (!/[^\P{Cc}\t]/u.test(line)) return line;
  const keys = decodeKeys(line, true).keys.map((key) => (key.name === 'tab' ? { ...key, text: '\t' } : key));
  return keys.reduce((field, key) => editField(field, key), fieldWith('')).text;
}

/** Asks until the reply is one of the words, or the start of one. An empty reply gives `fallback`, if there is one. */
export async function askWord<T extends string>(question: string, words: readonly T[], fallback?: T): Promise<T> {
  const list = `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
  for (;;) {
    const reply = (await ask(`${question} ${list}${fallback ? ` [${fallback}]` : ''}:`)).trim().toLowerCase();
    const word = reply === '' ? fallback : words.find((each) => each.startsWith(reply === BACK ? 'back' : reply));
    if (word) return word;
    say('Type one of these words, or its first letter.');
  }
}

/** The reply that goes back one question. */
export const BACK = '<';
