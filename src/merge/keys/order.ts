import type { Sides } from '../regions.js';
import { STAND_IN } from '../syntax/fold.js';

export type Pair = [first: string, second: string];

/** Which ids have to stand before which, and those for which no order will do. */
export interface Precedence {
  pairs: Pair[];
  rivals: string[];
}

export interface Manner {
  /** The side whose order counts where the two differ. Otherwise it is the user, unless only the template moved any. */
  leader?: 'mine' | 'template';
  /** New items that meet in one place are sorted if both sides keep their items so. */
  maySort?: boolean;
  /** The user's item starts a paragraph, which the template's items should not fall under. */
  startsParagraph?(id: string): boolean;
}

/** Every id of any side, in an order that keeps both sides' moves and insertions. The caller drops the deleted ones. */
export function mergeOrder(ids: Sides<string[]>, { leader, maySort, startsParagraph }: Manner = {}): string[] {
  const onlyTemplateMoved = !isReordered(ids.base, ids.mine) && isReordered(ids.base, ids.template);
  const templateLeads = leader ? leader === 'template' : onlyTemplateMoved;
  const [frame, other] = templateLeads ? [ids.template, ids.mine] : [ids.mine, ids.template];
  // What the frame deleted keeps a place in it, ahead of whatever replaced it, for the other side's insertions to go by.
  const deleted = runsAfter(ids.base, new Set(frame));
  const spine = [undefined, ...frame].flatMap((id) => [...(id === undefined ? [] : [id]), ...(deleted.get(id) ?? [])]);
  const shared = new Set([...ids.base, ...other]);
  const fromFrame = runsAfter(spine, shared);
  const fromOther = runsAfter(other, new Set(spine));
  const sorts = maySort && ids.mine.length + ids.template.length > 4 && isSorted(ids.mine) && isSorted(ids.template);

  return [undefined, ...spine.filter((id) => shared.has(id))].flatMap((anchor) => {
    const runs = [fromFrame.get(anchor) ?? [], fromOther.get(anchor) ?? []];
    const [mine, template] = (templateLeads ? runs.reverse() : runs) as [string[], string[]];
    const meet = mine.length > 0 && template.length > 0;
    const yields = meet && startsParagraph?.(mine[0] as string) && !startsParagraph(template[0] as string);
    const added = yields ? [...template, ...mine] : [...mine, ...template];
    if (meet && sorts && !added.some((id) => startsParagraph?.(id))) added.sort(compare);
    return anchor === undefined ? added : [anchor, ...added];
  });
}

/** Whether the ids that both lists have stand in different orders. */
export function isReordered(a: string[], b: string[]): boolean {
  const [inA, inB] = [new Set(a), new Set(b)];
  const common = b.filter((id) => inA.has(id));
  return a.filter((id) => inB.has(id)).some((id, index) => id !== common[index]);
}

/** The ids made distinct: each repeat gets its number. */
export function numbered(ids: string[]): string[] {
  const seen = new Map<string, number>();
  return ids.map((id) => {
    const count = seen.get(id) ?? 0;
    seen.set(id, count + 1);
    return count === 0 ? id : `${id}\0\0${count}`;
  });
}

export function unnumbered(id: string): string {
  return id.includes('\0\0') ? id.replace(/\0\0\d+$/, '') : id;
}

/** The pairs that stand the wrong way round. */
export function brokenPairs(order: string[], pairs: Pair[]): Pair[] {
  const places = new Map(pairs.length > 0 ? order.map((id, index) => [id, index]) : []);
  return pairs.filter(([first, second]) => (places.get(first) ?? -1) > (places.get(second) ?? Infinity));
}

/** The ids that are no anchors, by the anchor that they follow; `undefined` stands for the start. */
function runsAfter(ids: string[], anchors: Set<string>): Map<string | undefined, string[]> {
  const runs = new Map<string | undefined, string[]>();
  let anchor: string | undefined;
  for (const id of ids) {
    if (anchors.has(id)) anchor = id;
    else if (runs.has(anchor)) runs.get(anchor)?.push(id);
    else runs.set(anchor, [id]);
  }
  return runs;
}

function compare(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}

function isSorted(all: string[]): boolean {
  const ids = all.filter((id) => !id.includes(STAND_IN));
  const pairs = (holds: (a: string, b: string) => boolean) => ids.every((id, index) => holds(ids[index - 1] ?? id, id));
  return pairs((a, b) => a <= b) || pairs((a, b) => compare(a, b) <= 0);
}
