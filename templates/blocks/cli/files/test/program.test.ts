import { expect, test } from 'vitest';
import { manifest } from '../src/manifest.js';
import { run } from './run.js';

test('about prints the version', async () => {
  expect(await run('about')).toContain(manifest.version);
});

test('an unknown command is refused', async () => {
  await expect(run('no-such-command')).rejects.toThrow('unknown command');
});
