import { cached } from './cached.js';

// Links can make a folder endlessly deep.
const DEEPEST = 12;

/** Matches as Python's `fnmatch` does: `*` and `?` also stand for `/`, and a backslash is a plain character. */
export function fnmatcher(patterns: readonly string[]): (path: string) => boolean {
  const matchers = patterns.map((pattern) => pattern.match(/\[!?\]?[^\]]*\]|./gsu)?.map(stepOf) ?? []);
  const known = new Map<string, boolean>();
  return (path) =>
    matchers.length > 0 && cached(known, path, () => matchers.some((steps) => matches(steps, [...path])));
}

/** The paths that a pattern matches as in Python's `Path.glob`. `namesIn` lists a folder, and gives nothing for a file. */
export function globPaths(pattern: string, namesIn: (folder: string) => string[]): string[] {
  const within = (folder: string, fits: (name: string) => boolean) =>
    namesIn(folder).flatMap((name) => (fits(name) ? [folder ? `${folder}/${name}` : name] : []));
  const below = (folder: string, depth: number): string[] =>
    depth > DEEPEST ? [] : [folder, ...within(folder, () => true).flatMap((each) => below(each, depth + 1))];
  let found = [''];
  for (const segment of pattern.split('/')) {
    const next = found.flatMap((folder) =>
      segment === '**' ? below(folder, 0) : within(folder, fnmatcher([segment])),
    );
    // Each further `**` would multiply the ways to one folder.
    found = [...new Set(next)];
  }
  return found.filter(Boolean);
}

type Step = '*' | ((character: string) => boolean);

function stepOf(token: string): Step {
  if (token === '*') return token;
  if (token === '?') return () => true;
  if (!/^\[.+\]$/s.test(token)) return (character) => character === token;
  const negated = token[1] === '!';
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return (character) => ranges.some(([, low = '', high = low]) => low <= character && character <= high) !== negated;
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
function matches(steps: readonly Step[], characters: readonly string[]): boolean {
  let [step, at, star, starAt] = [0, 0, -1, 0];
  while (at < characters.length) {
    const current = steps[step];
    if (current === '*') [star, starAt, step] = [step, at, step + 1];
    else if (current?.(characters[at] as string)) [step, at] = [step + 1, at + 1];
    else if (star < 0) return false;
    else [step, at] = [star + 1, ++starAt];
  }
  return steps.slice(step).every((rest) => rest === '*');
}
