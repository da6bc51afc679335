// Steps cannot be counted inside a regular expression, so a template's patterns run against the clock.
import { type Place, TemplateError } from './errors.js';
import { limits } from './limits.js';

let watched: ((work: () => unknown, timeout: number) => unknown) | undefined;

/** Gives what `work` gives, or else what `tooSlow` does. Work that is stopped runs none of its `finally` blocks. */
export function withinTime<T>(work: () => T, tooSlow: () => T, seconds: number = limits.patternSeconds): T {
  if (!watched) {
    const { Script, createContext } = process.getBuiltinModule('node:vm');
    const [script, context] = [new Script('work()'), createContext()];
    watched = (job, timeout) => script.runInContext(Object.assign(context, { work: job }), { timeout });
  }
  try {
    return watched(work, seconds * 1000) as T;
  } catch (error) {
    // The timeout's error belongs to the other context, so it is no instance of this one's Error.
    if ((error as { code?: string } | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return tooSlow();
  }
}

/** At how many places a regular expression or glob may have to go back. A repeated group has no bound. */
export function branchesOf(pattern: string): number {
  return /\)[*+{]|[*+!]\(/.test(pattern) ? Number.POSITIVE_INFINITY : (pattern.match(/\*+|[+?{|,]/g)?.length ?? 0);
}

/** The clock costs a thread for each match, so it is left out where all ways to match can be tried in a moment. */
export function isSureToBeQuick(branches: number, text: string): boolean {
  let ways = 1;
  for (let step = 1; step <= branches && ways < 1e7; step++) ways *= (text.length + branches + step) / step;
  return ways < 1e7;
}

const SLOW_MS = 200;

/** Limits the time that `test` takes for one path, and that all its slow paths take together. */
export function limitedGlobs<T>(
  globs: string[],
  where: () => Place | undefined,
  test: (path: string) => T,
): (path: string) => T {
  const counts = globs.map(branchesOf);
  const branches = counts.reduce((a, b) => Math.max(a, b), 0);
  let spent = 0;
  return (path) => {
    if (isSureToBeQuick(branches, path)) return test(path);
    const tooSlow = () => {
      const glob = JSON.stringify(globs[counts.indexOf(branches)]);
      throw new TemplateError(`The pattern ${glob} takes too long to try on ${JSON.stringify(path)}.`, {
        where: where(),
        hint: 'Use fewer wildcards, and no repeat inside a repeat.',
      });
    };
    if (spent > 2 * limits.patternSeconds * 1000) tooSlow();
    const start = performance.now();
    try {
      return withinTime(() => test(path), tooSlow);
    } finally {
      const taken = performance.now() - start;
      if (taken > SLOW_MS) spent += taken;
    }
  };
}
