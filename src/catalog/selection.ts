import { TemplateError } from '../errors.js';
import { suggest } from '../tree/nearest.js';
import type { ActiveBlock, Block, Catalog, Picks, Selection } from './catalog.js';
import { type Facts, holds, parseCondition } from './condition.js';
import { itemNameProblem, parseRef } from './picks.js';
import { whyNot } from './why-not.js';

type Offer = Pick<Catalog, 'blocks' | 'groups'>;
type Reason = ActiveBlock['reason'];

/** The variables that a block's `when` sees while these blocks are active. */
export type Variables = (active: ActiveBlock[]) => Facts['read'];

/**
 * Works out which blocks are in. Picks come first, then defaults, then glue, each in the catalog's order and with all
 * that it needs. A `when` may depend on the outcome, so this is repeated until nothing changes.
 */
export function select(offer: Offer, picks: Picks, variables: Variables = () => () => undefined): Selection {
  const rules = rulesOf(offer);
  const barred = new Set<string>();
  let history: ActiveBlock[][] = [[]];
  for (;;) {
    const before = history.at(-1) ?? [];
    const { active, unsound, finish } = round(rules, picks, before, variables(before), barred);
    const repeated = history.findIndex((earlier) => signature(earlier) === signature(active));
    const broken = repeated === history.length - 1 ? unsound() : undefined;
    if (broken?.length === 0) return finish();
    if (repeated < 0 && history.length <= 2 * offer.blocks.length + 2) {
      history.push(active);
      continue;
    }
    const loop = history.slice(Math.max(repeated, 0));
    const flipping =
      broken ?? offer.blocks.filter(({ id }) => new Set(loop.map((each) => hasBlock(each, id))).size > 1);
    const suspects = flipping.filter((block) => block.group && !barred.has(block.id));
    const culprit = suspects.findLast((block) => block.when) ?? suspects.findLast((block) => block.needs.length > 0);
    if (!culprit) {
      throw new TemplateError(
        `The conditions of these blocks never settle: ${flipping.map(({ id }) => id).join(', ')}.`,
        {
          hint: 'A block\'s "when" must still hold once the block is applied.',
        },
      );
    }
    barred.add(culprit.id);
    history = [[]];
  }
}

/** Whether a block, or with `id:name` that very item, is among the active ones. */
export function hasBlock(active: readonly ActiveBlock[], ref: string): boolean {
  return active.some((block) => block.id === ref || block.ref === ref);
}

const signature = (active: ActiveBlock[]) => active.map(({ ref }) => ref).join(' ');
const idOf = (ref: string) => parseRef(ref).id;

function rulesOf({ blocks, groups }: Offer) {
  const byId = new Map(blocks.map((block) => [block.id, block]));
  const single = new Set(groups.filter((group) => group.choose !== 'any').map((group) => group.id));
  return {
    blocks,
    groups,
    byId,
    areRivals: (a: Block, b: Block) => a !== b && a.group === b.group && single.has(a.group ?? ''),
    titleOf(ref: string): string {
      const { id, name } = parseRef(ref);
      return `${byId.get(id)?.title ?? id}${name ? ` ${name}` : ''}`;
    },
    /** A block or item, then everything that it brings along. */
    closureOf(ref: string): string[] {
      const refs = new Set([ref]);
      for (const each of refs) for (const need of byId.get(idOf(each))?.needs ?? []) refs.add(need);
      return [...refs];
    },
  };
}

