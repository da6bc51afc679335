import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds, parseCondition } from '../../src/catalog/condition.js';
import { hasBlock, select } from '../../src/catalog/selection.js';

const groups = [
  { id: 'type', title: 'Type', choose: 'one' },
  { id: 'framework', title: 'Framework', choose: 'one' },
  { id: 'features', title: 'Features', choose: 'any' },
];

const offerOf = (blocks) => ({
  groups,
  blocks: Object.entries(blocks).map(([id, keys]) => ({
    ...{ id, title: id, default: false, multiple: false, reserved: [], needs: [], excludes: [], licenses: [] },
    ...keys,
  })),
});

const shop = offerOf({
  router: {},
  library: { group: 'type', default: true },
  api: { group: 'type', title: 'HTTP API' },
  workspace: { group: 'type', title: 'Workspace' },
  site: { group: 'type', title: 'Static site', excludes: ['docker', 'lint'] },
  hono: { group: 'framework', default: true, when: "has('api') || has('workspace')" },
  fastify: { group: 'framework', when: "has('api') || has('workspace')" },
  route: { group: 'features', multiple: true, reserved: ['health'], needs: ['router'], when: "has('api')" },
  docker: { group: 'features' },
  lint: { group: 'features', default: true },
  hooks: { group: 'features', needs: ['lint'] },
  probe: { group: 'features', needs: ['route:health'] },
  glue: { when: "has('docker') && has('route')" },
});

const choose = (blocks, without = [], offer = shop) => select(offer, { blocks, without });
const refs = (...given) => choose(...given).active.map(({ ref }) => ref);

test('a default applies unless it is dropped, not offered, excluded or has a rival', () => {
  expect(refs([])).toEqual(['library', 'lint']);
  expect(refs([], ['lint'])).toEqual(['library']);
  expect(refs(['api'])).toEqual(['api', 'hono', 'lint']);
  expect(refs(['api', 'fastify'])).toEqual(['api', 'fastify', 'lint']);
  expect(refs(['site'])).toEqual(['site']);
});

test('each active block says why it is in', () => {
  const { active } = choose(['docker', 'route:b', 'api', 'route:a', 'hooks'], ['lint']);
  expect(active.map(({ ref, reason, neededBy }) => [ref, reason, ...neededBy].join(' '))).toEqual([
    'router needed route',
    'api picked',
    'hono default',
    'route:b picked',
    'route:a picked',
    'docker picked',
    'lint needed hooks',
    'hooks picked',
    'glue glue',
  ]);
});

test('a pick that is not on offer is refused, and comes back when it is', () => {
  expect(choose(['fastify']).refused).toEqual([{ ref: 'fastify', why: 'Needs HTTP API or Workspace' }]);
  expect(refs(['fastify', 'workspace'])).toContain('fastify');
});

test('exclusion works in both directions, and through needs', () => {
  expect(choose(['site']).unavailable.get('docker')).toBe('Conflicts with Static site');
  expect(choose(['docker']).unavailable.get('site')).toBe('Conflicts with docker');
  expect(choose(['site']).unavailable.get('hooks')).toBe('Needs lint (conflicts with Static site)');
  expect(choose([]).unavailable.get('probe')).toBe('Needs route (needs HTTP API)');
});

test('neither a default nor a rival makes a block unavailable, since picking it displaces them', () => {
  expect([...choose(['api']).unavailable.keys()]).toEqual(['glue']);
});

test('a group that offers nothing needs nothing', () => {
  expect(choose([]).unfilled).toEqual([]);
  expect(choose([], ['library']).unfilled).toEqual(['type']);
  expect(choose(['api'], ['hono']).unfilled).toEqual(['framework']);
});

test('a block may need an item, even one with a reserved name', () => {
  expect(refs(['api', 'route:a', 'probe'])).toEqual(expect.arrayContaining(['route:health', 'route:a']));
  expect(choose(['api', 'probe', 'route:health']).refused).toEqual([]);
});

test.each([
  ['dokcer', 'There is no block "dokcer". Did you mean "docker"?'],
  ['route', 'Needs a name, as in route:NAME'],
  ['docker:x', 'Takes no name: use docker alone'],
  ['route:health', 'The name "health" is reserved.'],
  ['route:UserList', 'There is already one named "user-list".'],
  ['site', 'Conflicts with HTTP API'],
])('the pick %s is refused', (ref, why) => {
  expect(choose(['api', 'route:user-list', ref]).refused).toEqual([{ ref, why }]);
});

test('a condition may read the options of the blocks that are in', () => {
  const offer = offerOf({ db: { group: 'features' }, pool: { when: "engine == 'postgres'" } });
  const variables = (active) => () => (hasBlock(active, 'db') ? 'postgres' : undefined);
  expect(select(offer, { blocks: ['db'], without: [] }, variables).active).toHaveLength(2);
  expect(select(offer, { blocks: [], without: [] }, variables).unavailable.get('pool')).toBe(
    "Only when engine == 'postgres'",
  );
});

test('of two blocks that each rule out the other, the first stays', () => {
  const offer = offerOf({ a: { group: 'features', when: "!has('b')" }, b: { group: 'features', when: "!has('a')" } });
  expect(choose(['b', 'a'], [], offer).refused).toEqual([{ ref: 'b', why: 'Conflicts with a' }]);
});

test('glue that undoes its own condition is an error that names the blocks', () => {
  const offer = offerOf({ a: { when: "has('b')" }, b: { when: "!has('a')" } });
  expect(() => choose([], [], offer)).toThrow('never settle: a, b');
});

test('on any catalog, the result obeys every rule and does not depend on the order of picks', () => {
  const ids = [...'abcdef'];
  const some = fc.subarray(ids, { maxLength: 1 });
  const atom = fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...ids)).map(([not, id]) => `${not}has('${id}')`);
  const when = fc.option(
    fc.oneof(
      atom,
      fc.tuple(atom, fc.constantFrom(' && ', ' || '), atom).map((all) => all.join('')),
    ),
    { nil: undefined, freq: 2 },
  );
  const block = fc.record({
    group: fc.constantFrom('type', 'features', 'features'),
    default: fc.boolean(),
    needs: some,
    excludes: some,
    when,
  });
  fc.assert(
    fc.property(fc.tuple(...ids.map(() => block)), fc.shuffledSubarray(ids), some, (keys, picks, without) => {
      const tidy = (each, id) => ({
        ...each,
        needs: each.needs.filter((other) => other < id),
        excludes: each.excludes.filter((other) => other !== id),
      });
      const offer = offerOf(Object.fromEntries(ids.map((id, index) => [id, tidy(keys[index], id)])));
      const { active, refused } = choose(picks, without, offer);
      const facts = { has: (id) => hasBlock(active, id), read: () => undefined };
      const present = offer.blocks.filter(({ id }) => facts.has(id));
      for (const each of present) {
        expect(each.needs.every(facts.has) && !each.excludes.some(facts.has)).toBe(true);
        expect(!each.when || holds(parseCondition(each.when), facts)).toBe(true);
      }
      expect(present.filter(({ group }) => group === 'type').length).toBeLessThan(2);
      expect(refused.map(({ ref }) => ref)).toEqual(picks.filter((id) => !facts.has(id)));
      expect(choose(picks.toSorted(), without, offer).active).toEqual(active);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
