import { hash, randomBytes } from 'node:crypto';

/** Enough to know a secret again in any text, and not to tell it. `sum` only spares most of the hashing. */
export interface Mark {
  length: number;
  sum: number;
  salt: string;
  digest: string;
}

const SUMS = 251;

const digestOf = (salt: string, text: string) => hash('sha256', salt + text).slice(0, 24);

export function markOf(value: string): Mark {
  const salt = randomBytes(8).toString('hex');
  let sum = 0;
  for (let at = 0; at < value.length; at++) sum += value.charCodeAt(at);
  return { length: value.length, sum: sum % SUMS, salt, digest: digestOf(salt, value) };
}

/** The secret of this mark, if the text holds it. */
export function markedIn(text: string, { length, sum, salt, digest }: Mark): string | undefined {
  let running = 0;
  for (let end = 1; end <= text.length; end++) {
    running += text.charCodeAt(end - 1) - (end > length ? text.charCodeAt(end - 1 - length) : 0);
    if (end < length || running % SUMS !== sum) continue;
    const piece = text.slice(end - length, end);
    if (digestOf(salt, piece) === digest) return piece;
  }
  return undefined;
}
