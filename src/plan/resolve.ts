import { hasMarkers, takeSide, withMarkers } from '../merge/markers.js';
import type { Region } from '../merge/types.js';
import { encodeText, PLAIN_FORM, textOf } from '../tree/text.js';
import { type Entry, FILE_MODE, sameEntry } from '../tree/tree.js';
import type { Conflict, PlannedFile, Resolution } from './plan.js';

export const KEPT = 'yours for good';
const SIDES = { mine: 'conflict: your side was taken', template: "conflict: the template's side was taken" };

/** A file in conflict, once the user has decided. */
export function resolveFile(file: PlannedFile, resolution: Resolution): PlannedFile {
  const { conflict, before } = file;
  if (!conflict) return file;
  const { after, leftOpen } = outcomeOf(conflict, resolution, before);
  const side = noteOn(resolution);
  const pins = resolution.kind === 'as-is' ? undefined : file.pins;
  const note = side && pins ? `${side}; ${file.note}` : (side ?? file.note);
  const decided = {
    ...file,
    after,
    leftOpen,
    pins,
    decisions: resolution.decisions,
    note: leftOpen ? file.note : note,
  };
  if (!after) return { ...decided, action: before ? 'delete' : 'keep' };
  if (file.from) return { ...decided, action: 'rename' };
  if (sameEntry(after, before)) return { ...decided, action: 'keep' };
  if (!before) return { ...decided, action: 'create' };
  return { ...decided, action: conflict.kind === 'whole' ? 'modify' : 'merge' };
}

function noteOn(resolution: Resolution): string | undefined {
  if (resolution.kind === 'as-is') return resolution.forGood ? KEPT : 'conflict: it stays as it is';
  if (resolution.kind === 'mine' || resolution.kind === 'template') return SIDES[resolution.kind];
  return resolution.decisions && 'conflict: decided as suggested';
}

/** The paths that these decisions make the owner's for good, after those that are so already. */
export function keptAfter(kept: readonly string[] = [], resolutions: ReadonlyMap<string, Resolution>): string[] {
  const more = [...resolutions].flatMap(([path, each]) => (each.kind === 'as-is' && each.forGood ? path : []));
  return [...new Set([...kept, ...more])];
}

/** The lines of a conflict as they would stand with markers. A whole-file conflict has none. */
export function regionsOf(conflict: Conflict): Region[] | undefined {
  if (conflict.kind !== 'by-hand') return conflict.kind === 'text' ? conflict.regions : undefined;
  const ended = (text: string) => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  const lines = ended(conflict.byHand);
  return [
    { kind: 'merged', text: ended(conflict.text) },
    { kind: 'conflict', mine: '', base: conflict.removal ? lines : '', template: conflict.removal ? '' : lines },
  ];
}

function outcomeOf(conflict: Conflict, resolution: Resolution, before?: Entry): { after?: Entry; leftOpen?: boolean } {
  if (conflict.kind === 'whole') {
    if (resolution.kind === 'template') return { after: conflict.template };
    if (resolution.kind !== 'text') return { after: before, leftOpen: resolution.kind === 'markers' };
    const bytes = encodeText(resolution.text, textOf(before)?.form ?? PLAIN_FORM);
    return { after: { kind: 'file', bytes, mode: before?.kind === 'file' ? before.mode : FILE_MODE } };
  }
  // Where an earlier run left markers, the file as it was is gone, and the user's side is the nearest to it.
  if (resolution.kind === 'as-is' && !hasMarkers(textOf(before)?.text ?? '')) return { after: before };
  const text = textFor(conflict, resolution.kind === 'as-is' ? { kind: 'mine' } : resolution);
  return {
    after: { kind: 'file', bytes: encodeText(text, conflict.form), mode: conflict.mode },
    leftOpen: hasMarkers(text),
  };
}

function textFor(
  conflict: Exclude<Conflict, { kind: 'whole' }>,
  resolution: Exclude<Resolution, { kind: 'as-is' }>,
): string {
  if (resolution.kind === 'text') return resolution.text;
  if (conflict.kind === 'text' && resolution.kind !== 'markers') return takeSide(conflict.regions, resolution.kind);
  if (conflict.kind === 'by-hand' && resolution.kind === 'mine') return conflict.text;
  // Only a person can find the place for such an edit, so the template's side stays between markers too.
  return withMarkers(regionsOf(conflict) ?? []);
}
