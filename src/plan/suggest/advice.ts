import { ended } from '../../merge/markers.js';
import type { ConflictRegion, Region } from '../../merge/types.js';

export type ConflictKind =
  | 'both-added'
  | 'no-base'
  | 'generated'
  | 'layout'
  | 'deleted-lines'
  | 'version'
  | 'same-change'
  | 'both-inserted'
  | 'adjacent-lines'
  | 'different-words'
  | 'rewritten'
  | 'same-words'
  | 'deleted-file'
  | 'whole-file'
  | 'no-place';

/** `both` has the owner's lines first and `reversed` the template's. `merged` is the joined text. */
export const CHOICES = ['mine', 'template', 'both', 'reversed', 'merged'] as const;
export type Choice = (typeof CHOICES)[number];

export const CHOICE_NAMES: Record<Choice, string> = {
  mine: 'yours',
  template: "the template's",
  both: 'both',
  reversed: "both, the template's first",
  merged: 'the joined text',
};

/** What formwork can say about one conflict. */
export interface Advice {
  kind: ConflictKind;
  /** What happened, in a sentence. */
  what: string;
  /** Absent where the evidence is weak. */
  suggestion?: Choice;
  /** Why that is suggested, in a sentence. */
  why?: string;
  /** The lines with the changes of both sides, where those do not overlap. */
  joined?: string;
  /** The suggestion is about the file, and not about these lines alone. */
  forFile?: boolean;
}

/** What happened and why the suggestion follows, in one line. */
export function reasonOf({ what, why }: Advice): string {
  return why ? `${what} ${why}` : what;
}

export function textOfChoice({ mine, template }: ConflictRegion, choice: Choice, joined?: string): string {
  if (choice === 'merged') return joined ?? mine;
  if (choice === 'mine' || choice === 'template') return choice === 'mine' ? mine : template;
  const [first, second] = choice === 'both' ? [mine, template] : [template, mine];
  return second ? ended(first) + second : first;
}

export function clashesOf(regions: Region[]): ConflictRegion[] {
  return regions.filter((region) => region.kind === 'conflict');
}

/** The text with each conflict as suggested, or else as the owner has it. */
export function suggestedText(regions: Region[], advice: readonly (Advice | undefined)[]): string {
  let clash = 0;
  const parts = regions.map((region) => {
    if (region.kind === 'merged') return region.text;
    const { suggestion = 'mine', joined } = advice[clash++] ?? {};
    return textOfChoice(region, suggestion, joined);
  });
  return parts.join('');
}

/** The line at which each conflict starts, in the text with the owner's side of all. */
export function linesOf(regions: Region[]): number[] {
  let line = 1;
  return regions.flatMap((region) => {
    const start = line;
    line += (region.kind === 'merged' ? region.text : region.mine).split('\n').length - 1;
    return region.kind === 'conflict' ? start : [];
  });
}

/** Advice as JSON and the library give it. */
export interface ConflictReport {
  kind: Advice['kind'];
  suggestion: 'mine' | 'template' | 'both' | 'merged' | null;
  reason: string;
}
