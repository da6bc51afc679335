import type { Conflict, PlannedFile } from '../../plan/plan.js';
import type { Plan } from '../../session/session.js';
import { isWithin } from '../../tree/paths.js';
import { encodeText } from '../../tree/text.js';
import { type Entry, sameEntry } from '../../tree/tree.js';

export type Mark = 'added' | 'changed' | 'removed' | 'moved' | 'conflict' | 'skipped' | 'same';

export interface FileChange {
  path: string;
  mark: Mark;
  before?: Entry;
  after?: Entry;
  blocks: string[];
  note?: string;
  /** The choice under the cursor is what changes it. */
  touched: boolean;
}

export interface Comparison {
  before?: Plan;
  after: Plan;
  /** Marks and diffs are against the disk, and not against `before`. */
  againstDisk: boolean;
  skip: string[];
}

/** Every file of both plans, with what happens to it. */
export function compare({ before, after, againstDisk, skip }: Comparison): FileChange[] {
  const earlier = new Map(before?.files.map((file) => [file.path, file]));
  const changes: FileChange[] = [];
  for (const file of after.files) {
    const { path, blocks } = file;
    const previous = earlier.get(path);
    earlier.delete(path);
    const result = resultOf(file);
    const touched = before !== undefined && previous !== file && !sameEntry(previous && resultOf(previous), result);
    if (skip.some((skipped) => isWithin(path, skipped))) {
      changes.push({ path, blocks, touched, mark: 'skipped', note: 'skipped', before: file.before, after: file.after });
      continue;
    }
    const real = againstDisk || file.action === 'conflict';
    const from = real ? file.before : previous && resultOf(previous);
    const mark = file.action === 'conflict' ? 'conflict' : real && file.from ? 'moved' : markFor(from, result);
    const note = file.note ?? (file.from && `from ${file.from}`) ?? reasonOf(file.conflict);
    if (from || result || note) changes.push({ path, blocks, touched, mark, note, before: from, after: result });
  }
  return againstDisk ? changes : withLost(changes, [...earlier.values()]);
}

/** Adds the files that are no longer made. One that turns up in a folder of another name has moved with its folder. */
function withLost(changes: FileChange[], lost: PlannedFile[]): FileChange[] {
  const blanked = (path: string) => {
    const segments = path.split('/');
    return segments.slice(0, -1).map((_, index) => segments.with(index, '').join('/'));
  };
  const added = lost.length > 0 ? changes.filter(({ mark }) => mark === 'added') : [];
  const arrivals = new Map(added.flatMap((change) => blanked(change.path).map((pattern) => [pattern, change])));
  for (const { path, blocks, after: before } of lost) {
    const twin = blanked(path)
      .map((pattern) => arrivals.get(pattern))
      .find((change) => change?.mark === 'added' && change.blocks[0] === blocks[0]);
    if (twin && before) Object.assign(twin, { mark: 'moved', before, note: `from ${path}` });
    else if (before) changes.push({ path, blocks, touched: true, mark: 'removed', before });
  }
  return changes;
}

function markFor(before: Entry | undefined, after: Entry | undefined): Mark {
  if (before === after || sameEntry(before, after)) return 'same';
  return before ? (after ? 'changed' : 'removed') : 'added';
}

function reasonOf(conflict: Conflict | undefined): string | undefined {
  return conflict?.kind === 'text' ? 'conflict' : conflict && `conflict: ${conflict.reason}`;
}

/** A file in conflict is previewed as the template would have it. */
function resultOf({ action, conflict, after }: PlannedFile): Entry | undefined {
  if (action !== 'conflict' || !conflict) return after;
  if (conflict.kind === 'whole') return conflict.template;
  const text =
    conflict.kind === 'text'
      ? conflict.regions.map((region) => (region.kind === 'merged' ? region.text : region.template)).join('')
      : conflict.text;
  return { kind: 'file', bytes: encodeText(text, conflict.form), mode: conflict.mode };
}

export function isChange({ mark }: FileChange): boolean {
  return mark !== 'same' && mark !== 'skipped';
}

/** The file that says most about a choice. */
export function mostRelevant(
  changes: FileChange[],
  about: { hints: string[]; block?: string },
): FileChange | undefined {
  const flat = (text: string) => text.toLowerCase().replace(/[-_]/g, '');
  const hints = about.hints.map(flat).filter(Boolean);
  const tiers: ((change: FileChange) => boolean)[] = [
    ({ touched }) => touched,
    ({ mark }) => mark === 'conflict',
    isChange,
    ({ blocks }) => blocks.includes(about.block ?? '\0'),
    () => true,
  ];
  const tier = tiers.find((test) => changes.some(test));
  const score = ({ path, mark, blocks, after, before }: FileChange) => {
    const own = about.block !== undefined && blocks[0] === about.block;
    const points: [boolean, number][] = [
      [hints.some((hint) => flat(path).includes(hint)), 6],
      [mark === 'changed', 2.5],
      [own, 2],
      [own && /(^|\/)src\//.test(path), 2],
      [/^readme/i.test(path), 1],
      [mark === 'removed', -2],
      [/(^|[/._])(tests?|spec)[/._]|(^|\/)__init__/.test(path), -3],
      [/(^|\/)\./.test(path), -1],
      [(after ?? before)?.kind !== 'file' || /\.(png|jpe?g|gif|ico|woff2?|lock|mo)$/.test(path), -20],
    ];
    return points.reduce((sum, [holds, value]) => sum + (holds ? value : 0), -0.1 * path.split('/').length);
  };
  let best: FileChange | undefined;
  let highest = -Infinity;
  // In a huge change, the first few hundred files hold one that is as telling as any.
  for (const change of tier ? changes.filter(tier).slice(0, 400) : []) {
    const value = score(change);
    if (value > highest) [best, highest] = [change, value];
  }
  return best;
}
