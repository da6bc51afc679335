import type { Entry, Node } from '../syntax/nodes.js';

/** How many pairs of entries are compared at most. */
export const PAIRS = 10_000;

/** What an entry holds, for comparing it with another. */
export interface Traits {
  entry: Entry;
  /** Each value with its address. A text of several lines counts by its lines. */
  leaves: Set<string>;
  addresses: Set<string>;
}

export function traitsOf(entry: Entry): Traits {
  const [leaves, addresses] = [new Set<string>(), new Set<string>()];
  const visit = (node: Node, at: string) => {
    if (node.kind !== 'scalar') {
      for (const { path, identity, value } of node.entries) {
        const address = `${at}${path}${(identity?.firm && identity.name) || ''}\0`;
        addresses.add(address);
        visit(value, address);
      }
    } else if (typeof node.data === 'string' && node.data.includes('\n')) {
      for (const line of node.data.split('\n')) if (line) leaves.add(at + JSON.stringify(line));
    } else if (!node.generated && !(entry.identity && node.data === null)) {
      leaves.add(at + node.meaning);
    }
  };
  visit(entry.value, '');
  return { entry, leaves, addresses };
}

function sharedBy(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const each of a) if (b.has(each)) shared++;
  return shared;
}

/** From 0 to 1: the share of their values that two entries have in common. */
export function resemblance(a: Traits, b: Traits): number {
  return (2 * sharedBy(a.leaves, b.leaves)) / (a.leaves.size + b.leaves.size || 1);
}

/** How much of the smaller set is in the larger. */
function overlap(a: Set<string>, b: Set<string>): number {
  return sharedBy(a, b) / (Math.min(a.size, b.size) || 1);
}

/**
 * From 0 to 1. From a half up, the second entry is the first one edited, provided that it stands in its place.
 * With `isLenient`, even an element with another tag or id can be, if little else differs.
 */
export function likeness(old: Traits, now: Traits, isLenient: boolean): number {
  const [a, b] = [old.entry.identity, now.entry.identity];
  // `[tool.a]` and `[tool.a.b]` are two tables.
  if (String(old.entry.path.slice(0, -1)) !== String(now.entry.path.slice(0, -1))) return 0;
  const score = resemblance(old, now);
  if (a?.kind !== b?.kind || (a?.firm && b?.firm && a.name !== b.name)) return isLenient && score >= 0.7 ? 0.5 : 0;
  if (old.entry.path.length > 0 && !a) return Math.max(score, 0.6 * overlap(old.leaves, now.leaves));
  if (!a || !b) return overlap(commandOf(old.entry), commandOf(now.entry)) >= 0.75 ? 0.5 + score / 2 : score;
  if (a.name !== b.name && a.name !== undefined && b.name !== undefined) return score;
  // Without names to tell them apart, the same keys make the same thing, even if a bot has changed every value.
  return 0.6 * overlap(old.addresses, now.addresses) + 0.4 * score;
}

/** The words of what a step does. It stays that step under another name and with more arguments. */
function commandOf({ value }: Entry): Set<string> {
  const doing = ({ path }: Entry) => /^(?:run|uses|script|command|cmd|entry|bash|shell_command)$/.test(path.join());
  const command = value.kind === 'map' ? value.entries.find(doing)?.value : undefined;
  const text = command?.kind === 'scalar' ? String(command.data) : '';
  return new Set(text.replace(/^(\S+)@\S+$/, '$1').match(/\S+/g));
}
