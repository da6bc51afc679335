import { settleContained } from './contained.js';
import { differences } from './differences.js';
import { formatOf } from './formats/format-of.js';
import { guardOf } from './guard/guard.js';
import { mergeStructured } from './keys/merge-keys.js';
import { indentDifferently, sameButLayout, tokenPieces } from './layout/merge-tokens.js';
import { settleTrailing } from './layout/trailing.js';
import { takeSide } from './markers.js';
import { linePieces, type Settle } from './merge-lines.js';
import { settlePhony } from './phony.js';
import { canBeDecided, regionsOf, withConflictAround } from './pieces.js';
import { isClean, type Sides } from './regions.js';
import { settleSlots } from './slots.js';
import type { Region } from './types.js';

/**
 * Merges by lines, then by keys, then by tokens, until a result passes the guard. All lines end with `\n`.
 * `lineText` is the clean merge by lines, if that is known.
 */
export function mergeTexts(
  path: string,
  texts: Sides<string>,
  slotLines: readonly string[],
  lineText?: string,
): Region[] {
  const format = formatOf(path, texts.mine);
  const settles = [
    ...(slotLines.length > 0 ? [settleSlots(slotLines)] : []),
    settleTrailing(path),
    // With keys, a line more may make another value of the same key.
    ...(format ? [] : [settlePhony(path), settleContained(path)]),
  ];
  const settle: Settle = (clash, before) =>
    settles.reduce<string | undefined>((text, next) => text ?? next(clash, before), undefined);
  const lines = linePieces(texts, settle);
  const byLines: Region[] = lineText === undefined ? regionsOf(lines) : [{ kind: 'merged', text: lineText }];
  const guard = guardOf(path, texts);
  const isSound = (text: string) => guard(text) === undefined;
  const passes = (regions: Region[]) => isClean(regions) && isSound(takeSide(regions, 'mine'));

  if (texts.base === '') {
    // Without a base, the whole file would be one conflict.
    const regions = isClean(byLines) ? byLines : differences(texts);
    if (format) return mergeStructured(format, texts, regions);
    return sameButLayout(path, texts.mine, texts.template) ? [{ kind: 'merged', text: texts.mine }] : regions;
  }
  if (format) {
    const byKeys = mergeStructured(format, texts, byLines);
    // Tokens are left for a file that could not be read by keys.
    if (isClean(byKeys) || byKeys !== byLines) return byKeys;
  } else if (passes(byLines) && !indentDifferently(path, texts.mine, texts.template)) return byLines;

  const tokens = tokenPieces(path, texts, settle);
  const byTokens = tokens && regionsOf(tokens);
  if (byTokens && passes(byTokens)) return byTokens;
  if (format || passes(byLines)) return byLines;

  const smallest = (results: Region[][]) =>
    results
      .filter((regions) => !isClean(regions))
      .sort((a, b) => disputed(a) - disputed(b))
      .find((regions) => canBeDecided(regions, isSound));
  const found = smallest([byLines, byTokens ?? []]);
  if (found) return found;
  const widened = withConflictAround(lines, isSound);
  return (tokens && !isClean(byLines) && smallest([widened, withConflictAround(tokens, isSound)])) || widened;
}

/** How much of the owner's and the template's text is in conflict. */
function disputed(regions: Region[]): number {
  const size = (text: string) => text.replace(/[\s;,()]/g, '').length + 1;
  return regions.reduce(
    (sum, region) => sum + (region.kind === 'conflict' ? size(region.mine + region.template) : 0),
    0,
  );
}
