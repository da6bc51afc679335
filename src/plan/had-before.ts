import { type DataEntry, entriesIn, withoutEntries } from '../merge/entries.js';
import { withPlainEnds } from '../merge/line-ends.js';
import { eachSide, type Sides } from '../merge/regions.js';
import { wire } from '../merge/wiring/wire.js';
import { textOf } from '../tree/text.js';
import { sameContent, type TreeEntry } from '../tree/tree.js';
import type { Disk } from './disk.js';
import type { FileOptions } from './file-options.js';

/** In `had`: the file itself was there. */
export const THE_FILE = '*';

/** What the owner had of a rendered file before blocks brought the same: the file, its keys and items, or its fills. */
export function hadBefore(
  path: string,
  base: TreeEntry | undefined,
  disk: Disk,
  template: TreeEntry | undefined,
  { joining, twoWay }: FileOptions,
): string[] | undefined {
  const isAsked = base?.had || (joining && !twoWay && (base || template?.blocks.length));
  if (!isAsked || sameContent(base, template)) return base?.had;
  const mine = disk.at(path);
  if (mine?.kind !== 'file') return undefined;
  if (!base?.had && sameContent(base, mine)) return undefined;
  const [old = '', own = '', fresh = ''] = [base, mine, template].map((entry) =>
    withPlainEnds(textOf(entry)?.text ?? ''),
  );
  const had = new Set(base ? base.had : [THE_FILE]);
  const wanted = entriesIn(path, fresh)?.map(({ id }) => id);
  if (wanted) {
    const [before, present] = [old, own].map((text) => new Set(entriesIn(path, text)?.map(({ id }) => id)));
    for (const id of had) if (id !== THE_FILE && !wanted.includes(id)) had.delete(id);
    for (const id of wanted) if (joining && present?.has(id) && !before?.has(id)) had.add(id);
  } else if (base) {
    const slotLines = [base, template].flatMap((side) => side?.slotLines ?? []);
    const wired = wire(path, { base: old, mine: own, template: fresh }, slotLines, [...had]);
    for (const id of wired.spared) had.delete(id);
    for (const id of joining ? wired.had : []) had.add(id);
  }
  return had.size > 0 ? [...had].sort() : undefined;
}

/**
 * Takes out of the base the entries that the template drops and the owner had before, so that a merge leaves them as
 * the owner's. A section that goes, and in which the owner has entries, becomes theirs too, less what was rendered in it.
 */
export function withOwnEntriesLeft(path: string, sides: Sides<string>, had: readonly string[], options: FileOptions) {
  const { base = [], mine = [], template } = eachSide(sides, (text) => entriesIn(path, text));
  if (!template) return sides;
  const [old, wanted] = [base, template].map((entries) => new Set(entries.map(({ id }) => id)));
  const sectionsOf = ({ id }: DataEntry) => {
    const keys: unknown[] = JSON.parse(id);
    return keys.slice(1).map((_, depth) => JSON.stringify(keys.slice(0, depth + 1)));
  };
  const staying = new Set(template.flatMap(sectionsOf));
  const own = mine.filter(({ id }) => had.includes(id) || (options.leaving && !old?.has(id)));
  const shared = new Set(own.flatMap(sectionsOf).filter((section) => !staying.has(section)));
  const going = base.filter(
    (entry) => !wanted?.has(entry.id) && (had.includes(entry.id) || sectionsOf(entry).some((each) => shared.has(each))),
  );
  const brought = going.filter(({ id }) => !had.includes(id));
  return {
    ...sides,
    base: withoutEntries(path, sides.base, going, sides.template, options.holdsSecret),
    mine: withoutEntries(path, sides.mine, brought, sides.template, options.holdsSecret),
  };
}
