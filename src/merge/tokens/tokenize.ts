import { scanLines } from './lines.js';
import { profileOf } from './profiles.js';
import type { Token } from './token.js';

export type { Token };

/** The tokens that count in a file, or in a piece of one. Every text has them, also one that is not valid. */
export function tokenize(path: string, text: string): Token[] {
  // Nobody formats a minified file, and on one endless line an unclosed quote costs quadratic time.
  if (/^.{10000}/m.test(text)) return scanLines(text);
  try {
    return profileOf(path).scan(text);
  } catch (error) {
    // Extreme nesting, or a string of megabytes, exhausts the stack.
    if (error instanceof RangeError) return scanLines(text);
    throw error;
  }
}

/** Whether two texts differ in nothing but layout. */
export function sameTokens(path: string, a: string, b: string): boolean {
  if (a === b) return true;
  const [left, right] = [tokenize(path, a), tokenize(path, b)];
  return left.length === right.length && left.every((token, index) => token.key === right[index]?.key);
}
