import { harmless } from '../tree/harmless.js';

const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
} as const;

export type Style = keyof typeof CODES;

/** A line is made of plain texts and styled ones. All of it is made harmless when it is printed. */
export type Part = string | [Style, string];

const JSON_VERSION = 1;

export function print(...parts: Part[]): void {
  printLines([parts]);
}

export function printLines(lines: Part[][], stream: NodeJS.WriteStream = process.stdout): void {
  const { NO_COLOR, TERM } = process.env;
  const coloured = stream.isTTY && !NO_COLOR && TERM !== 'dumb';
  const paint = (part: Part) => {
    if (typeof part === 'string') return harmless(part);
    const [on, off] = CODES[part[0]];
    return coloured ? `\x1b[${on}m${harmless(part[1])}\x1b[${off}m` : harmless(part[1]);
  };
  stream.write(lines.map((parts) => `${parts.map(paint).join('')}\n`).join(''));
}

/** Writes to standard error, so that standard output holds only the result. */
export function warn(text: string, kind: 'warning' | 'error' | '' = 'warning'): void {
  printLines([kind ? [[kind === 'error' ? 'red' : 'yellow', `${kind}: `], text] : [text]], process.stderr);
}

/** A task's output, without the escape sequences that it may hold. */
export function relay(text: string): void {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the sequences to drop
  process.stderr.write(harmless(text.replace(/\x1b\[[0-?]*[ -/]*[@-~]/g, '').replace(/\r\n?/g, '\n')));
}

export function printJson(document: object): void {
  process.stdout.write(`${JSON.stringify({ version: JSON_VERSION, ...document }, undefined, 2)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
