import { posix } from 'node:path';

/** A text by its words, which no formatter changes. */
export interface Wording {
  words: Set<string>;
  /** Each word with the one before it. */
  pairs: Set<string>;
}

/** Names that many unrelated files bear, so that the folder is part of the name. */
const COMMON_NAME =
  /^(index|__init__|__main__|main|mod|lib|readme|package|\+?page|\+?layout|route|routes|handler|models?|views?|tests?|types|config)$/i;

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

export function wordingOf(text: string): Wording {
  const words = wordsOf(text);
  return { words: new Set(words), pairs: new Set(words.map((word, index) => `${words[index - 1]} ${word}`)) };
}

function shared(a: Set<string>, b: Set<string>): number {
  let count = 0;
  for (const item of a) if (b.has(item)) count++;
  return count;
}

/** From 0 to 1. */
export function resemblance({ pairs: a }: Wording, { pairs: b }: Wording): number {
  return (2 * (a.size < b.size ? shared(a, b) : shared(b, a))) / (a.size + b.size || 1);
}

/** Whether less than half of a text is left in what has become of it. */
export function isRewritten(before: string, after: string): boolean {
  const { pairs } = wordingOf(before);
  return shared(pairs, wordingOf(after).pairs) * 2 < (pairs.size || 1);
}

export function haveOneName(a: string, b: string): boolean {
  const [first, second] = [posix.parse(a), posix.parse(b)];
  if (first.name !== second.name) return false;
  const folders = [first, second].map(({ dir }) => posix.basename(dir));
  return !COMMON_NAME.test(first.name) || folders[0] === folders[1] || folders.includes('');
}

export type Certainty = 'sure' | 'likely';

/**
 * Whether a file that resembles a lost one is that file. What the lost file shares with `others` is boilerplate, and
 * shows nothing. A file that no longer speaks of what the old one was named after is about something else.
 */
export function certaintyOf(
  lost: Wording & { path: string },
  found: Wording & { path: string },
  others: Wording[],
): Certainty | undefined {
  const inNewPath = new Set(wordsOf(found.path));
  const subject = wordsOf(lost.path).filter((word) => !inNewPath.has(word) && lost.words.has(word));
  const changedSubject = subject.some((word) => ![...found.words].some((other) => other.includes(word)));
  const words = [...lost.words].filter((word) => !subject.some((each) => word.includes(each)));
  const rare = words.filter((word) => !others.some((other) => other.words.has(word)));
  const telling = new Set(rare.length >= 3 ? rare : words);
  const kept = telling.size === 0 ? 1 : shared(telling, found.words) / telling.size;

  const isNear = kept >= (haveOneName(lost.path, found.path) ? 0.5 : 0.9);
  if (isNear && !changedSubject) return 'sure';
  return isNear || (kept >= 0.6 && !changedSubject) ? 'likely' : undefined;
}
