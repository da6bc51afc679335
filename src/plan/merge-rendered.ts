import { withVersionsOf } from '../merge/edits/versions.js';
import { decodeSides } from '../merge/encodings.js';
import { formatOf } from '../merge/formats/format-of.js';
import { guardProblem } from '../merge/guard/guard.js';
import { textsInOwnersManner } from '../merge/keys/manner.js';
import { endsWithNewline, restoreEnds, withPlainEnds } from '../merge/line-ends.js';
import { takeSide } from '../merge/markers.js';
import { mergeFile } from '../merge/merge-file.js';
import { eachSide, type Sides } from '../merge/regions.js';
import type { MergeResult } from '../merge/types.js';
import { misplaced, wire } from '../merge/wiring/wire.js';
import { decodeText, encodeText } from '../tree/text.js';
import type { Origin } from '../tree/tree.js';
import type { FileOptions } from './file-options.js';
import { withOwnEntriesLeft } from './had-before.js';
import type { Conflict } from './plan.js';

type ByHand = Omit<Extract<Conflict, { kind: 'by-hand' }>, 'mode'>;

/** Merges a rendered file. What blocks bring and take goes by its identity, and the rest as in any merge. */
export function mergeRendered(
  path: string,
  given: Sides<Uint8Array>,
  origins: { base?: Origin; template: Origin },
  options: FileOptions,
): MergeResult | ByHand {
  const slotLines = [origins.base, origins.template].flatMap((side) => side?.slotLines ?? []);
  const had = origins.base?.had ?? [];
  const sides = prepared(path, given, had, options);
  const merge = ({ base, mine, template }: Sides<Uint8Array>) =>
    mergeFile(path, base, mine, template, { slotLines, higherPins: options.higherPins });
  const decoded = slotLines.length > 0 && origins.base ? decodeSides(sides) : undefined;
  // In a file with keys, a fill has its identity by them.
  if (!decoded || formatOf(path, decoded.texts.mine)) {
    return merge(slotLines.length > 0 || options.joining ? inOwnersStyle(path, sides) : sides);
  }

  const { texts, form } = decoded;
  const plain = eachSide(texts, withPlainEnds);
  const wired = wire(path, plain, slotLines, had);
  if (wired.base === plain.base && wired.stuck.length + wired.unplaced.length === 0) return merge(sides);
  const saved = (text: string, like: string) => {
    const ends = endsWithNewline({ base: like, mine: like, template: like });
    return takeSide(restoreEnds([{ kind: 'merged', text }], like, ends), 'mine');
  };
  const mine = saved(wired.mine, texts.mine);
  const isDone = wired.base === plain.template;
  const base = isDone
    ? sides.template
    : encodeText(saved(wired.base, texts.base), decodeText(sides.base)?.form ?? form);
  const merged = merge({ base, mine: encodeText(mine, form), template: sides.template });
  if (merged.kind !== 'clean') return merged;

  const text = decodeText(merged.bytes)?.text ?? '';
  const problem = guardProblem(path, plain, text);
  const stuck = [...wired.stuck, ...misplaced(path, wired, withPlainEnds(text))];
  const [first] = stuck;
  if (first) {
    const byHand = stuck.map(({ lines }) => lines).join('');
    return {
      kind: 'by-hand',
      reason: first.reason,
      byHand,
      removal: first.removal,
      text: first.removal && !problem ? text : texts.mine,
      form,
    };
  }
  return problem ? merge(sides) : merged;
}

/** What a block brings to a file with keys gets the owner's quotes and indentation, also where its lines would merge. */
function inOwnersStyle(path: string, sides: Sides<Uint8Array>): Sides<Uint8Array> {
  const decoded = decodeSides(sides);
  const format = decoded && formatOf(path, decoded.texts.mine);
  const styled = format && textsInOwnersManner(format, eachSide(decoded.texts, withPlainEnds));
  if (!styled) return sides;
  return {
    mine: sides.mine,
    base: encodeText(styled.base, decoded.form),
    template: encodeText(styled.template, decoded.form),
  };
}

/** The sides, so that neither a secret nor a raised version counts as an edit of what goes, and what the owner had stays. */
function prepared(path: string, given: Sides<Uint8Array>, had: string[], options: FileOptions): Sides<Uint8Array> {
  const sides = { ...given, ...options.align?.(given) };
  if (!options.leaving && had.length === 0) return sides;
  if (options.leaving && options.align) sides.base = options.align({ ...given, template: given.base }).base;
  const [base, mine, template] = [sides.base, sides.mine, sides.template].map(decodeText);
  if (!base || !mine || !template) return sides;
  const old = options.leaving ? withVersionsOf(base.text, mine.text, template.text) : base.text;
  const left = withOwnEntriesLeft(path, { base: old, mine: mine.text, template: template.text }, had, options);
  return { ...sides, base: encodeText(left.base, base.form), mine: encodeText(left.mine, mine.form) };
}
