import { findHunks } from './hunks.js';
import type { Settle } from './merge-lines.js';
import { profileOf } from './tokens/profiles.js';

/** Lines are compared each with each, so a longer clash is left alone. */
const MOST_LINES = 300;
/** A shorter phrase may stand in a text by chance. */
const FEWEST_WORDS = 5;

/** Settles a clash in which one side has made the other's whole change, and more. That side's text stays. */
export function settleContained(path: string): Settle {
  const { name, language } = profileOf(path);
  const isProse = name === 'markdown' || name === 'prose';
  const comment = name === 'python' || name === 'shell' ? /^\s*(?:#(?!!)|$)/ : language && /^\s*(?:\/\/|$)/;

  return ({ base, mine, template }) => {
    if (base.length === 0 || base.length + mine.length + template.length > MOST_LINES) return undefined;
    const contains = (more: string[], less: string[]) =>
      hasReplacement(base, more, less) || (isProse && hasInsertions(base, more, less));
    const isNewComment =
      template.length === 0 &&
      [...base, ...mine].every((line) => comment?.test(line)) &&
      likeness(base.join(''), mine.join('')) === 0;
    if (isNewComment || contains(mine, template)) return mine.join('');
    return contains(template, mine) ? template.join('') : undefined;
  };
}

/** Whether `more` is `less` with new lines around it. One that may be a line of the base, edited or not, is not new. */
function hasReplacement(base: string[], more: string[], less: string[]): boolean {
  const start = more.findIndex((_, at) => less.every((line, index) => more[at + index] === line));
  if (start === -1 || less.length < base.length) return false;
  const extra = more.toSpliced(start, less.length);
  // Blank lines are layout, which is the owner's.
  if (!extra.join('').trim()) return false;
  const nearest = (old: string, lines: string[]) => Math.max(0, ...lines.map((line) => likeness(old, line)));
  return base.every((old) => !old.trim() || nearest(old, less) > nearest(old, extra));
}

/** Whether `less` only added passages, and `more` has each of them, however it is wrapped. */
function hasInsertions(base: string[], more: string[], less: string[]): boolean {
  const flowed = (lines: string[]) => ` ${lines.join('').trim().replace(/\s+/g, ' ')} `;
  const [before, after] = [flowed(base), flowed(more)];
  return findHunks(base, less).every(({ oldStart, oldEnd, newStart, newEnd }) => {
    const added = flowed(less.slice(newStart, newEnd));
    return (
      oldStart === oldEnd && wordsOf(added).size >= FEWEST_WORDS && after.includes(added) && !before.includes(added)
    );
  });
}

function wordsOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
}

/** The share of their words that two texts have in common. */
function likeness(a: string, b: string): number {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  const shared = [...left].filter((word) => right.has(word)).length;
  return shared && shared / (left.size + right.size - shared);
}
