import { branchesOf, isSureToBeQuick, withinTime } from '../../time-limit.js';

/** A pattern must match the whole answer. */
export function patternOf(pattern: string): RegExp {
  const flags = /\\[pP]\{/.test(pattern) ? 'u' : '';
  return new RegExp(`^(?:${new RegExp(pattern, flags).source})$`, flags);
}

// An answer is checked again at every key, and must not cost the whole limit each time.
const verdicts = new Map<string, boolean | 'too slow'>();

function verdictOf(pattern: string, answer: string): boolean | 'too slow' {
  const test = () => patternOf(pattern).test(answer);
  if (isSureToBeQuick(branchesOf(pattern), answer)) return test();
  const key = JSON.stringify([pattern, answer]);
  const verdict = verdicts.get(key) ?? withinTime<boolean | 'too slow'>(test, () => 'too slow');
  if (verdicts.size >= 1000) verdicts.clear();
  verdicts.set(key, verdict);
  return verdict;
}

export function fitsPattern(pattern: string, answer: string): boolean {
  return verdictOf(pattern, answer) === true;
}

export function isTooSlow(pattern: string, answer: string): boolean {
  return verdictOf(pattern, answer) === 'too slow';
}
