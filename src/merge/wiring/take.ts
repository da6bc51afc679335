import { isMark, lineStart } from '../tokens/token.js';
import { importsOf } from './imports.js';
import type { Span } from './pieces.js';
import { codeFrom, continues, extentOf, hasBrackets, lineEnd, type Source, startOf } from './source.js';

export interface Taking {
  /** The comment beside the span goes too, if it is this one. */
  comment?: string;
  /** How many of the blank lines around the span stay, given how many there are. */
  blanks?(above: number, below: number): number;
}

/** The text without a span and its separator. */
export function without(source: Source, { from, to }: Span, { comment, blanks }: Taking = {}): string {
  const { text, tokens } = source;
  let [start, end] = extentOf(source, from, to);
  const isLink = continues(source, from);
  const separator = hasBrackets(source) && !isLink ? (/^[ \t]*[,;]/.exec(text.slice(end))?.[0] ?? '') : '';
  end += separator.length;
  const note = tokens[isMark(tokens[to], ',;') ? to + 1 : to];
  if (note && note.key === comment && note.start < lineEnd(text, end)) end = note.end;

  // The last element takes along the comma before it, unless that makes a tuple.
  const previous = codeFrom(source, from - 1, -1);
  const holder = source.parent[from] as number;
  const commas = tokens.filter((token, at) => source.parent[at] === holder && isMark(token, ','));
  const isSecond = isMark(tokens[holder], '(') && commas.length === 1;
  const makesTuple = source.profile.language?.tuples && isSecond;
  const comma = !separator && !makesTuple && isMark(tokens[previous], ',') ? startOf(source, previous) : undefined;
  const [lead, rest] = [text.slice(lineStart(text, start), start), text.slice(end, lineEnd(text, end))];
  let between = '';
  if (/^[\s;|]*$/.test(lead) && !rest.trim()) {
    [start, end] = [start - lead.length, end + rest.length];
    const above = /(?<=^|\n)(?:[ \t]*\n)*$/.exec(text.slice(0, start))?.[0] ?? '';
    const below = /^(?:[ \t]*\n)*/.exec(text.slice(end))?.[0] ?? '';
    const count = (lines: string) => lines.split('\n').length - 1;
    const staying = blanks?.(count(above), count(below)) ?? Math.max(count(above), count(below));
    between = (above + below)
      .split(/(?<=\n)/)
      .slice(0, staying)
      .join('');
    [start, end] = [start - above.length, end + below.length];
  } else if (separator && !/^\s*([)\]}]|$)/.test(rest)) end += rest.length - rest.trimStart().length;
  else if (!lead.trim() && !isLink) end += rest.length - rest.trimStart().length;
  else start = text.slice(0, start).trimEnd().length;
  const head = comma === undefined ? text.slice(0, start) : text.slice(0, comma) + text.slice(comma + 1, start);
  const tail = text.slice(end);
  return head + between + (head.endsWith('{') ? tail.replace(/^ +(?=\})/, '') : tail);
}

/** The text without one imported name, and without its import if that has no other. */
export function withoutBinding(source: Source, id: string, taking?: Taking): string {
  const statement = importsOf(source).find(({ bindings }) => bindings.some((each) => each.id === id));
  const binding = statement?.bindings.find((each) => each.id === id);
  if (!statement || !binding) return source.text;
  if (statement.bindings.length === 1) return without(source, statement, taking);
  const opener = source.parent[binding.from] as number;
  const isAlone = opener !== -1 && statement.bindings.filter(({ listed }) => listed).length === 1;
  return without(source, isAlone ? { from: opener, to: (source.partner[opener] as number) + 1 } : binding);
}
