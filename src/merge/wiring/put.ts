import { indentUnit } from '../formats/format.js';
import { gapAt } from '../tokens/source.js';
import { isMark, lineStart } from '../tokens/token.js';
import type { Span } from './pieces.js';
import {
  codeFrom,
  endOf,
  extentOf,
  indentOf,
  isComment,
  lineEnd,
  type Source,
  sourceOf,
  startOf,
  startsLine,
  tokenAt,
} from './source.js';

/** A place beside some tokens. */
export interface Place extends Span {
  side: 'after' | 'before';
  /** What the new lines' indentation has more than that of the span's first line. */
  deeper?: string;
  /** The blank lines to pass on the way from the span, and those to write above and below the new text. */
  blanks?: { passed: number; above: number; below: number };
}

export interface Addition {
  /** Whole lines, without the indentation of their place. */
  text: string;
  /** `element`: commas part it from its neighbours. `link`: it is part of a chain, such as `.use(log)`. */
  role: 'element' | 'link' | 'statement';
}

/**
 * The text with an addition at a place: on lines of its own if its neighbour has them, and with the commas it needs.
 * An element whose place is in no list gives `undefined`.
 */
export function withAddition(source: Source, place: Place, { text: body, role }: Addition): string | undefined {
  const { text, tokens } = source;
  const [start, end] = extentOf(source, place.from, place.to);
  const isAfter = place.side === 'after';
  const separator = isAfter && role !== 'link' ? (/^[ \t]*[,;]/.exec(text.slice(end))?.[0] ?? '') : '';
  const edge = isAfter ? end + separator.length : start;
  const next = codeFrom(source, tokenAt(source, edge), 1);
  const previous = codeFrom(source, tokenAt(source, edge) - 1, -1);
  const isEmpty = isMark(tokens[previous], '([{') && source.partner[previous] === next;
  // Python's `from a import b` has a list without brackets, which cannot go on in the next line.
  const isBare = role === 'element' && /^\s*from [^(]*$/.test(text.slice(lineStart(text, edge), lineEnd(text, edge)));
  const endsLine = !/\S/.test(text.slice(edge, lineEnd(text, edge))) || startOf(source, next) >= lineEnd(text, edge);
  const hasLines = isAfter
    ? endsLine && !isBare && !(role === 'link' && (text[edge] === ';' || !startsLine(source, place.from)))
    : !/[^\s;]/.test(text.slice(lineStart(text, edge), edge));

  let head = text.slice(0, edge);
  let added = body.trimEnd();
  if (role === 'element') {
    const isInList =
      isMark(tokens[previous], ',([{') ||
      source.parent[previous] !== -1 ||
      isBare ||
      /[,)]/.test(gapAt(source, previous + 1));
    if (!isInList) return undefined;
    const isLast = !tokens[next] || isMark(tokens[next], ',)]}') || source.afterBreak.has(next);
    const isFirst = isMark(tokens[previous], '([{') || tokens[previous]?.key === 'import';
    const hasComma = isMark(tokens[previous], ',') || gapAt(source, previous + 1).includes(',');
    if (!isFirst && !hasComma) {
      const at = isAfter && !isComment(source, place.from) ? end : endOf(source, previous);
      head = `${head.slice(0, at)},${head.slice(at)}`;
    }
    if (!isFirst || !isLast) added = withComma(source.path, added, !isLast || hasComma);
  }

  if (role === 'statement' && lacksSemicolon(source, previous, hasLines, added)) {
    head = `${head.slice(0, endOf(source, previous))};${head.slice(endOf(source, previous))}`;
  }

  const indent = indentOf(source, place.from) + (place.deeper ?? '');
  const indented = (margin: string) => withMargin(source.path, added, margin);
  const tail = text.slice(edge);
  if (hasLines) return withLines(head + tail, head.length, place, `${indented(indent)}\n`);
  if (isEmpty) {
    const outer = indentOf(source, previous);
    return `${head.trimEnd()}\n${indented(outer + indentUnit(text, '  '))}\n${outer}${tail.trimStart()}`;
  }
  const own = sourceOf(source.path, added);
  const inline = indented(indent).trimStart() + (isComment(own, own.tokens.length - 1) ? `\n${indent}` : '');
  if (role === 'link') {
    const space = startsLine(source, place.from) && isAfter ? `\n${indent}` : inline[0] === '.' ? '' : ' ';
    return isAfter ? head + space + inline + tail : head + inline + space + tail;
  }
  if (isMark(tokens[previous], '([')) return `${head}${inline} ${tail.trimStart()}`;
  const trailing = /[ \t]*$/.exec(head)?.[0] ?? '';
  return `${head.trimEnd()} ${inline}${isAfter ? '' : trailing}${tail}`;
}

/** The last declaration in braces may go without one, until another follows it. */
function lacksSemicolon(source: Source, last: number, hasLines: boolean, added: string): boolean {
  const { tokens, parent, profile } = source;
  const isEnded = isMark(tokens[last], ';,:{}') || gapAt(source, last + 1).includes(';');
  if (isEnded || !isMark(tokens[parent[last] as number], '{') || /^\s*[<{/]/.test(added)) return false;
  return profile.name === 'css' || (profile.name === 'script' && !hasLines);
}

function withLines(text: string, edge: number, { side, blanks }: Place, lines: string): string {
  const { passed = 0, above = 0, below = 0 } = blanks ?? {};
  let at = side === 'after' ? lineEnd(text, edge) : lineStart(text, edge);
  for (let count = 0; count < passed; count++) {
    const further = side === 'after' ? lineEnd(text, at) : lineStart(text, Math.max(0, at - 1));
    if (!text.slice(Math.min(at, further), Math.max(at, further)).trim()) at = further;
  }
  return text.slice(0, at) + '\n'.repeat(at === 0 ? 0 : above) + lines + '\n'.repeat(below) + text.slice(at);
}

/** The text with or without a comma after its last token, which a comment may follow. */
function withComma(path: string, text: string, wanted: boolean): string {
  const source = sourceOf(path, text);
  const last = codeFrom(source, source.tokens.length - 1, -1);
  const end = isMark(source.tokens[last], ',') ? startOf(source, last) : endOf(source, last);
  return text.slice(0, end) + text.slice(end).replace(/^(\)*),?/, wanted ? '$1,' : '$1');
}

/** Indents each line, but for those within a string. */
export function withMargin(path: string, text: string, margin: string, remove = ''): string {
  const inner = new Set(
    sourceOf(path, text).tokens.flatMap(({ kind, start }) => (kind === 'verbatim' ? start + 1 : [])),
  );
  return text.replace(/^(?=.*\S)[ \t]*/gm, (indent, offset: number) =>
    inner.has(offset) ? indent : margin + (indent.startsWith(remove) ? indent.slice(remove.length) : indent),
  );
}
