import type { Block, Catalog, Picks } from './catalog.js';

/** Splits `route:users` into the block's id and the item's name. */
export function parseRef(ref: string): { id: string; name?: string } {
  const colon = ref.indexOf(':');
  return colon < 0 ? { id: ref } : { id: ref.slice(0, colon), name: ref.slice(colon + 1) };
}

/** Adds a pick. In a group that takes a single block, it replaces the one before. */
export function pick<T extends Picks>(catalog: Pick<Catalog, 'blocks' | 'groups'>, picks: T, ref: string): T {
  const { id } = parseRef(ref);
  const groupId = catalog.blocks.find((block) => block.id === id)?.group;
  const single = catalog.groups.some((group) => group.id === groupId && group.choose !== 'any');
  const rivals = catalog.blocks.filter((block) => single && block.group === groupId && block.id !== id);
  const kept = picks.blocks.filter((other) => !rivals.some((rival) => rival.id === parseRef(other).id));
  return {
    ...picks,
    blocks: kept.includes(ref) ? kept : [...kept, ref],
    without: picks.without.filter((other) => other !== id),
  };
}

/** Takes out one item, or by its bare id a block with all its items. A default block then stays out. */
export function drop<T extends Picks>(picks: T, ref: string): T {
  const stays = parseRef(ref).name !== undefined || picks.without.includes(ref);
  return {
    ...picks,
    blocks: picks.blocks.filter((other) => other !== ref && parseRef(other).id !== ref),
    without: stays ? picks.without : [...picks.without, ref],
  };
}

/** Why an item cannot have this name, given the refs that are already there. */
export function itemNameProblem(block: Block, name: string, refs: readonly string[] = []): string | undefined {
  if (name === '') return 'A name is needed.';
  if (!/^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(name))
    return 'A name starts with a letter, and holds letters, digits, - and _.';
  // `user-list` and `UserList` would give the same files and identifiers.
  const flat = (text: string) => text.toLowerCase().replace(/[-_]/g, '');
  if (block.reserved.some((reserved) => flat(reserved) === flat(name))) return `The name "${name}" is reserved.`;
  const twin = refs.map(parseRef).find((other) => other.id === block.id && flat(other.name ?? '') === flat(name));
  return twin && `There is already one named "${twin.name}".`;
}
