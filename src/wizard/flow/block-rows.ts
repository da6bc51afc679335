import type { Block, Group } from '../../catalog/catalog.js';
import { parseRef } from '../../catalog/picks.js';
import type { Row } from './row.js';
import { type Context, interviewOf, type State } from './state.js';

/** A group's blocks, with a row for each named item and one that adds another. */
export function blockRows(context: Context, state: State, group: Group): Row[] {
  const { selection } = interviewOf(context, state.choices);
  const single = group.choose !== 'any';
  const members = context.session.catalog.blocks.filter((block) => block.group === group.id);
  const sunk = (block: Block) => Number(state.last.includes(block.id));
  return members
    .sort((a, b) => sunk(a) - sunk(b))
    .flatMap((block): Row[] => {
      const why = selection.unavailable.get(block.id);
      const row = (ref: string, title: string): Row => {
        const active = selection.active.find((each) => each.ref === ref);
        const refusal = selection.refused.find((each) => each.ref === ref)?.why;
        return {
          kind: 'block',
          id: `block ${ref}`,
          title,
          block,
          ref,
          single,
          active,
          why: active ? undefined : (why ?? refusal),
        };
      };
      if (!block.multiple) return [row(block.id, block.title)];
      const items = [...new Set([...state.items, ...selection.active.map(({ ref }) => ref)])]
        .map((ref) => ({ ref, ...parseRef(ref) }))
        .filter(({ id, name }) => id === block.id && name !== undefined);
      return [
        ...items.map(({ ref, name }) => row(ref, `${block.title}: ${name}`)),
        { kind: 'new-item', id: `new ${block.id}`, title: block.title, block, why },
      ];
    });
}
