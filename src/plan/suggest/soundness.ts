import { formatOf } from '../../merge/formats/format-of.js';
import { guardOf } from '../../merge/guard/guard.js';
import { withPlainEnds } from '../../merge/line-ends.js';
import { takeSide } from '../../merge/markers.js';
import { eachSide } from '../../merge/regions.js';
import type { Problem } from '../../merge/syntax/read.js';
import type { Region } from '../../merge/types.js';
import { syntaxProblem } from '../../merge/validate.js';
import { type Advice, clashesOf, suggestedText } from './advice.js';

/** How many characters are parsed at most to learn which suggestion breaks a file. */
const CHECKED = 1_000_000;

/** Tells what is wrong with a way to decide these regions. A decided value need be neither side's, as in a merge. */
export function problemFinder(path: string, regions: Region[]): (text: string) => Problem | undefined {
  const base = regions.map((region) => (region.kind === 'merged' ? region.text : region.base)).join('');
  const sides = { base, mine: takeSide(regions, 'mine'), template: takeSide(regions, 'template') };
  if (formatOf(path, sides.mine)) return (text) => syntaxProblem(path, text);
  const guard = guardOf(path, eachSide(sides, withPlainEnds));
  return (text) => guard(withPlainEnds(text));
}

/** `CURRENT_VERSION`, `buildDocs`: words that are surely names, in any language. */
const NAME = /\b(?:[A-Za-z\d]+_\w+|[a-z]+[A-Z]\w*)/g;

/** Takes back a suggestion to delete lines with a name that the owner's side of another conflict goes on using. */
export function withNamesKept(regions: Region[], advice: Advice[]): Advice[] {
  const isDeletion = ({ kind, suggestion }: Advice) => kind === 'deleted-lines' && suggestion === 'template';
  if (!advice.some(isDeletion)) return advice;
  const names = clashesOf(regions).map(({ mine }): string[] => mine.match(NAME) ?? []);
  const used = new Set(names.flatMap((each, clash) => (advice[clash]?.suggestion === 'template' ? [] : each)));
  return advice.map((each, clash) =>
    isDeletion(each) && names[clash]?.some((name) => used.has(name)) ? withheld(each) : each,
  );
}

function withheld(advice: Advice): Advice {
  return { ...advice, suggestion: undefined, why: undefined };
}

/** Takes back the suggestions that would break a file which is sound with the owner's side. */
export function soundOnly(path: string, regions: Region[], advice: Advice[]): Advice[] {
  const isOwn = ({ suggestion = 'mine' }: Advice) => suggestion === 'mine';
  if (advice.every(isOwn)) return advice;
  const problemIn = problemFinder(path, regions);
  const mine = takeSide(regions, 'mine');
  if (!problemIn(suggestedText(regions, advice)) || problemIn(mine)) return advice;

  const accepted: (Advice | undefined)[] = advice.map(() => undefined);
  let left = CHECKED;
  return advice.map((each, index) => {
    if (isOwn(each)) return each;
    left -= mine.length;
    if (left < 0 || problemIn(suggestedText(regions, accepted.with(index, each)))) return withheld(each);
    accepted[index] = each;
    return each;
  });
}
