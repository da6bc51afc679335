import type { Format } from '../formats/format.js';
import type { Sides } from '../regions.js';
import { reindented } from '../syntax/layout.js';
import type { Group, Node } from '../syntax/nodes.js';

/** One pass over the three trees, in which every clash goes to the side `winner`. */
export interface Pass {
  winner: keyof Sides<unknown>;
  hasBase: boolean;
  clashes: number;
}

/** What both sides have. The base lacks what both added. */
export type Versions<T> = { base?: T; mine: T; template: T };

export function decide<T>(versions: Partial<Sides<T>>, pass: Pass): T | undefined {
  pass.clashes++;
  return versions[pass.winner];
}

/** The value as a group like `sample`, if it is one. */
export function asGroup(node: Node, sample: Group, format: Format, indent: string): Group | undefined {
  if (node.kind !== 'scalar') return node.kind === sample.kind ? node : undefined;
  const list = sample.kind === 'list' && node.data !== null ? format.asList?.(node, indent) : undefined;
  return list && reindented(list, [indent, indent], sample.indent, (_, step) => step);
}

/** The three values as groups of one kind, if they are. A base that is missing or null counts as empty. */
export function asGroups(nodes: Versions<Node>, format: Format, indent: string): Sides<Group> | undefined {
  const { base, mine, template } = nodes;
  const sample = [mine, template].find((node) => node.kind !== 'scalar');
  if (!sample) return undefined;
  const [own, theirs] = [mine, template].map((node) => asGroup(node, sample, format, indent));
  if (!own || !theirs) return undefined;
  const lacking = !base || (base.kind === 'scalar' && base.data === null);
  const old = lacking
    ? { ...own, open: own.open.trim().slice(-1), note: '', entries: [], rest: '', close: own.close.slice(0, 1) }
    : asGroup(base, sample, format, indent);
  return old && { base: old, mine: own, template: theirs };
}
