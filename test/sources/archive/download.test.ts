import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { limits } from '../../../src/limits.js';
import { tarGz, zip } from '../support/archives.js';
import { everythingIn, needing, serve, setEnvironment, user } from '../support/setting.js';

const archive = tarGz({ 'top/a': '1' });
const giving = (_, response) => response.end(archive);

test('credentials go to their own server only, and are kept nowhere', async () => {
  const me = user();
  const storage = await serve(giving);
  const redirect = ({ url }, response) =>
    response.writeHead(302, { location: url === '/next' ? storage.url : '/next' }).end();
  const front = await serve(needing('me:hunter2@', redirect));
  const progress = [];

  const fetched = await me.fetch(`http://me:hunter2%40@${front.host}/a.tgz?v=1&token=hunter2`, {
    onProgress: (text) => progress.push(text),
  });

  expect(fetched).toMatchObject({ kind: 'archive', source: `${front.url}/a.tgz?v=1` });
  expect(front.requests[0].url).toBe('/a.tgz?v=1&token=hunter2');
  expect(storage.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  expect(progress[0]).toBe(`Downloading ${fetched.source}`);
  expect(everythingIn(me.cacheFolder)).not.toContain('hunter2');
  expect(await me.failure(`http://me:wrongtoken@${front.host}/a.zip`)).toMatch(/^3 (?!.*wrongtoken).*status 401/s);
});

test('a URL is downloaded anew, unless the digest is known or the run is offline', async () => {
  const me = user();
  const server = await serve((_, response) => response.end(zip({ a: `${server.requests.length}` })));
  const source = `${server.url}/a.zip`;
  expect(await me.failure(source, { offline: true })).toMatch(/^3 .*not in the cache/);

  const { commit } = await me.fetch(source);
  expect(await me.files(source)).toEqual({ a: '2' });
  expect(await me.files(source, { commit })).toEqual({ a: '1' });
  expect(await me.files(source, { offline: true })).toEqual({ a: '2' });
  expect(server.requests).toHaveLength(2);
  await server.stop();
  expect(await me.failure(source)).toMatch(/^3 Cannot fetch.*add --offline/s);
});

test('a slow download says how far it is', async () => {
  const me = user();
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  clock.mockImplementation(() => clock.mock.calls.length * 1000);
  const source = `${(await serve(giving)).url}/a.tgz`;
  const progress = [];

  await me.fetch(source, { onProgress: (text) => progress.push(text) });

  expect(progress).toEqual([`Downloading ${source}`, `Downloading ${source}: 0.0 MiB`]);
});

test('the proxy variables are honoured', async () => {
  const me = user();
  const [origin, proxy] = [await serve(giving), await serve(giving)];
  const tunnels = [];
  proxy.server.on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  setEnvironment({ http_proxy: `http://me:hunter2@${proxy.host}`, HTTPS_PROXY: proxy.host });

  expect(await me.files(`${origin.url}/a.tgz`)).toEqual({ a: '1' });
  expect(await me.failure(`https://${origin.host}/a.tgz`)).toMatch(/^3 Cannot fetch.*403/);
  setEnvironment({ NO_PROXY: 'localhost, 127.0.0.1' });
  await me.fetch(`${origin.url}/direct.tgz`);

  expect(proxy.requests.map(({ url, headers }) => [url, headers['proxy-authorization']])).toEqual([
    [`${origin.url}/a.tgz`, `Basic ${btoa('me:hunter2')}`],
  ]);
  expect([tunnels, origin.requests.map(({ url }) => url)]).toEqual([[origin.host], ['/direct.tgz']]);
});

test('a server or proxy that never finishes connecting times out, and is hung up on', async () => {
  const me = user();
  const closed = [];
  const mute = createServer((socket) => closed.push(once(socket.resume(), 'close'))).listen(0, '127.0.0.1');
  onTestFinished(() => mute.close());
  await once(mute, 'listening');
  const host = `127.0.0.1:${mute.address().port}`;

  for (const proxy of ['', host]) {
    setEnvironment({ HTTPS_PROXY: proxy });
    expect(await me.failure(`https://${host}/a.zip`, { timeoutSeconds: 0.5 })).toMatch(/^3 Timed out/);
    await Promise.all(closed);
  }
});

test.each([
  ['status 404', (response) => response.writeHead(404).end()],
  ['redirects more than 10 times', (response) => response.writeHead(302, { location: '/a.zip' }).end()],
  ['which is not safe', (response) => response.writeHead(302, { location: 'file:///a.zip' }).end()],
  [
    'larger than 512 MiB',
    (response) => response.writeHead(200, { 'content-length': limits.archiveBytes + 1 }).write('PK'),
  ],
  ['Cannot fetch', (response) => response.write('PK', () => response.destroy())],
  ['Timed out', (response) => response.write('PK'), 0.5],
])('a bad answer is a failed fetch: %s', async (words, answer, timeoutSeconds) => {
  const me = user();
  const { url } = await serve((_, response) => answer(response));
  expect(await me.failure(`${url}/a.zip`, { timeoutSeconds })).toMatch(new RegExp(`^3 .*${words}`));
});
