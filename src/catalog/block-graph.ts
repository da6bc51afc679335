import type { Block, Catalog } from './catalog.js';
import { parseRef } from './picks.js';

export type Offer = Pick<Catalog, 'blocks' | 'groups'>;

/** A block with what the catalog says about it and the others. */
export interface Vertex {
  block: Block;
  /** The others in its group, where that takes a single block. */
  rivals: Vertex[];
  /** Those that it cannot go with: its rivals, and exclusions in either direction. */
  foes: Vertex[];
  /** The refs of all that it brings along, directly or not. */
  brings: string[];
  /** Itself, then the blocks of `brings`. */
  closure: Vertex[];
}

const graphs = new WeakMap<Offer, Map<string, Vertex>>();

/** By id, in the catalog's order. It is worked out once, since the wizard selects for each key. */
export function graphOf(offer: Offer): Map<string, Vertex> {
  const known = graphs.get(offer);
  if (known) return known;
  const single = new Set(offer.groups.filter((group) => group.choose !== 'any').map((group) => group.id));
  const vertices = offer.blocks.map((block): Vertex => ({ block, rivals: [], foes: [], brings: [], closure: [] }));
  const graph = new Map(vertices.map((vertex) => [vertex.block.id, vertex]));
  for (const vertex of vertices) {
    const { id, group, excludes, needs } = vertex.block;
    vertex.rivals = single.has(group ?? '')
      ? vertices.filter((other) => other !== vertex && other.block.group === group)
      : [];
    const excluded = vertices.filter(({ block }) => excludes.includes(block.id) || block.excludes.includes(id));
    vertex.foes = [...vertex.rivals, ...excluded];
    const refs = new Set(needs);
    for (const ref of refs) for (const need of graph.get(parseRef(ref).id)?.block.needs ?? []) refs.add(need);
    vertex.brings = [...refs];
    vertex.closure = [...new Set([vertex, ...vertex.brings.flatMap((ref) => graph.get(parseRef(ref).id) ?? [])])];
  }
  graphs.set(offer, graph);
  return graph;
}
