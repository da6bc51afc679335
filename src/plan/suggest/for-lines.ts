import { splitLines } from '../../merge/diff.js';
import { eachSide, type Sides } from '../../merge/regions.js';
import { profileOf } from '../../merge/tokens/profiles.js';
import { sameTokens } from '../../merge/tokens/tokenize.js';
import type { Advice, Choice } from './advice.js';
import { joinChanges } from './join.js';
import { versionsIn } from './versions.js';
import { type Edit, editOf, includesInOrder, piecesOf, sizeOf } from './words.js';

/** A conflict, and how far each side is from the base. */
interface Clash extends Sides<string> {
  path: string;
  own: Edit;
  theirs: Edit;
}

type Rule = (clash: Clash) => Advice | undefined;

/** The first that has something to say counts. */
const RULES: Rule[] = [layout, deleted, version, sameChange, inserted, adjacent, differentWords, rewritten];

/** For lines that both sides changed. */
export function adviseOnLines(path: string, { base, mine, template }: Sides<string>): Advice {
  const clash = { path, base, mine, template, own: editOf(base, mine), theirs: editOf(base, template) };
  for (const rule of RULES) {
    const advice = rule(clash);
    if (advice) return advice;
  }
  const isGrown = clash.own.removed + clash.theirs.removed === 0;
  return {
    kind: 'same-words',
    what: isGrown ? 'You both added to the same lines.' : 'You both changed the same words.',
  };
}

export const FEW_WORDS = 5;

/** So little of the owner's is in a text that it goes when the template drops that text. */
export function isTouchUp({ added, likeness }: Edit): boolean {
  return added <= FEW_WORDS && likeness >= 0.75;
}

const isBlank = (text: string) => text.trim() === '';

function layout({ path, base, mine, template }: Clash): Advice | undefined {
  // The tokens of a few lines do not tell how deep those lines stand.
  const indent = (text: string) => /^[ \t]*(?=\S)/m.exec(text)?.[0];
  const same = (a: string, b: string) => indent(a) === indent(b) && sameTokens(path, a, b);
  const advice = (what: string, suggestion: Choice, why: string): Advice => ({ kind: 'layout', what, suggestion, why });
  if (same(mine, template)) return advice('The two sides differ only in layout.', 'mine', 'Your layout stays.');
  if (same(base, template))
    return advice('The template changed only the layout.', 'mine', 'Your change is to the content.');
  if (same(base, mine)) return advice('You changed only the layout.', 'template', 'Its change is to the content.');
  return undefined;
}

function deleted({ base, mine, template, own, theirs }: Clash): Advice | undefined {
  if (isBlank(base)) return undefined;
  const kind = 'deleted-lines';
  if (isBlank(mine)) {
    const what = `You deleted these lines; the template changed ${sizeOf(theirs)}.`;
    return { kind, what, ...(theirs.likeness >= 0.5 && { suggestion: 'mine', why: 'They are still much the same.' }) };
  }
  if (!isBlank(template)) return undefined;
  const what = `The template deleted these lines; you changed ${sizeOf(own)}.`;
  if (isTouchUp(own)) return { kind, what, suggestion: 'template', why: 'You had only touched them up.' };
  return { kind, what, ...(own.likeness < 0.25 && { suggestion: 'mine', why: 'The text here is your own.' }) };
}

function version(clash: Clash): Advice | undefined {
  const { language, name } = profileOf(clash.path);
  const found = versionsIn(clash, language !== undefined && name !== 'json');
  if (!found) return undefined;
  const what = `You both set a version: ${found.mine} here, ${found.template} in the template.`;
  return { kind: 'version', what, ...(found.higher && { suggestion: found.higher, why: 'It is the higher one.' }) };
}

