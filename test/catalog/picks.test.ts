import { expect, test } from 'vitest';
import { drop, itemNameProblem, pick } from '../../src/catalog/picks.js';

const catalog = {
  groups: [
    { id: 'type', choose: 'one' },
    { id: 'features', choose: 'any' },
  ],
  blocks: [
    { id: 'api', group: 'type' },
    { id: 'cli', group: 'type' },
    { id: 'docker', group: 'features' },
    { id: 'route', group: 'features', reserved: ['index'] },
  ],
};

test('a pick replaces its rival, and joins the others', () => {
  const picks = { blocks: ['api', 'route:a'], without: ['docker'] };
  expect(pick(catalog, picks, 'cli').blocks).toEqual(['route:a', 'cli']);
  expect(pick(catalog, picks, 'docker')).toEqual({ blocks: ['api', 'route:a', 'docker'], without: [] });
  expect(pick(catalog, picks, 'api')).toEqual(picks);
});

test('an item is dropped alone, and a block with all its items', () => {
  const picks = { blocks: ['route:a', 'route:b'], without: [] };
  expect(drop(picks, 'route:a')).toEqual({ blocks: ['route:b'], without: [] });
  expect(drop(picks, 'route')).toEqual({ blocks: [], without: ['route'] });
});

test.each([
  ['', 'A name is needed.'],
  ['../x', 'A name starts with a letter'],
  ['2fa', 'A name starts with a letter'],
  ['Index', 'is reserved'],
  ['UserList', 'already one named "user-list"'],
])('an item cannot be named %j', (name, problem) => {
  expect(itemNameProblem(catalog.blocks[3], name, ['route:user-list'])).toContain(problem);
});

test("an item may have any letters, and another block's item's name", () => {
  expect(itemNameProblem(catalog.blocks[3], 'größe', ['page:größe'])).toBeUndefined();
});
