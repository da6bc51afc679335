import { encodeText } from '../tree/text.js';
import { decodeSides } from './encodings.js';
import { endsWithNewline, restoreEnds, withPlainEnds } from './line-ends.js';
import { takeSide } from './markers.js';
import { mergeLines } from './merge-lines.js';
import { eachSide, isClean } from './regions.js';
import { settleSlots } from './slots.js';
import type { MergeOptions, MergeResult } from './types.js';

/** Carries the change from `base` to `template` into the user's file. `path` only tells the format. */
export function mergeFile(
  _path: string,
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
  const merged = mergeLines(eachSide(texts, withPlainEnds), settleSlots(options.slotLines ?? []));
  const regions = restoreEnds(merged, texts.mine, endsWithNewline(texts));
  if (!isClean(regions)) return { kind: 'conflict', regions, form };
  return { kind: 'clean', bytes: encodeText(takeSide(regions, 'mine'), form) };
}
