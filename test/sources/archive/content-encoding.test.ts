import { createHash } from 'node:crypto';
import zlib, { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { limits } from '../../../src/limits.js';
import { tarGz, zip } from '../support/archives.js';
import { serve, user } from '../support/setting.js';

async function served(encoding, body) {
  const { url } = await serve((_, response) => response.writeHead(200, { 'content-encoding': encoding }).end(body));
  return `${url}/a.zip`;
}

test.each([
  ['gzip', gzipSync],
  ['X-GZIP', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, identity, br', (bytes) => brotliCompressSync(gzipSync(bytes))],
  ...(zlib.zstdCompressSync ? [['zstd', zlib.zstdCompressSync]] : []),
  ['gzip', (bytes) => bytes],
  ['none', (bytes) => bytes],
])('an archive sent as %s has the digest of the file', async (encoding, encode) => {
  for (const archive of [zip({ a: '1' }), tarGz({ a: '1' })]) {
    const { commit } = await user().fetch(await served(encoding, encode(archive)));

    expect(commit).toBe(`sha256:${createHash('sha256').update(archive).digest('hex')}`);
  }
});

test('an encoding that is unknown, damaged or far too large is refused', async () => {
  const me = user();
  const before = limits.archiveBytes;
  onTestFinished(() => Object.assign(limits, { archiveBytes: before }));
  limits.archiveBytes = 2 ** 20;

  expect(await me.failure(await served('compress', 'x'))).toMatch(/^3 .*"compress", which cannot be read/);
  expect(await me.failure(await served('gzip', gzipSync(zip({ a: '1' })).subarray(0, 30)))).toMatch(/^3 .*damaged/);
  expect(await me.failure(await served('gzip', gzipSync(Buffer.alloc(2 ** 21))))).toMatch(/^3 .*larger than/);
});
