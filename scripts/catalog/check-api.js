import assert from 'node:assert/strict';

/** Calls the built API over HTTP, and starts it a second time to see that its records last. */
export async function checkApi({ serve, has }) {
  const options = { cwd: has('workspace') ? 'apps/api' : '.', env: { PORT: '0' }, ready: /Listening on (\S+:\d+)\D/ };
  const withApi = async (use) => {
    const { exitCode, all } = await serve(['node', 'dist/main.js'], options, ([, origin]) => use(caller(origin)));
    assert.equal(exitCode, 0, `the API stops by itself on SIGTERM:\n${all}`);
    return all;
  };

  let record;
  const output = await withApi(async (call) => {
    assert.deepEqual(await call('GET', '/health'), [200, { status: 'ok' }]);
    assert.deepEqual(await call('GET', '/nothing'), [404, { error: 'Not found' }]);
    if (!has('entity:category')) return;
    assert.deepEqual(await call('GET', '/user-list?limit=3'), [200, { items: [], limit: 3 }]);
    assert.equal((await call('POST', '/categories', '{"name":'))[0], 400);
    assert.equal((await call('POST', '/categories', '{"name":""}'))[0], 400);
    const [status, { id }] = await call('POST', '/categories', '{"name":"Old"}');
    assert.equal(status, 201);
    record = { id, name: 'New' };
    assert.deepEqual(await call('PATCH', `/categories/${id}`, '{"name":"New"}'), [200, record]);
  });
  if (has('logging')) assert.match(output, /^{"level":30,.*\/health/m);

  if (record) await withApi(async (call) => assert.deepEqual(await call('GET', '/categories'), [200, [record]]));
}

function caller(origin) {
  return async (method, path, body) => {
    const response = await fetch(origin + path, {
      method,
      body,
      headers: body && { 'content-type': 'application/json' },
    });
    return [response.status, await response.json()];
  };
}
