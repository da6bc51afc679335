import { entriesIn, withEntries, withoutEntries } from '../merge/entries.js';
import { formatOf } from '../merge/formats/format-of.js';
import { encodeText, textOf } from '../tree/text.js';
import type { Entry, TreeEntry } from '../tree/tree.js';
import type { FileOptions, Verdict } from './file-options.js';

/**
 * Decides on a file that is never updated. The keys of a block that comes or goes do so in an environment file all the
 * same, since the block's code reads them. For any other file, the owner is told what it lacks.
 */
export function writtenOnce(
  path: string,
  base: TreeEntry | undefined,
  mine: Entry,
  template: TreeEntry,
  options: FileOptions,
): Verdict {
  const kept: Verdict = { action: 'keep', after: mine, note: 'written only once' };
  const only = (one?: TreeEntry, other?: TreeEntry) =>
    one?.blocks.filter((each) => !other?.blocks.includes(each)) ?? [];
  const [coming, going] = [options.joining ? only(template, base) : [], options.leaving ? only(base, template) : []];
  const own = coming.length + going.length > 0 && !options.twoWay ? textOf(mine) : undefined;
  if (!own || mine.kind !== 'file') return kept;
  const [old = '', fresh = ''] = [base, template].map((entry) => textOf(entry)?.text);
  const idsOf = (text: string) => entriesIn(path, text)?.map(({ id }) => id) ?? [];
  const known = new Set([...idsOf(old), ...idsOf(own.text)]);
  const lacking = entriesIn(path, fresh)?.filter(({ id }) => !known.has(id));

  if (formatOf(path, own.text)?.name === '.env' && entriesIn(path, own.text)) {
    const staying = [...(base?.had ?? []), ...idsOf(fresh)];
    const dropped = going.length > 0 ? entriesIn(path, old)?.filter(({ id }) => !staying.includes(id)) : [];
    const less = withoutEntries(path, own.text, dropped ?? [], fresh, options.holdsSecret);
    const text = withEntries(path, less, coming.length > 0 ? (lacking ?? []) : []);
    const after: Entry = { kind: 'file', bytes: encodeText(text, own.form), mode: mine.mode };
    return text === own.text ? kept : { action: 'merge', after };
  }
  const keys = lacking?.map(({ id }) => JSON.parse(id).join('.'));
  const lacks =
    coming.length > 0 &&
    keys?.length !== 0 &&
    `lacks what ${coming.join(', ')} would put in it${keys ? ` (${keys.join(', ')})` : ''}`;
  const holds = going.length > 0 && `still has what ${going.join(', ')} put in it`;
  const what = [lacks, holds].filter(Boolean).join(', and ');
  return what ? { ...kept, warning: `it is written only once, so it ${what}.` } : kept;
}
