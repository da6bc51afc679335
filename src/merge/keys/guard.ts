import { formatOf } from '../formats/format-of.js';
import type { Sides } from '../regions.js';
import { dataFault } from './check-data.js';
import { declaredTwice, isOnlyNarrowed } from './declarations.js';
import { type ReadSides, readSides } from './read-sides.js';

/**
 * Why `result` is not the merge of the sides of a file with keys. It is the merge if it parses, holds the merged data
 * with nothing doubled, and keeps each side's order where order decides. A value that both changed may be either's.
 * Any other file has no problem, and nor has one with a side that does not parse. All lines end with `\n`.
 */
export function keyedProblem(path: string, texts: Sides<string>, result: string): string | undefined {
  const format = formatOf(path, texts.mine);
  const sides = format && readSides(format, texts, result);
  return sides && resultProblem(sides);
}

export function resultProblem({ format, roots, result, faultOf }: ReadSides): string | undefined {
  const fault = result && faultOf(result);
  if (fault || !roots || !result?.root) return fault;
  const { root } = result;
  const twice = declaredTwice(roots, root, format).find((name) => !isOnlyNarrowed(root, name, format));
  return twice
    ? `${twice.split('\0').findLast(Boolean)} is declared twice.`
    : dataFault(roots, root, { format, keys: [] });
}
