import { findHunks, type Hunk } from './hunks.js';

export interface DiffLine {
  kind: 'same' | 'removed' | 'added';
  /** Without its line end. */
  text: string;
  /** Line numbers count from 1. */
  oldLine?: number;
  newLine?: number;
}

export interface Span {
  text: string;
  changed: boolean;
}

const CONTEXT = 3;

/** The lines of a text, each with its line end. */
export function splitLines(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

/** Every line of both texts in reading order, the removed ones before those that replace them. */
export function diffLines(a: string, b: string): DiffLine[] {
  const before = splitLines(a);
  const after = splitLines(b);
  const bare = (line = '') => line.replace(/\r?\n$/, '');
  const lines: DiffLine[] = [];
  let x = 0;
  let y = 0;
  const sameUpTo = (end: number) => {
    while (x < end) lines.push({ kind: 'same', text: bare(before[x]), oldLine: ++x, newLine: ++y });
  };
  for (const hunk of findHunks(before, after)) {
    sameUpTo(hunk.oldStart);
    while (x < hunk.oldEnd) lines.push({ kind: 'removed', text: bare(before[x]), oldLine: ++x });
    while (y < hunk.newEnd) lines.push({ kind: 'added', text: bare(after[y]), newLine: ++y });
  }
  sameUpTo(before.length);
  return lines;
}

/** Both texts cut into spans, with the words that differ marked. `removed` spells `a`, and `added` spells `b`. */
export function diffWords(a: string, b: string): { removed: Span[]; added: Span[] } {
  const words = (text: string) => text.match(/[\p{L}\p{M}\p{N}_]+|[ \t]+|.\p{M}*/gsu) ?? [];
  const before = words(a);
  const after = words(b);
  const hunks = findHunks(before, after);
  return { removed: spans(before, hunks, 'old'), added: spans(after, hunks, 'new') };
}

function spans(words: string[], hunks: Hunk[], side: 'old' | 'new'): Span[] {
  const result: Span[] = [];
  let done = 0;
  const take = (end: number, changed: boolean) => {
    const text = words.slice(done, end).join('');
    const last = result.at(-1);
    if (last?.changed === changed) last.text += text;
    else if (text) result.push({ text, changed });
    done = end;
  };
  for (const hunk of hunks) {
    take(hunk[`${side}Start`], false);
    take(hunk[`${side}End`], true);
  }
  take(words.length, false);
  return result;
}

/** A patch that `git apply` takes, or '' for equal texts. The names are used as given: `a/path`, `/dev/null`. */
export function unifiedDiff(a: string, b: string, oldName: string, newName: string): string {
  if (a === b) return '';
  const before = splitLines(a);
  const after = splitLines(b);
  const groups: Hunk[][] = [];
  for (const hunk of findHunks(before, after)) {
    const group = groups.at(-1);
    if (group && hunk.oldStart - (group.at(-1) as Hunk).oldEnd <= 2 * CONTEXT) group.push(hunk);
    else groups.push([hunk]);
  }
  const header = `--- ${patchName(oldName)}\n+++ ${patchName(newName)}\n`;
  return header + groups.map((group) => patchHunk(group, before, after)).join('');
}

function patchHunk(group: Hunk[], before: string[], after: string[]): string {
  const first = group[0] as Hunk;
  const last = group.at(-1) as Hunk;
  const lead = Math.min(CONTEXT, first.oldStart);
  const trail = Math.min(CONTEXT, before.length - last.oldEnd);
  const range = (start: number, end: number) =>
    end - start === 1 ? `${end}` : `${end === start ? start : start + 1},${end - start}`;
  const signed = (sign: string, lines: string[]) =>
    lines.map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');

  let done = first.oldStart - lead;
  let patch = `@@ -${range(done, last.oldEnd + trail)} +${range(first.newStart - lead, last.newEnd + trail)} @@\n`;
  for (const hunk of group) {
    patch += signed(' ', before.slice(done, hunk.oldStart));
    patch += signed('-', before.slice(hunk.oldStart, hunk.oldEnd));
    patch += signed('+', after.slice(hunk.newStart, hunk.newEnd));
    done = hunk.oldEnd;
  }
  return patch + signed(' ', before.slice(done, done + trail));
}

/** Patch readers want C-style quotes around odd names, and a tab after a name with a space. */
function patchName(name: string): string {
  const escaped = name.replace(/["\\]|\p{Cc}/gu, (character) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(' ') ? `${name}\t` : name;
}
