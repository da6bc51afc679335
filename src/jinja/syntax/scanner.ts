import { fail } from '../budget.js';
import { skipSpace, trimEnd } from '../python/characters.js';
import type { Syntax } from '../types.js';

export type Opening = 'print' | 'block' | 'line';
type Marker = Opening | 'comment' | 'lineComment';

/** The patterns for one set of delimiters. */
export interface Markers {
  syntax: Syntax;
  any: RegExp;
  /** Longest first, since one delimiter may begin with another. */
  delimiters: [Marker, string][];
  raw: RegExp;
  endRaw: RegExp;
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export function markersFor(syntax: Syntax): Markers {
  const all: [Marker, string | undefined][] = [
    ['print', syntax.variableStart],
    ['line', syntax.lineStatementPrefix],
    ['lineComment', syntax.lineCommentPrefix],
    ['comment', syntax.commentStart],
    ['block', syntax.blockStart],
  ];
  const delimiters = all.filter((entry): entry is [Marker, string] => Boolean(entry[1]));
  delimiters.sort((a, b) => b[1].length - a[1].length);
  const lead = { line: '(?<![^\\n])[ \\t\\v]*', lineComment: '(?<![^\\S\\n])[^\\S\\n]*' } as Record<Marker, string>;
  const any = delimiters.map(([marker, text]) => `(${lead[marker] ?? ''}${escapeRegExp(text)})`).join('|');
  const [start, end] = [escapeRegExp(syntax.blockStart), escapeRegExp(syntax.blockEnd)];
  return {
    syntax,
    delimiters,
    any: new RegExp(any, 'g'),
    raw: new RegExp(`${start}[-+]?\\s*raw\\s*(-?)${end}`, 'y'),
    endRaw: new RegExp(`${start}([-+]?)\\s*endraw\\s*([-+]?)${end}`, 'g'),
  };
}

/** Walks through the text between tags, and applies the rules on whitespace, comments and `raw`. */
export class Scanner {
  /** Where scanning goes on. */
  at = 0;
  /** Where the newest tag starts. */
  tagAt = 0;
  /** The kind of tag that `readText` stopped in, or undefined at the end of the source. */
  opening: Opening | undefined;

  constructor(
    readonly text: string,
    readonly markers: Markers,
  ) {}

  /** The text up to the next tag. */
  readText(): string {
    const { text } = this;
    const { any, delimiters, syntax } = this.markers;
    let result = '';
    for (;;) {
      any.lastIndex = this.at;
      const found = any.exec(text);
      if (!found) {
        result += text.slice(this.at);
        this.at = text.length;
        this.opening = undefined;
        break;
      }
      let group = 0;
      while (found[group + 1] === undefined) group++;
      const marker = (delimiters[group] as [Marker, string])[0];
      const sign = text[any.lastIndex];
      result += this.#textBefore(found.index, sign, marker !== 'print');
      this.tagAt = found.index;
      this.at = any.lastIndex + (sign === '-' || sign === '+' ? 1 : 0);
      if (marker === 'comment') this.#skipComment();
      else if (marker === 'lineComment') this.#skipLine();
      else if (marker === 'block' && this.#opensRaw()) result += this.#readRaw();
      else {
        this.opening = marker;
        break;
      }
    }
    return syntax.newlineSequence === '\n' ? result : result.replaceAll('\n', syntax.newlineSequence);
  }

  /** Moves past the end of the open tag, if it stands at `at`, after any whitespace from `from` on. */
  closes(from: number, at: number): boolean {
    const { text } = this;
    if (this.opening === 'line') {
      const lineEnd = at === text.length ? at : from + text.slice(from, at).lastIndexOf('\n') + 1;
      if (lineEnd === from && at < text.length) return false;
      this.at = lineEnd;
      return true;
    }
    const isBlock = this.opening === 'block';
    const end = isBlock ? this.markers.syntax.blockEnd : this.markers.syntax.variableEnd;
    const sign = text[at];
    const signed = (sign === '-' || (sign === '+' && isBlock)) && text.startsWith(end, at + 1);
    if (!signed && !text.startsWith(end, at)) return false;
    this.#leave(at + end.length + (signed ? 1 : 0), signed ? sign : '', isBlock);
    return true;
  }

  #textBefore(end: number, sign: string | undefined, isBlock: boolean): string {
    const { text, at } = this;
    const piece = text.slice(at, end);
    if (sign === '-') return trimEnd(piece);
    if (sign === '+' || !isBlock || !this.markers.syntax.lstripBlocks) return piece;
    const lineStart = piece.lastIndexOf('\n') + 1;
    const startsLine = lineStart > 0 || at === 0 || text[at - 1] === '\n';
    return startsLine && skipSpace(piece, lineStart) === piece.length ? piece.slice(0, lineStart) : piece;
  }

  #leave(at: number, sign: string | undefined, isBlock: boolean): void {
    if (sign === '-') this.at = skipSpace(this.text, at);
    else this.at = isBlock && sign !== '+' && this.markers.syntax.trimBlocks && this.text[at] === '\n' ? at + 1 : at;
  }

  #skipComment(): void {
    const { commentStart, commentEnd } = this.markers.syntax;
    const end = this.text.indexOf(commentEnd, this.at);
    if (end < 0)
      fail(`This comment has no "${commentEnd}".`, `If "${commentStart}" is plain text, put it in a raw block.`);
    this.#leave(end + commentEnd.length, end > this.at ? this.text[end - 1] : '', true);
  }

  #skipLine(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  #opensRaw(): boolean {
    const { raw } = this.markers;
    raw.lastIndex = this.tagAt;
    const found = raw.exec(this.text);
    if (found) this.#leave(raw.lastIndex, found[1], false);
    return found !== null;
  }

  #readRaw(): string {
    const { endRaw } = this.markers;
    endRaw.lastIndex = this.at;
    const found = endRaw.exec(this.text) ?? fail('This "raw" has no "endraw".');
    const body = this.#textBefore(found.index, found[1], true);
    this.#leave(endRaw.lastIndex, found[2], true);
    return body;
  }
}
