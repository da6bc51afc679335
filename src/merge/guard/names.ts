import { importRuns } from '../tokens/imports.js';
import type { Source } from '../tokens/source.js';
import { isMark } from '../tokens/token.js';

export interface Names {
  /** What a file imports, or defines at its top level. */
  bound: Set<string>;
  /** Each other name that it uses, with the offset of its first use. */
  free: Map<string, number>;
}

const DEFINES = /^(?:def|class|function|const|let|var|enum|interface|type)$/;

/** The names of a script or of Python. No scope is followed: a local name counts as free. */
export function namesOf(path: string, source: Source): Names {
  const names: Names = { bound: new Set(), free: new Map() };
  const { text, tokens } = source;
  const imports = importRuns(path, source).flat();
  const skipped = new Map(imports.map(({ first, next }) => [first, next]));
  for (const name of imports.flatMap(({ bindings }) => bindings)) names.bound.add(name);

  const atTop =
    /(?<=^(?:(?:export|default|declare|abstract|async|def|class|function|const|let|var|enum|interface|type) )*)/my;
  for (let index = 0; index < tokens.length; index = skipped.get(index) ?? index + 1) {
    const [before, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
    if (token?.kind !== 'word' || isMark(before, '.') || before?.key === '?.' || skipped.has(index)) continue;
    const name = token.key.replace(/^<(?=[A-Z])/, '');
    atTop.lastIndex = token.start;
    const defines = DEFINES.test(before?.key ?? '') || (before?.kind === 'break' && isMark(next, '=:'));
    const isLabel = isMark(next, '=') || (isMark(next, ':') && isMark(before, '{,('));
    if (defines && atTop.test(text)) names.bound.add(name);
    else if (!defines && !isLabel && !names.free.has(name)) names.free.set(name, token.start);
  }
  for (const name of names.bound) names.free.delete(name);
  return names;
}
