import { differences } from '../merge/differences.js';
import { pinsNote } from '../merge/pins.js';
import { textOf } from '../tree/text.js';
import {
  contentOf,
  type Entry,
  type FileEntry,
  hasMode,
  isExecutable,
  sameContent,
  sameEntry,
  type TreeEntry,
  withExecutable,
} from '../tree/tree.js';
import type { FileOptions, Verdict } from './file-options.js';
import { mergeRendered } from './merge-rendered.js';
import { writtenOnce } from './written-once.js';

export type { FileOptions };

/** Whether the user left the content as it was rendered. Other line ends or another encoding are no edit. */
export function isUntouched(base: Entry, mine: Entry): boolean {
  if (sameContent(base, mine)) return true;
  const text = textOf(mine)?.text;
  return text !== undefined && text === textOf(base)?.text;
}

/** Decides on a path that both the disk and the new rendering have. */
export function reconcileFile(
  path: string,
  base: TreeEntry | undefined,
  mine: Entry,
  template: TreeEntry,
  options: FileOptions,
): Verdict {
  if (sameEntry(mine, template)) return { action: 'unchanged', after: mine };
  if (base && sameEntry(base, template)) return { action: 'keep', after: mine, note: 'you edited it' };
  if (template.policy === 'once') return writtenOnce(path, base, mine, template, options);

  const whole = (reason: string): Verdict => ({
    action: 'conflict',
    after: mine,
    conflict: { kind: 'whole', reason, base, mine, template },
  });
  if (mine.kind !== 'file' || template.kind !== 'file' || (base && base.kind !== 'file')) {
    if (base && isUntouched(base, mine)) return { action: 'modify', after: template };
    if (mine.kind === 'link' && template.kind === 'link') return whole('The link points elsewhere on each side.');
    return whole(`You have a ${mine.kind} here, and the template has a ${template.kind}.`);
  }

  const templateSetsMode =
    hasMode(template) && isExecutable(template.mode) !== (base ? isExecutable(base.mode) : false);
  const mode = templateSetsMode ? withExecutable(mine.mode, isExecutable(template.mode)) : mine.mode;
  const write = (action: 'modify' | 'merge', bytes: Uint8Array): Verdict => {
    const after: FileEntry = { kind: 'file', bytes, mode };
    return sameEntry(after, mine) ? { action: 'keep', after: mine, note: 'you edited it' } : { action, after };
  };
  if (sameContent(mine, template) || (sameContent(base, mine) && !base?.had)) return write('modify', template.bytes);
  if (sameContent(base, template)) return write('merge', mine.bytes);
  const untouched = base !== undefined && isUntouched(base, mine);
  if (base && !untouched && template.policy === 'owned') {
    const warning = 'the template owns this file, so your edits to it are replaced. `formwork undo` brings them back.';
    return { ...write('modify', template.bytes), warning };
  }

  if (options.twoWay && !base) {
    const [my, their] = [textOf(mine), textOf(template)];
    if (!my || !their) return whole('The two binary files differ.');
    if (my.text === their.text) return write('merge', mine.bytes);
    const regions = differences({ base: '', mine: my.text, template: their.text });
    return {
      action: 'conflict',
      after: mine,
      conflict: { kind: 'text', regions, form: my.form, mode, twoWay: 'lost' },
    };
  }

  const baseBytes = base ? contentOf(base) : new Uint8Array();
  if (!baseBytes || mine.opaque) return whole('Both sides changed this file, and it cannot be merged.');
  const sides = { base: baseBytes, mine: mine.bytes, template: template.bytes };
  const merged = mergeRendered(path, sides, { base, template }, options);
  if (merged.kind === 'by-hand') return { action: 'conflict', after: mine, conflict: { ...merged, mode } };
  if (merged.kind === 'binary')
    return untouched ? write('modify', template.bytes) : whole('The two binary files differ.');
  const pinned = merged.pins && { pins: merged.pins, note: pinsNote(merged.pins) };
  if (merged.kind === 'clean') return { ...write(untouched ? 'modify' : 'merge', merged.bytes), ...pinned };
  const { regions, form } = merged;
  const twoWay = base ? undefined : 'added';
  return { action: 'conflict', after: mine, conflict: { kind: 'text', regions, form, mode, twoWay }, ...pinned };
}
