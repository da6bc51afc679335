import { splitLines } from '../diff.js';
import { isMark } from '../tokens/token.js';
import { bindingsOf, counterpartOf, importsOf } from './imports.js';
import type { Span } from './pieces.js';
import {
  codeFrom,
  continues,
  extentOf,
  hasBrackets,
  isBoundary,
  isComment,
  type Source,
  sourceOf,
  startOf,
  tokenAt,
} from './source.js';
import { restyled } from './style.js';
import { without, withoutBinding } from './take.js';

/** Every place at which a text has the tokens of a fragment, a separator at its end aside. */
export function spansOf(source: Source, fragment: string): Span[] {
  const { tokens } = sourceOf(source.path, fragment);
  const keys = (isMark(tokens.at(-1), ',;') ? tokens.slice(0, -1) : tokens).map(({ key }) => key);
  if (keys.length === 0) return [];
  return source.tokens.flatMap((_, from) =>
    keys.every((key, index) => source.tokens[from + index]?.key === key) ? { from, to: from + keys.length } : [],
  );
}

/** The places at which the text of an edit stands as whole statements or elements, and not as a name in an import. */
export function fragmentSpans(source: Source, fragment: string): Span[] {
  const imports = importsOf(source);
  return spansOf(source, fragment).filter(({ from, to }) => {
    const isLink = continues(source, from);
    const isInImport = imports.some((each) => each.from < from && from < each.to);
    const isElement = isMark(source.tokens[source.parent[from] as number], '([');
    const ends = isBoundary(source, to) || (isLink && continues(source, to));
    return (isLink || isBoundary(source, from)) && ends && !isInImport && !(isElement && /;\s*$/.test(fragment));
  });
}

/** The names that a fragment imports, if it does nothing else. */
export function importedBy(path: string, fragment: string) {
  const own = sourceOf(path, fragment);
  const imports = importsOf(own);
  const isImported = (index: number) => imports.some(({ from, to }) => from <= index && index < to);
  return own.tokens.every((_, index) => isImported(index)) ? bindingsOf(own) : [];
}

/** The text without one of more than `copies` fragments, which `choose` picks by its line; `undefined` if there is none. */
export function withoutFragment(
  source: Source,
  fragment: string,
  copies: number,
  choose: (lines: number[]) => number,
): string | undefined {
  const names = importedBy(source.path, fragment).flatMap(({ id }) => counterpartOf(source, id) ?? []);
  if (names.length > 0 && copies === 0) {
    return names.reduce((text, { id }) => withoutBinding(sourceOf(source.path, text), id), source.text);
  }
  const spans = fragmentSpans(source, fragment);
  if (spans.length <= copies) return undefined;
  const lines = spans.map(({ from }) => source.text.slice(0, startOf(source, from)).split('\n').length - 1);
  return without(source, spans[lines.indexOf(choose(lines))] as Span);
}

/** How a text has written `fragment`, and `other` in that manner. Both are without what a formatter drops at their ends. */
export function asWritten(
  source: Source,
  fragment: string,
  other: string,
): { found: string; other: string } | undefined {
  const spans = hasBrackets(source) ? spansOf(source, fragment) : [];
  const [found, ...others] = new Set(spans.map(({ from, to }) => source.text.slice(...extentOf(source, from, to))));
  const ending = /[,;]?\s*$/.exec(fragment)?.[0].trim() ?? '';
  if (found === undefined || others.length > 0 || !other.trimEnd().endsWith(ending)) return undefined;
  return { found, other: restyled(other.trim().slice(0, other.trim().length - ending.length), source) };
}

export function endsWithComma(path: string, fragment: string): boolean {
  const own = sourceOf(path, fragment);
  const last = own.tokens[codeFrom(own, own.tokens.length - 1, -1)];
  return hasBrackets(own) && last !== undefined && (isMark(last, ',') || /^\)*,/.test(fragment.slice(last.end)));
}

/** The lines with the comma that an element of a list needs above it, if it goes in at line `at`. */
export function withCommaFor(path: string, lines: string[], at: number, fragment: string): string[] {
  if (!endsWithComma(path, fragment)) return lines;
  const source = sourceOf(path, lines.join(''));
  const { text, tokens } = source;
  const offset = lines.slice(0, at).join('').length;
  const next = tokenAt(source, offset);
  const previous = tokens[codeFrom(source, next - 1, -1)];
  const isInList = source.parent[next] !== -1 || isMark(tokens[next], ')]}') || isComment(source, next);
  if (!previous || !isInList || isMark(previous, ',;([{') || /^[\s)]*[,;]/.test(text.slice(previous.end, offset))) {
    return lines;
  }
  return splitLines(`${text.slice(0, previous.end)},${text.slice(previous.end)}`);
}
