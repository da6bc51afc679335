import { diffLines, diffWords, type Span, splitLines } from '../../merge/diff.js';

/** `context`: around the conflict. `text`: part of it. `remark`: formwork's words, in place of text. */
export interface PanelLine {
  role: 'context' | 'text' | 'remark';
  spans: Span[];
  /** In a two-way diff: whose line it is. */
  side?: 'mine' | 'template';
}

/** Longer texts are compared by lines, which is much quicker. */
const LONGEST_FOR_WORDS = 50_000;

export function remark(text: string): PanelLine {
  return { role: 'remark', spans: [{ text, changed: false }] };
}

export function plainLines(text: string, role: PanelLine['role'], start = 0, end?: number): PanelLine[] {
  return splitLines(text)
    .slice(start, end)
    .map((line) => ({ role, spans: [{ text: line.replace(/\r?\n$/, ''), changed: false }] }));
}

/** A whole file, in which only the lines with a change stand out. */
export function wholeText(text: string, others: string[]): PanelLine[] {
  if (text === '') return [remark('An empty file')];
  const lines = markedLines(text, others);
  return lines.map(({ spans }) => ({ role: spans.some(({ changed }) => changed) ? 'text' : 'context', spans }));
}

/** The lines of a text, with the words marked that differ from any of the others. */
export function markedLines(text: string, others: string[]): PanelLine[] {
  const changed = new Uint8Array(text.length);
  for (const other of others) {
    let offset = 0;
    for (const span of changesOf(other, text)) {
      if (span.changed) changed.fill(1, offset, offset + span.text.length);
      offset += span.text.length;
    }
  }
  let start = 0;
  return splitLines(text).map((line) => {
    const end = start + line.replace(/\r?\n$/, '').length;
    const spans: Span[] = [];
    for (let from = start, to = start + 1; to <= end; to++) {
      if (to < end && changed[to] === changed[from]) continue;
      spans.push({ text: text.slice(from, to), changed: changed[from] === 1 });
      from = to;
    }
    start += line.length;
    return { role: 'text', spans };
  });
}

function changesOf(old: string, text: string): Span[] {
  if (old.length + text.length <= LONGEST_FOR_WORDS) return diffWords(old, text).added;
  const kept = diffLines(old, text).filter(({ kind }) => kind !== 'removed');
  return splitLines(text).map((line, index) => ({ text: line, changed: kept[index]?.kind === 'added' }));
}
