import ignore from 'ignore';
import { limitedGlobs } from '../time-limit.js';

/**
 * Matches paths against lines in gitignore's syntax. As in Copier, and unlike in git, the last line that matches wins
 * even where an earlier one has matched a folder above the path. A folder's path ends in a slash.
 */
export function patternMatcher(texts: readonly string[]): (path: string) => boolean {
  const runs: { negated: boolean; lines: ReturnType<typeof ignore> }[] = [];
  const globs = texts.flatMap((text) => text.normalize().split(/\r\n?|\n/));
  for (const line of globs) {
    const negated = line.startsWith('!');
    if (runs[0]?.negated !== negated) {
      runs.unshift({ negated, lines: ignore({ ignorecase: false, allowRelativePaths: true }) });
    }
    runs[0]?.lines.add(negated ? line.slice(1).replace(/^[!#]/, '\\$&') : line);
  }
  if (runs.length === 0) return () => false;
  const known = new Map<string, boolean>();
  const matches = (path: string) => runs.find(({ lines }) => lines.ignores(path.normalize()))?.negated === false;
  const limited = limitedGlobs(globs, () => undefined, matches);
  return (path) => known.get(path) ?? known.set(path, limited(path)).get(path) === true;
}
