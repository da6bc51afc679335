import { withMarkers } from '../../../src/merge/markers.js';
import { PLAIN_FORM } from '../../../src/tree/text.js';
import { textFile } from '../../../src/tree/tree.js';

/** A text conflict. A part is merged text, or `[mine, base, template]`. */
export function textConflict(path, ...parts) {
  const regions = parts.map((part) =>
    typeof part === 'string'
      ? { kind: 'merged', text: part }
      : { kind: 'conflict', mine: part[0], base: part[1], template: part[2] },
  );
  const before = textFile(parts.map((part) => (typeof part === 'string' ? part : part[0])).join(''));
  const conflict = { kind: 'text', regions, form: PLAIN_FORM, mode: 0o644 };
  return { path, action: 'conflict', blocks: [], before, after: before, conflict, marked: withMarkers(regions) };
}

export function wholeConflict(path, reason, sides) {
  return { path, action: 'conflict', blocks: [], before: sides.mine, conflict: { kind: 'whole', reason, ...sides } };
}

export function byHandConflict(path, text, byHand) {
  const conflict = { kind: 'by-hand', reason: 'The anchor is gone.', byHand, text, form: PLAIN_FORM, mode: 0o644 };
  return { path, action: 'conflict', blocks: [], before: textFile(text), conflict };
}

export const binary = (...bytes) => ({ kind: 'file', bytes: Uint8Array.of(0, ...bytes), mode: 0o644 });

export const twoClashes = () =>
  textConflict('app.ts', 'top\n', ['port = 4000\n', 'port = 3000\n', 'port = 8080\n'], 'middle\n', [
    'my end\n',
    'end\n',
    'their end\n',
  ]);

export function addedByBoth(path, ...parts) {
  const file = textConflict(path, ...parts);
  return { ...file, conflict: { ...file.conflict, twoWay: 'added' } };
}
