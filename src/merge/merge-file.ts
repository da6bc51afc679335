import { encodeText, type TextForm } from '../tree/text.js';
import { differences } from './differences.js';
import { decodeSides } from './encodings.js';
import { formatOf } from './formats/format-of.js';
import { mergeStructured } from './keys/merge-keys.js';
import { endsWithNewline, restoreEnds, withPlainEnds } from './line-ends.js';
import { takeSide } from './markers.js';
import { mergeLines } from './merge-lines.js';
import { eachSide, isClean, type Sides } from './regions.js';
import { settleSlots } from './slots.js';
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
  const regions = mergeTexts(path, texts, form, options);
  if (!isClean(regions)) return { kind: 'conflict', regions, form };
  return { kind: 'clean', bytes: encodeText(takeSide(regions, 'mine'), form) };
}

function mergeTexts(path: string, texts: Sides<string>, form: TextForm, { slotLines = [] }: MergeOptions): Region[] {
  const plain = eachSide(texts, withPlainEnds);
  const exact = mergeAsWritten(texts, plain, form);
  let byLines: Region[];
  if (exact) byLines = [{ kind: 'merged', text: withPlainEnds(takeSide(exact, 'mine')) }];
  else byLines = mergeLines(plain, slotLines.length > 0 ? settleSlots(slotLines) : undefined);
  // Without a base, the whole file would be one conflict.
  if (plain.base === '' && !isClean(byLines)) byLines = differences(plain);

  const format = formatOf(path, plain.mine);
  const regions = format ? mergeStructured(format, plain, byLines) : byLines;
  return exact && regions === byLines ? exact : restoreEnds(regions, texts.mine, endsWithNewline(texts));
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
