import { join } from 'node:path';
import { expect, test } from 'vitest';
import { config } from '../src/config.js';
import { fileStore } from '../src/store.js';

const open = (name: string) => fileStore<{ count: number }>(join(config.DATA_DIR, name));

test('records outlive the store that wrote them', async () => {
  const record = await open('kept.json').create({ count: 1 });

  expect(await open('kept.json').list()).toEqual([record]);
});

test('changes made at the same time all count', async () => {
  const store = open('busy.json');
  const { id } = await store.create({ count: 0 });

  await Promise.all(Array.from({ length: 10 }, () => store.update(id, ({ count }) => ({ count: count + 1 }))));

  expect(await store.get(id)).toEqual({ id, count: 10 });
});
