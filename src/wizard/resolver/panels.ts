import { diffLines, diffWords, type Span, splitLines } from '../../merge/diff.js';
import { takeSide, withMarkers } from '../../merge/markers.js';
import type { Region } from '../../merge/types.js';
import { textOf } from '../../tree/text.js';
import { contentOf, type Entry, isExecutable } from '../../tree/tree.js';
import { counted } from '../kit/words.js';
import { clashesOf, SIDE_NAMES, type Side, settledRegions, type Work } from './work.js';

/** `context`: around the conflict. `text`: part of it. `remark`: formwork's words, in place of text. */
export interface PanelLine {
  role: 'context' | 'text' | 'remark';
  spans: Span[];
}

export interface Panel {
  name: 'mine' | 'base' | 'template' | 'result';
  title: string;
  lines: PanelLine[];
}

export interface View {
  /** Where the conflict is, or what it is about. */
  about: string;
  /** The sides, then the result. */
  panels: Panel[];
}

type Mask = (text: string) => string;

const CONTEXT_LINES = 40;
/** Longer texts are compared by lines, which is much quicker. */
const LONGEST_FOR_WORDS = 50_000;

/** What there is to show of one conflict. Every text in it is masked. */
export function viewOf(work: Work, clash: number, mask: Mask): View {
  const { conflict, regions, sides, file } = work;
  const side = sides[clash];
  const result = (lines: PanelLine[]): Panel => ({
    name: 'result',
    title: `Result: ${side ? SIDE_NAMES[side] : sides.length === 0 ? 'edited' : 'undecided'}`,
    lines,
  });
  if (regions && sides.length === 0) {
    const [mine, edited] = [mask(textOf(file.before)?.text ?? ''), mask(withMarkers(regions))];
    const panels: Panel[] = [
      { name: 'mine', title: 'Yours', lines: wholeText(mine, [edited]) },
      result(wholeText(edited, [mine])),
    ];
    return { about: 'As you saved it in the editor.', panels };
  }
  if (regions) return regionView(regions, work, clash, mask, result);
  const undecided = side === undefined ? [remark('Not decided yet')] : undefined;
  if (conflict.kind === 'whole') {
    const { mine, base, template } = conflict;
    const show = (entry: Entry | undefined, others: (Entry | undefined)[], absent = 'Deleted') => {
      const text = textOf(entry)?.text;
      if (text === undefined) return [remark(entry ? mask(describeEntry(entry)) : absent)];
      return wholeText(mask(text), others.flatMap((other) => textOf(other)?.text ?? []).map(mask));
    };
    const ours = show(mine, [base ?? template]);
    const theirs = show(template, [base ?? mine]);
    const open = [remark('Stays as you have it, until "formwork resolve"')];
    const chosen = side === 'open' ? open : side === 'mine' ? ours : theirs;
    const sidePanels = threeSides(ours, show(base, [mine, template], 'None'), theirs);
    return { about: mask(conflict.reason), panels: [...sidePanels, result(undecided ?? chosen)] };
  }
  if (conflict.kind === 'text') return { about: '', panels: [] };
  const outcome = side === 'mine' ? 'The file goes without this edit' : 'Left for you, until "formwork resolve"';
  const panels: Panel[] = [
    { name: 'mine', title: 'Yours', lines: plainLines(mask(conflict.text), 'context') },
    {
      name: 'template',
      title: `To ${conflict.removal ? 'take out' : 'put in'} by hand`,
      lines: plainLines(mask(conflict.byHand), 'text'),
    },
    result(undecided ?? [remark(outcome)]),
  ];
  return { about: mask(conflict.reason), panels };
}

function regionView(regions: Region[], work: Work, clash: number, mask: Mask, result: (lines: PanelLine[]) => Panel) {
  const region = clashesOf(regions)[clash];
  if (!region) return { about: '', panels: [] };
  const index = regions.indexOf(region);
  const settled = settledRegions(regions, work.sides);
  const above = takeSide(settled.slice(0, index), 'mine');
  const before = plainLines(mask(above), 'context', -CONTEXT_LINES);
  const after = plainLines(mask(takeSide(settled.slice(index + 1), 'mine')), 'context', 0, CONTEXT_LINES);
  const within = (lines: PanelLine[]) => [...before, ...(lines.length > 0 ? lines : [remark('No lines')]), ...after];

  const [mine, base, template] = [mask(region.mine), mask(region.base), mask(region.template)];
  const chosen = (side: Side | undefined): PanelLine[] => {
    if (side === undefined) return [remark('Not decided yet')];
    if (side === 'open') return plainLines(mask(withMarkers([region])), 'text');
    return markedLines(mask(takeSide([region], side)), [base]);
  };
  const sides = threeSides(
    within(markedLines(mine, [base || template])),
    within(markedLines(base, [mine, template])),
    within(markedLines(template, [base || mine])),
  );
  const place = `Line ${splitLines(above).length + 1}`;
  const about = work.sides.length > 1 ? `${place}, conflict ${clash + 1} of ${work.sides.length} in this file` : place;
  return { about, panels: [...sides, result(within(chosen(work.sides[clash])))] };
}

function threeSides(mine: PanelLine[], base: PanelLine[], template: PanelLine[]): Panel[] {
  return [
    { name: 'mine', title: 'Yours', lines: mine },
    { name: 'base', title: 'Base', lines: base },
    { name: 'template', title: "The template's", lines: template },
  ];
}

function describeEntry(entry: Entry): string {
  if (entry.kind === 'folder') return 'A folder';
  if (entry.kind === 'link') return `A link to ${entry.target}`;
  const size = contentOf(entry)?.length;
  if (size === undefined) return 'A file that cannot be read';
  return `A binary file of ${counted(size, 'byte')}${isExecutable(entry.mode) ? ', executable' : ''}`;
}

function remark(text: string): PanelLine {
  return { role: 'remark', spans: [{ text, changed: false }] };
}

function plainLines(text: string, role: PanelLine['role'], start = 0, end?: number): PanelLine[] {
  return splitLines(text)
    .slice(start, end)
    .map((line) => ({ role, spans: [{ text: line.replace(/\r?\n$/, ''), changed: false }] }));
}

/** A whole file, in which only the lines with a change stand out. */
function wholeText(text: string, others: string[]): PanelLine[] {
  if (text === '') return [remark('An empty file')];
  const lines = markedLines(text, others);
  return lines.map(({ spans }) => ({ role: spans.some(({ changed }) => changed) ? 'text' : 'context', spans }));
}

/** The lines of a text, with the words marked that differ from any of the others. */
function markedLines(text: string, others: string[]): PanelLine[] {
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
