import { expect, test } from 'vitest';
import { healthSchema } from '../src/index.js';

test('only "ok" is healthy', () => {
  expect(healthSchema.safeParse({ status: 'ok' }).success).toBe(true);
  expect(healthSchema.safeParse({ status: 'down' }).success).toBe(false);
});