function sameChange(clash: Clash): Advice | undefined {
  // New lines count as wholes, since a few of the same words in them are chance.
  const split = isBlank(clash.base) ? splitLines : piecesOf;
  const { base, mine, template } = eachSide(clash, (text) => split(text).filter((item) => !isBlank(item)));
  const joined = joinChanges(clash, piecesOf);
  // In a much longer text, the same words may stand in the same order by chance. Lines that are all new do not count.
  const isNear = (side: 'mine' | 'template', part: string[]) => {
    const known = new Set(part);
    const lines = splitLines(clash[side]).map((line) => split(line).filter((item) => !isBlank(item)));
    const near = lines.filter((items) => 2 * items.filter((item) => known.has(item)).length >= items.length).flat();
    return near.length <= 2 * part.length + 4 && includesInOrder(near, part);
  };
  const covers = (side: 'mine' | 'template', whole: string[], part: string[]) =>
    joined === clash[side] ||
    (includesInOrder(part, base) &&
      includesInOrder(whole, part) &&
      (whole.length <= 2 * part.length + 4 || (base.length > 0 && isNear(side, part))));
  const [kind, why] = ['same-change', 'It has the changes of both.'] as const;
  if (covers('template', template, mine))
    return { kind, what: 'The template made your change too, and more.', suggestion: 'template', why };
  if (covers('mine', mine, template))
    return { kind, what: "You had made the template's change already, and more.", suggestion: 'mine', why };
  return undefined;
}

function inserted({ base, mine, template }: Clash): Advice | undefined {
  if (!isBlank(base)) return undefined;
  const kind = 'both-inserted';
  const names = (text: string) => splitLines(text).flatMap((line) => nameIn(line) ?? []);
  const own = new Set(names(mine));
  const [isAlike, isNamed] = [editOf(mine, template).likeness >= 0.4, names(template).some((name) => own.has(name))];
  if (isAlike || isNamed) return { kind, what: 'You both added lines here, which may be meant for the same thing.' };
  return { kind, what: 'You both added lines here.', suggestion: 'both', why: 'They have little in common.' };
}

/** What a line that is not indented sets or declares. */
function nameIn(line: string): string | undefined {
  return /^(?:[a-z]+ )*([\w.-]+) *[:=(]/.exec(line)?.[1];
}

function adjacent(clash: Clash): Advice | undefined {
  const joined = joinChanges(clash, splitLines);
  if (joined === undefined) return undefined;
  const advice: Advice = { kind: 'adjacent-lines', what: 'You changed lines next to each other.', joined };
  if (clash.own.likeness < 0.25) return { ...(rewritten(clash) ?? advice), joined };
  return { ...advice, suggestion: 'merged', why: 'It has the changes of both.' };
}

function differentWords(clash: Clash): Advice | undefined {
  const { own, theirs } = clash;
  const joined = joinChanges(clash, piecesOf);
  // In a text that one side wrote anew, the words that stay are chance.
  if (joined === undefined || own.removed > own.kept || theirs.removed > theirs.kept) return undefined;
  const advice: Advice = { kind: 'different-words', what: 'You changed different words of the same lines.', joined };
  // Long additions may well depend on the words around them.
  if (Math.min(own.likeness, theirs.likeness) < 0.5) return advice;
  return { ...advice, suggestion: 'merged', why: 'It has the changes of both.' };
}

function rewritten({ own, theirs }: Clash): Advice | undefined {
  const size = ({ added, removed }: Edit) => added + removed;
  const isAnew = (edit: Edit) => edit.likeness < 0.4 && edit.removed >= edit.kept && size(edit) >= 6;
  if (!isAnew(own)) {
    const edit = own.added > own.kept ? 'added much to it' : `changed ${sizeOf(own)}`;
    const what = `The template rewrote this passage; you ${edit}.`;
    return isAnew(theirs) ? { kind: 'rewritten', what } : undefined;
  }
  if (size(theirs) >= size(own)) return { kind: 'rewritten', what: 'You both rewrote this passage.' };
  const what = `You rewrote this passage; the template changed ${sizeOf(theirs)}.`;
  return { kind: 'rewritten', what, suggestion: 'mine', why: 'Little is left of the text that it changed.' };
}
