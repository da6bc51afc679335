import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';

// Vite moves on to the next port when its own is taken, and prints the one that it got.
const viteReady = 'Local:\\s+(http://\\S+:\\d+)/';

/** Serves the built app, and fetches a page and the script that it loads. */
export async function checkWeb({ serve }, manager) {
  await serve([manager, 'run', 'preview'], { ready: new RegExp(viteReady) }, async ([, origin]) => {
    const page = await (await fetch(`${origin}/orders/1`)).text();
    const script = await fetch(origin + /src="(\/assets\/.+?\.js)"/.exec(page)[1]);
    assert.match(await script.text(), /Page not found/);
  });
}

/** Runs `dev` before anything is built, and reaches the API and the shared package through the app's server. */
export async function checkWorkspace({ serve }, manager) {
  const port = await freePort();
  const env = { PORT: String(port), API_URL: `http://127.0.0.1:${port}` };
  const ready = new RegExp(`^(?=.*Listening on).*${viteReady}`, 's');
  await serve([manager, 'run', 'dev'], { env, ready }, async ([, origin]) => {
    assert.deepEqual(await (await fetch(`${origin}/api/health`)).json(), { status: 'ok' });
    assert.match(await (await fetch(`${origin}/src/components/api-status.tsx`)).text(), /shared\/src\/index\.ts/);
  });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
