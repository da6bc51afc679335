import { findHunks } from '../../merge/hunks.js';

/** A version, a dotted name and `kebab-case` are one word each, so that no two edits meet inside one. */
const WORD = String.raw`[\p{L}\p{M}\p{N}_]+(?:[.-][\p{L}\p{M}\p{N}_]+)*`;
const WORDS = new RegExp(WORD, 'gu');
const PIECES = new RegExp(String.raw`${WORD}|[ \t]+|.`, 'gsu');

function wordsOf(text: string): string[] {
  return text.match(WORDS) ?? [];
}

/** Words, spaces and signs. Together they spell the text. */
export function piecesOf(text: string): string[] {
  return text.match(PIECES) ?? [];
}

export interface Edit {
  added: number;
  removed: number;
  kept: number;
  /** The share of the longer text's words that both have, from 0 to 1. */
  likeness: number;
}

/** How far `after` is from `before`, in words. */
export function editOf(before: string, after: string): Edit {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  const removed = findHunks(old, now).reduce((sum, { oldStart, oldEnd }) => sum + oldEnd - oldStart, 0);
  const kept = old.length - removed;
  const longer = Math.max(old.length, now.length);
  return { added: now.length - kept, removed, kept, likeness: longer === 0 ? 1 : kept / longer };
}

/** `one word`, `12 words`, or `only signs and spaces`. */
export function sizeOf({ added, removed }: Edit): string {
  const count = Math.max(added, removed);
  return ['only signs and spaces', 'one word'][count] ?? `${count} words`;
}

/** Whether `whole` has all of `part` in its order, perhaps with more between. */
export function includesInOrder(whole: readonly string[], part: readonly string[]): boolean {
  let found = 0;
  for (const item of whole) if (item === part[found]) found++;
  return found === part.length;
}
