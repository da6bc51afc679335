import type { Edit } from '../../tree/edit.js';
import { splitLines } from '../diff.js';
import { ended } from '../markers.js';
import { asWritten } from '../wiring/fragments.js';
import { sourceOf } from '../wiring/source.js';
import { type Applied, CHANGED_SINCE, type Reverted, refuse, unchanged } from './outcome.js';
import { countAlike } from './placed-lines.js';

/** A place in a text, by its offset and by short hashes of what stands on either side of it. */
type Mark = { offset: number; left: number; right: number };

export type ReplaceReceipt = {
  kind: 'replace';
  find: string;
  text: string;
  marks: Mark[];
  /** How often the new text was in the file before, and how many other lines resemble it. */
  copies: number;
  alike: number;
};

const REACH = 24;

type Replace = Extract<Edit, { kind: 'replace' }>;

/** Replaces every match. In the owner's file, a match may have been reformatted, and so may the new text. */
export function replace(path: string, text: string, edit: Replace, rendered: boolean): Applied {
  if (rendered) return replaceLiterally(text, edit, rendered);
  const source = sourceOf(path, text);
  const [done, found] = [asWritten(source, edit.text, edit.find), asWritten(source, edit.find, edit.text)];
  if (done && (!found || done.found.includes(found.found)) && !text.includes(edit.text)) return unchanged(text);
  if (!found || text.includes(edit.find) || text.includes(edit.text || '\0'))
    return replaceLiterally(text, edit, false);
  return replaceLiterally(text, { ...edit, find: found.found, text: found.other }, false);
}

export function unreplace(path: string, text: string, receipt: ReplaceReceipt): Reverted {
  const written = text.includes(receipt.text) ? undefined : asWritten(sourceOf(path, text), receipt.text, receipt.find);
  return unreplaceLiterally(text, written ? { ...receipt, text: written.found, find: written.other } : receipt);
}

/** A match that lies within the new text was replaced before, and stays. */
function replaceLiterally(text: string, edit: Replace, rendered: boolean): Applied {
  const { find } = edit;
  if (find === edit.text && text.includes(find)) return unchanged(text);
  const copies = offsetsOf(edit.text, text);
  const isDone = (offset: number) =>
    copies.some((copy) => copy <= offset && offset + find.length <= copy + edit.text.length);
  const matches = offsetsOf(find, text).filter((offset) => !isDone(offset));
  if (matches.length === 0) {
    // Text that is to go may be gone from a user's file. In a rendered file, that is the author's slip.
    if (edit.optional || copies.length > 0 || (edit.text === '' && !rendered)) return unchanged(text);
    return refuse(`The text ${JSON.stringify(find)} to replace is not there.`, ended(edit.text));
  }

  const result = spliced(text, matches, find.length, edit.text);
  const marks = matches.map((match, index) =>
    markAt(result, match + index * (edit.text.length - find.length), edit.text),
  );
  const others = splitLines(text).filter((line) => !line.includes(find.trim()));
  const counts = { copies: copies.length, alike: countAlike(edit.text, others) };
  const receipt: ReplaceReceipt = { kind: 'replace', find, text: edit.text, marks, ...counts };
  return { ok: true, text: result, receipt };
}

function unreplaceLiterally(text: string, receipt: ReplaceReceipt): Reverted {
  const { find, marks, copies, alike } = receipt;
  const fail = (reason: string) => refuse(reason, ended(find));
  const put = (offsets: number[]): Reverted => ({ ok: true, text: spliced(text, offsets, receipt.text.length, find) });
  const fits = (mark: Mark, offset: number) => {
    const { left, right } = markAt(text, offset, receipt.text);
    return Number(left === mark.left) + Number(right === mark.right);
  };
  const unmoved = (mark: Mark) => text.startsWith(receipt.text, mark.offset) && fits(mark, mark.offset) === 2;
  if (marks.every(unmoved)) return put(marks.map((mark) => mark.offset));

  const isDeletion = receipt.text === '';
  const candidates = isDeletion
    ? Array.from({ length: text.length + 1 }, (_, offset) => offset)
    : offsetsOf(receipt.text, text);
  const isBack = offsetsOf(find, text).length >= marks.length;
  if (isDeletion ? isBack : candidates.length <= copies) {
    return isBack || countAlike(receipt.text, splitLines(text)) <= alike ? put([]) : fail(CHANGED_SINCE);
  }
  if (!isDeletion && copies === 0 && candidates.length <= marks.length) return put(candidates);

  const offsets = marks.map((mark) => {
    const scores = candidates.map((offset) => fits(mark, offset));
    const best = scores.includes(2) ? 2 : 1;
    return scores.indexOf(best) === scores.lastIndexOf(best) ? candidates[scores.indexOf(best)] : undefined;
  });
  const found = [...new Set(offsets)].filter((offset) => offset !== undefined).sort((a, b) => a - b);
  return found.length === marks.length ? put(found) : fail('The place of the replaced text can no longer be told.');
}

function offsetsOf(part: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = part ? text.indexOf(part) : -1; at !== -1; at = text.indexOf(part, at + part.length)) offsets.push(at);
  return offsets;
}

function spliced(text: string, offsets: number[], length: number, replacement: string): string {
  const starts = [0, ...offsets.map((offset) => offset + length)];
  return starts.map((start, index) => text.slice(start, offsets[index])).join(replacement);
}

function markAt(text: string, offset: number, placed: string): Mark {
  const end = offset + placed.length;
  return {
    offset,
    left: hash(text, Math.max(0, offset - REACH), offset),
    right: hash(text, end, Math.min(text.length, end + REACH)),
  };
}

/** 20 bits: enough to know a place again, and far too few to tell what stands there. */
function hash(text: string, start: number, end: number): number {
  let value = 1;
  for (let index = start; index < end; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return value >>> 12;
}
