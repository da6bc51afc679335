import type { Catalog } from '../../catalog/catalog.js';
import { parseCondition, partsOf } from '../../catalog/condition.js';
import { parseRef } from '../../catalog/picks.js';
import { hasBlock } from '../../catalog/selection.js';
import { pairTally } from './pair-tally.js';
import { blockFactor, type Choices, type Move, refOf, type Space, type State } from './selections.js';

/**
 * Finds a small set of states that between them hold every pair of choices that can go together. It moves as a user
 * does, one offered choice at a time, so it needs to know nothing of what the conditions say.
 */
export function coverPairs(catalog: Catalog, space: Space, seeds: Choices[]): { states: State[]; pairs: number } {
  const pairs = pairTally();
  const states: State[] = [];
  const known = new Set<string>();
  function keep(state: State | undefined): void {
    const signature = JSON.stringify([
      state?.interview.selection.active.map(({ ref }) => ref),
      [...(state?.facts ?? [])],
    ]);
    if (!state || known.has(signature)) return;
    known.add(signature);
    states.push(state);
    pairs.cover(state);
  }

  /** Takes each move that adds to the pairs that are not covered yet. */
  function climb(start: State): State | undefined {
    let [state, score] = [start, 0];
    const tried = new Set<string>();
    for (;;) {
      const promising = ({ factor, value }: Move) =>
        !tried.has(`${factor} ${value}`) &&
        pairs.gainOf(state, factor, value) > pairs.gainOf(state, factor, state.facts.get(factor) ?? '');
      const move = space.movesOf(state).find(promising);
      if (!move) return score > 0 ? state : undefined;
      tried.add(`${move.factor} ${move.value}`);
      const next = space.stateOf(move.apply(state.choices));
      pairs.noteMisses(state, move, next);
      const fresh = next ? pairs.freshIn(next) : 0;
      if (next && fresh > score) [state, score] = [next, fresh];
    }
  }

  let expanded = 0;
  function expand(): void {
    for (let state = states[expanded]; state; state = states[expanded]) {
      const next = climb(state);
      if (next) keep(next);
      else expanded++;
    }
  }

  for (const choices of seeds) keep(space.stateOf(choices));
  expand();
  // Glue for three blocks, or a clash of many, shows where all features are on or all are off.
  const optional = catalog.blocks.filter(({ group }) =>
    catalog.groups.some(({ id, choose }) => id === group && choose === 'any'),
  );
  const factors = new Set(optional.map(({ id }) => blockFactor(id)));
  const kindOf = ({ facts }: State) =>
    JSON.stringify([...facts].filter(([factor]) => factor.startsWith(blockFactor('')) && !factors.has(factor)));
  for (const state of new Map(states.map((each) => [kindOf(each), each])).values()) {
    for (const value of ['true', 'false'])
      keep(setAll(space, state, (move) => factors.has(move.factor) && move.value === value));
  }
  expand();
  for (const block of catalog.blocks) {
    if (states.some(({ interview }) => hasBlock(interview.selection.active, block.id))) continue;
    keep(search(catalog, space, states, block));
    expand();
  }
  return { states, pairs: pairs.count() };
}

function setAll(space: Space, start: State, wanted: (move: Move) => boolean): State {
  const tried = new Set<string>();
  for (let state = start; ; ) {
    const move = space.movesOf(state).find((each) => wanted(each) && !tried.has(each.factor));
    if (!move) return state;
    tried.add(move.factor);
    state = space.stateOf(move.apply(state.choices)) ?? state;
  }
}

/** The blocks and variables that decide whether a block can be in, its own choice among them. */
export function decidersOf({ blocks }: Catalog, id: string): { ids: Set<string>; variables: Set<string> } {
  const [ids, variables] = [new Set([id]), new Set<string>()];
  for (const each of ids) {
    const block = blocks.find((other) => other.id === each);
    for (const need of block?.needs ?? []) ids.add(parseRef(need).id);
    for (const part of block?.when ? partsOf(parseCondition(block.when)) : []) {
      if (part.kind === 'has') ids.add(parseRef(part.ref).id);
      if (part.kind === 'variable') variables.add(part.name);
    }
  }
  return { ids, variables };
}

const SEARCHED = 1000;

/** Looks for a state with this block, changing only what its conditions name. */
function search(catalog: Catalog, space: Space, states: State[], { id }: Catalog['blocks'][number]): State | undefined {
  const { ids, variables } = decidersOf(catalog, id);
  const factors = new Set([...[...ids].map(blockFactor), ...variables]);
  // The choices made so far may stand in its way, so each set of the blocks is first picked afresh.
  const pickable = catalog.blocks.filter((block) => block.group && ids.has(block.id));
  const afresh: State[] = [];
  for (let dropped = 0; dropped < Math.min(2 ** pickable.length, SEARCHED); dropped++) {
    const out = pickable.filter((_, index) => index < 30 && dropped & (1 << index));
    const blocks = pickable.filter((block) => !out.includes(block)).map(refOf);
    const state = space.stateOf({
      blocks,
      without: out.flatMap((block) => (block.default ? block.id : [])),
      answers: {},
    });
    if (state && hasBlock(state.interview.selection.active, id)) return state;
    if (state) afresh.push(state);
  }
  const signatureOf = ({ facts }: State) => JSON.stringify([...factors].map((factor) => facts.get(factor)));
  const reached = new Map([...afresh, ...states].map((state) => [signatureOf(state), state]));
  for (const state of reached.values()) {
    for (const move of space.movesOf(state).filter(({ factor }) => factors.has(factor))) {
      const next = space.stateOf(move.apply(state.choices));
      if (next && hasBlock(next.interview.selection.active, id)) return next;
      if (next && reached.size < SEARCHED && !reached.has(signatureOf(next))) reached.set(signatureOf(next), next);
    }
  }
  return undefined;
}
