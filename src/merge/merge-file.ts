import { encodeText, type TextForm } from '../tree/text.js';
import { decodeSides } from './encodings.js';
import { endsWithNewline, restoreEnds, withPlainEnds } from './line-ends.js';
import { withLineListsMerged } from './line-lists.js';
import { takeSide } from './markers.js';
import { mergeLines } from './merge-lines.js';
import { mergeTexts } from './merge-texts.js';
import { mergePins } from './pins.js';
import { eachSide, isClean, type Sides } from './regions.js';
import type { MergeOptions, MergeResult, Region } from './types.js';

/** Carries the change from `base` to `template` into the user's file. `path` only tells the format. */
export function mergeFile(
  path: string,
  base: Uint8Array,
  mine: Uint8Array,
  template: Uint8Array,
  options: MergeOptions = {},
): MergeResult {
  const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
  if (same(template, base) || same(template, mine)) return { kind: 'clean', bytes: mine };
  if (same(mine, base)) return { kind: 'clean', bytes: template };
  const decoded = decodeSides({ base, mine, template });
  if (!decoded) return { kind: 'binary' };

  const { texts, form } = decoded;
  const merge = (sides: Sides<string>) => mergeSaved(path, sides, form, options);
  const first = merge(texts);
  const { regions, ...pins } =
    options.higherPins && !isClean(first) ? mergeValues(path, texts, first, merge) : { regions: first };
  if (!isClean(regions)) return { kind: 'conflict', regions, form, ...pins };
  return { kind: 'clean', bytes: encodeText(takeSide(regions, 'mine'), form), ...pins };
}

/** What only an update does with two new values: it merges lists on one line, and keeps the higher pin. */
function mergeValues(path: string, texts: Sides<string>, first: Region[], merge: (texts: Sides<string>) => Region[]) {
  const listed = withLineListsMerged(path, texts);
  return mergePins(path, listed ?? texts, merge) ?? { regions: listed ? merge(listed) : first };
}

/** Merges texts however their lines end. */
function mergeSaved(path: string, texts: Sides<string>, form: TextForm, { slotLines = [] }: MergeOptions): Region[] {
  const plain = eachSide(texts, withPlainEnds);
  const exact = mergeAsWritten(texts, plain, form);
  const exactText = exact && withPlainEnds(takeSide(exact, 'mine'));
  const regions = mergeTexts(path, plain, slotLines, exactText);
  const stands = exact && isClean(regions) && takeSide(regions, 'mine') === exactText;
  return stands ? exact : restoreEnds(regions, texts.mine, endsWithNewline(texts));
}

/**
 * The clean merge, if there is one, of texts with mixed line ends or no final newline, taken as they are.
 * It is git's, and keeps a `\r` that the template means. It is no use where the user changed the line ends.
 */
function mergeAsWritten(texts: Sides<string>, plain: Sides<string>, form: TextForm): Region[] | undefined {
  const { base, mine, template } = eachSide(texts, (text) => text.includes('\r'));
  const arePlain = texts.base === plain.base && texts.mine === plain.mine && texts.template === plain.template;
  if (arePlain || (mine && !base) || (template && form.eol !== '\n')) return undefined;
  const regions = mergeLines(texts);
  return isClean(regions) ? regions : undefined;
}
