import { TemplateError } from '../errors.js';
import { suggest } from '../tree/nearest.js';
import { graphOf, type Offer, type Vertex } from './block-graph.js';
import type { ActiveBlock, Block, Picks, Selection } from './catalog.js';
import { type Facts, holds, parseCondition } from './condition.js';
import { itemNameProblem, parseRef } from './picks.js';
import { whyNot } from './why-not.js';

type Reason = ActiveBlock['reason'];

/** The variables that a block's `when` sees while these blocks are active. */
export type Variables = (active: ActiveBlock[]) => Facts['read'];

/**
 * Works out which blocks are in. Picks come first, then defaults, then glue, each in the catalog's order and with all
 * that it needs. A `when` may depend on the outcome, so this is repeated until nothing changes.
 */
export function select(offer: Offer, picks: Picks, variables: Variables = () => () => undefined): Selection {
  const barred = new Set<string>();
  let history: ActiveBlock[][] = [[]];
  for (;;) {
    const before = history.at(-1) ?? [];
    const { active, unsound, finish } = round(offer, picks, before, variables(before), barred);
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
const isGlue = (block: Block) => !block.group && block.when !== undefined && !block.multiple;

function round(offer: Offer, picks: Picks, before: ActiveBlock[], read: Facts['read'], barred: ReadonlySet<string>) {
  const graph = graphOf(offer);
  const admitted = new Map<string, Reason>();
  const present = new Set<Vertex>();
  /** Why each pick is not in; worked out only for the last round. */
  const refused = new Map<string, () => string>();
  // A condition sees what this round has decided, and the last round's outcome for the rest.
  const seen = new Set<string>();
  for (const { id, ref } of before) seen.add(id).add(ref);
  const factsWith = (also: string[]): Facts => ({
    read,
    has: (ref) => seen.has(ref) || also.some((each) => each === ref || idOf(each) === ref),
  });
  const plain = factsWith([]);
  const titleOf = (ref: string) => {
    const { id, name } = parseRef(ref);
    return `${graph.get(id)?.block.title ?? id}${name ? ` ${name}` : ''}`;
  };

  function notOffered({ id, when }: Block, facts = plain): (() => string) | undefined {
    if (barred.has(id)) return () => 'Does not fit with the other choices';
    if (!when || holds(parseCondition(when), facts)) return undefined;
    return () => whyNot(parseCondition(when), facts, titleOf) ?? `Only when ${when}`;
  }

  function obstacle(vertex: Vertex, ref: string, others: ReadonlySet<Vertex>): (() => string) | undefined {
    const own = notOffered(vertex.block);
    if (own) return own;
    for (const member of vertex.closure) {
      const foe = member.foes.find((other) => others.has(other) || vertex.closure.includes(other));
      const conflict = foe && (() => `Conflicts with ${foe.block.title}`);
      if (conflict && member === vertex) return conflict;
      const why = conflict ?? (member !== vertex && notOffered(member.block, factsWith([ref, ...vertex.brings])));
      if (why) return () => `Needs ${member.block.title} (${why().replace(/^./, (first) => first.toLowerCase())})`;
    }
    return undefined;
  }

  function admit(vertex: Vertex, ref: string, reason: Reason): (() => string) | undefined {
    const why = admitted.has(ref) ? undefined : obstacle(vertex, ref, present);
    if (why) {
      seen.delete(ref);
      if (!present.has(vertex)) seen.delete(vertex.block.id);
      return why;
    }
    if ((admitted.get(ref) ?? 'needed') === 'needed') admitted.set(ref, reason);
    for (const each of vertex.brings) if (!admitted.has(each)) admitted.set(each, 'needed');
    for (const each of [ref, ...vertex.brings]) seen.add(each);
    for (const member of vertex.closure) {
      present.add(member);
      seen.add(member.block.id);
    }
    return undefined;
  }

  const vertices = [...graph.values()];
  const picked = [...new Set(picks.blocks)];
  const picksOf = byBlock(picked);
  for (const vertex of vertices) {
    const refs = picksOf.get(vertex.block.id);
    if (!refs) continue;
    // An item that a block needs takes its name before any pick does.
    const named = vertex.block.multiple ? before.flatMap(({ id }) => graph.get(id)?.block.needs ?? []) : [];
    for (const ref of refs) {
      const problem = named.includes(ref) ? undefined : refProblem(vertex.block, ref, named);
      const why = problem ? () => problem : admit(vertex, ref, 'picked');
      if (why) refused.set(ref, why);
      else named.push(ref);
    }
  }
  for (const vertex of vertices) {
    const { block } = vertex;
    if (block.default && !isGlue(block) && !picks.without.includes(block.id)) admit(vertex, block.id, 'default');
  }
  for (const vertex of vertices) if (isGlue(vertex.block)) admit(vertex, vertex.block.id, 'glue');

  const chosen = vertices.filter((vertex) => present.has(vertex)).map(({ block }) => block);
  const refsOf = byBlock([...admitted.keys()].sort((a, b) => picked.indexOf(a) - picked.indexOf(b)));
  const active: ActiveBlock[] = [];
  for (const ref of chosen.flatMap(({ id }) => refsOf.get(id) ?? [])) {
    const neededBy = chosen.filter(({ needs }) => needs.includes(ref)).map(({ id }) => id);
    active.push({ ref, ...parseRef(ref), reason: admitted.get(ref) ?? 'needed', neededBy });
  }

  function finish(): Selection {
    // Picking a block replaces its rival and displaces defaults, so only the other picks stand in its way.
    const firm = active.flatMap(({ id, reason }) => (reason === 'picked' && graph.get(id)) || []);
    const closureOf = (some: Vertex[]) => new Set(some.flatMap(({ closure }) => closure));
    const allFirm = closureOf(firm);
    const unavailable = new Map<string, string>();
    for (const vertex of vertices.filter((each) => !present.has(each))) {
      const { block, rivals } = vertex;
      const staying = firm.filter((other) => !rivals.includes(other));
      const others = isGlue(block) ? present : staying.length < firm.length ? closureOf(staying) : allFirm;
      const why = obstacle(vertex, block.id, others);
      if (why) unavailable.set(block.id, why());
    }
    const isUnfilled = (id: string) =>
      !chosen.some((block) => block.group === id) &&
      offer.blocks.some((block) => block.group === id && !unavailable.has(block.id));
    const unknown = (ref: string) => `There is no block "${idOf(ref)}". ${suggest(idOf(ref), graph.keys())}`;
    return {
      active,
      unavailable,
      refused: picked
        .filter((ref) => !admitted.has(ref))
        .map((ref) => ({ ref, why: refused.get(ref)?.() ?? unknown(ref) })),
      unfilled: offer.groups.filter((group) => group.choose === 'one' && isUnfilled(group.id)).map(({ id }) => id),
    };
  }

  return { active, finish, unsound: () => chosen.filter((block) => notOffered(block)) };
}

function byBlock(refs: string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const ref of refs) groups.set(idOf(ref), [...(groups.get(idOf(ref)) ?? []), ref]);
  return groups;
}

function refProblem(block: Block, ref: string, others: string[]): string | undefined {
  const { name } = parseRef(ref);
  if (!block.multiple) return name === undefined ? undefined : `Takes no name: use ${block.id} alone`;
  return name === undefined ? `Needs a name, as in ${block.id}:NAME` : itemNameProblem(block, name, others);
}
