import { expect, test } from 'vitest';
import { request } from './request.js';

test('the health check answers', async () => {
  expect(await request('GET', '/health')).toEqual({ status: 200, body: { status: 'ok' } });
});

test('an unknown path is a 404 in JSON', async () => {
  expect(await request('GET', '/no/such/path')).toEqual({ status: 404, body: { error: 'Not found' } });
});