function round(
  { blocks, groups, byId, areRivals, titleOf, closureOf }: ReturnType<typeof rulesOf>,
  picks: Picks,
  before: ActiveBlock[],
  read: Facts['read'],
  barred: ReadonlySet<string>,
) {
  const admitted = new Map<string, Reason>();
  const refused = new Map<string, string>();
  // A condition sees what this round has decided, and the last round's outcome for the rest.
  const seen = new Set(before.flatMap(({ id, ref }) => [id, ref]));
  const blocksOf = (refs: Iterable<string>) => [...new Set([...refs].map(idOf))].flatMap((id) => byId.get(id) ?? []);

  function notOffered(block: Block, also: string[] = []): string | undefined {
    if (barred.has(block.id)) return 'Does not fit with the other choices';
    if (!block.when) return undefined;
    const facts = {
      read,
      has: (ref: string) => seen.has(ref) || also.some((each) => [each, idOf(each)].includes(ref)),
    };
    const condition = parseCondition(block.when);
    return holds(condition, facts) ? undefined : (whyNot(condition, facts, titleOf) ?? `Only when ${block.when}`);
  }

  function obstacle(block: Block, ref: string, others: () => Block[]): string | undefined {
    const own = notOffered(block);
    if (own) return own;
    const closure = closureOf(ref);
    const members = blocksOf(closure);
    const present = [...others(), ...members];
    for (const member of members) {
      const foe = present.find(
        (other) => member.excludes.includes(other.id) || other.excludes.includes(member.id) || areRivals(member, other),
      );
      const why = foe ? `Conflicts with ${foe.title}` : member !== block && notOffered(member, closure);
      if (why) return member === block ? why : `Needs ${member.title} (${why[0]?.toLowerCase()}${why.slice(1)})`;
    }
    return undefined;
  }

  function admit(block: Block, ref: string, reason: Reason): string | undefined {
    const why = admitted.has(ref) ? undefined : obstacle(block, ref, () => blocksOf(admitted.keys()));
    if (why) {
      seen.delete(ref);
      if (![...admitted.keys()].some((other) => idOf(other) === block.id)) seen.delete(block.id);
      return why;
    }
    for (const each of closureOf(ref)) {
      if (!admitted.has(each)) admitted.set(each, 'needed');
      seen.add(each).add(idOf(each));
    }
    if (admitted.get(ref) === 'needed') admitted.set(ref, reason);
    return undefined;
  }

  const picked = [...new Set(picks.blocks)];
  const brought = before.filter((block) => block.neededBy.length > 0).flatMap(({ id }) => byId.get(id) ?? []);
  const neededItems = before.flatMap(({ id }) => byId.get(id)?.needs ?? []);
  for (const block of blocks) {
    const named = brought.includes(block) ? [...neededItems] : [];
    for (const ref of picked.filter((each) => idOf(each) === block.id)) {
      const why = (named.includes(ref) ? undefined : refProblem(block, ref, named)) ?? admit(block, ref, 'picked');
      if (why) refused.set(ref, why);
      else named.push(ref);
    }
  }
  const firmPicks = [...admitted].filter(([, reason]) => reason === 'picked').map(([ref]) => ref);
  const isGlue = (block: Block) => !block.group && block.when !== undefined && !block.multiple;
  for (const block of blocks) {
    if (block.default && !isGlue(block) && !picks.without.includes(block.id)) admit(block, block.id, 'default');
  }
  for (const block of blocks.filter(isGlue)) admit(block, block.id, 'glue');

  const present = blocksOf(admitted.keys());
  const active = blocks.flatMap((block) =>
    [...admitted]
      .filter(([ref]) => idOf(ref) === block.id)
      .sort(([a], [b]) => picked.indexOf(a) - picked.indexOf(b))
      .map(([ref, reason]): ActiveBlock => {
        const neededBy = blocks.filter((other) => other.needs.includes(ref) && present.includes(other));
        return { ref, ...parseRef(ref), reason, neededBy: neededBy.map(({ id }) => id) };
      }),
  );

  function finish(): Selection {
    const unavailable = new Map<string, string>();
    for (const block of blocks.filter((each) => !present.includes(each))) {
      // Picking a block replaces its rival and displaces defaults, so only the other picks stand in its way.
      const staying = () => firmPicks.filter((ref) => !blocksOf([ref]).some((other) => areRivals(block, other)));
      const others = () => (isGlue(block) ? present : blocksOf(staying().flatMap(closureOf)));
      const why = obstacle(block, block.id, others);
      if (why) unavailable.set(block.id, why);
    }
    const isUnfilled = (id: string) =>
      !present.some((block) => block.group === id) &&
      blocks.some((block) => block.group === id && !unavailable.has(block.id));
    const unknown = (ref: string) => `There is no block "${idOf(ref)}". ${suggest(idOf(ref), byId.keys())}`;
    return {
      active,
      unavailable,
      refused: picked
        .filter((ref) => !admitted.has(ref))
        .map((ref) => ({ ref, why: refused.get(ref) ?? unknown(ref) })),
      unfilled: groups.filter((group) => group.choose === 'one' && isUnfilled(group.id)).map(({ id }) => id),
    };
  }

  const unsound = () => present.filter((block) => notOffered(block));
  return { active, unsound, finish };
}

function refProblem(block: Block, ref: string, others: string[]): string | undefined {
  const { name } = parseRef(ref);
  if (!block.multiple) return name === undefined ? undefined : `Takes no name: use ${block.id} alone`;
  return name === undefined ? `Needs a name, as in ${block.id}:NAME` : itemNameProblem(block, name, others);
}
