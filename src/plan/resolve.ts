import { hasMarkers, takeSide, withMarkers } from '../merge/markers.js';
import type { Region } from '../merge/types.js';
import { encodeText, PLAIN_FORM, textOf } from '../tree/text.js';
import { type Entry, FILE_MODE, sameEntry } from '../tree/tree.js';
import type { Conflict, PlannedFile, Resolution } from './plan.js';

const SIDES = { mine: 'conflict: your side was taken', template: "conflict: the template's side was taken" };

/** A file in conflict, once the user has decided. */
export function resolveFile(file: PlannedFile, resolution: Resolution): PlannedFile {
  const { conflict, before } = file;
  if (!conflict) return file;
  const { after, leftOpen } = outcomeOf(conflict, resolution, before);
  const side = resolution.kind === 'mine' || resolution.kind === 'template' ? SIDES[resolution.kind] : undefined;
  const note = side && file.pins ? `${side}; ${file.note}` : (side ?? file.note);
  const decided = { ...file, after, leftOpen, note: leftOpen ? file.note : note };
  if (!after) return { ...decided, action: before ? 'delete' : 'keep' };
  if (file.from) return { ...decided, action: 'rename' };
  if (sameEntry(after, before)) return { ...decided, action: 'keep' };
  if (!before) return { ...decided, action: 'create' };
  return { ...decided, action: conflict.kind === 'whole' ? 'modify' : 'merge' };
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
  const text = textFor(conflict, resolution);
  return {
    after: { kind: 'file', bytes: encodeText(text, conflict.form), mode: conflict.mode },
    leftOpen: hasMarkers(text),
  };
}

function textFor(conflict: Exclude<Conflict, { kind: 'whole' }>, resolution: Resolution): string {
  if (resolution.kind === 'text') return resolution.text;
  if (conflict.kind === 'text' && resolution.kind !== 'markers') return takeSide(conflict.regions, resolution.kind);
  if (conflict.kind === 'by-hand' && resolution.kind === 'mine') return conflict.text;
  // Only a person can find the place for such an edit, so the template's side stays between markers too.
  return withMarkers(regionsOf(conflict) ?? []);
}
