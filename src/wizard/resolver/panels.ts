import { takeSide, withMarkers } from '../../merge/markers.js';
import type { ConflictRegion, Region } from '../../merge/types.js';
import { clashesOf } from '../../plan/suggest/advice.js';
import { editOf } from '../../plan/suggest/words.js';
import { textOf } from '../../tree/text.js';
import { contentOf, type Entry, isExecutable } from '../../tree/tree.js';
import { counted } from '../kit/words.js';
import { markedLines, type PanelLine, plainLines, remark, wholeText } from './panel-lines.js';
import { twoWayLines } from './two-way.js';
import { SIDE_NAMES, type Side, settledRegions, textOfSide, type Work } from './work.js';

export interface Panel {
  name: 'mine' | 'base' | 'template' | 'diff' | 'result';
  title: string;
  lines: PanelLine[];
}

export interface View {
  /** Where the conflict starts, in the file as it is decided so far. */
  line?: number;
  /** The sides, then the result. */
  panels: Panel[];
}

type Mask = (text: string) => string;

const CONTEXT_LINES = 40;
const UNDECIDED = [remark('Not decided yet')];

/** What there is to show of one conflict. Until it is decided, its suggestion stands as the result. All is masked. */
export function viewOf(work: Work, clash: number, mask: Mask): View {
  const { conflict, regions, sides, file, asIs } = work;
  const decided = sides[clash];
  const side = decided ?? work.advice[clash]?.suggestion;
  const name = asIs ? 'your file as it is' : side ? SIDE_NAMES[side] : sides.length === 0 ? 'edited' : 'undecided';
  const title = `${side && !decided ? 'Suggested' : 'Result'}: ${name}`;
  const result = (lines: PanelLine[]): Panel => ({ name: 'result', title, lines });

  if (regions && sides.length === 0) {
    const [mine, edited] = [mask(textOf(file.before)?.text ?? ''), mask(withMarkers(regions))];
    return {
      panels: [{ name: 'mine', title: 'Yours', lines: wholeText(mine, [edited]) }, result(wholeText(edited, [mine]))],
    };
  }
  const region = regions && clashesOf(regions)[clash];
  if (region) {
    const { line, panels, chosen } = regionView(work, regions, region, clash, mask);
    return { line, panels: [...panels, result(chosen(side))] };
  }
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
    return {
      panels: [...threeSides(ours, show(base, [mine, template], 'None'), theirs), result(side ? chosen : UNDECIDED)],
    };
  }
  if (conflict.kind === 'text') return { panels: [] };
  const outcome = side === 'mine' ? 'The file goes without this edit' : 'Left for you, until "formwork resolve"';
  const panels: Panel[] = [
    { name: 'mine', title: 'Yours', lines: plainLines(mask(conflict.text), 'context') },
    {
      name: 'template',
      title: `To ${conflict.removal ? 'take out' : 'put in'} by hand`,
      lines: plainLines(mask(conflict.byHand), 'text'),
    },
    result(side ? [remark(outcome)] : UNDECIDED),
  ];
  return { panels };
}

function regionView(work: Work, regions: Region[], region: ConflictRegion, clash: number, mask: Mask) {
  const index = regions.indexOf(region);
  const settled = settledRegions(work);
  const above = takeSide(settled.slice(0, index), 'mine');
  const before = plainLines(mask(above), 'context', -CONTEXT_LINES);
  const after = plainLines(mask(takeSide(settled.slice(index + 1), 'mine')), 'context', 0, CONTEXT_LINES);
  const within = (lines: PanelLine[]) => [...before, ...(lines.length > 0 ? lines : [remark('No lines')]), ...after];

  const [mine, base, template] = [mask(region.mine), mask(region.base), mask(region.template)];
  // Against a side that dropped or replaced it all, the whole base would be marked, and the other side's edit hidden.
  const edits = [mine, template].filter((text) => editOf(base, text).likeness >= 0.4);
  const isTwoWay = work.conflict.kind === 'text' && work.conflict.twoWay !== undefined;
  const chosen = (side: Side | undefined): PanelLine[] => {
    if (side === undefined) return within(UNDECIDED);
    if (side === 'open') return within(plainLines(mask(withMarkers([region])), 'text'));
    return within(markedLines(mask(textOfSide(work, region, clash, side)), [isTwoWay ? mine : base]));
  };
  const panels: Panel[] = isTwoWay
    ? [{ name: 'diff', title: "Yours (-) and the template's (+)", lines: twoWayLines(regions, index, mask) }]
    : threeSides(
        within(markedLines(mine, [base || template])),
        within(markedLines(base, edits.length > 0 ? edits : [mine, template])),
        within(markedLines(template, [base || mine])),
      );
  return { line: above.split('\n').length, panels, chosen };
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
