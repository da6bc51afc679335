import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAhead } from '../../../src/dialects/native/read-ahead.js';
import { readBlockManifest, readCatalogManifest } from '../../../src/dialects/native/read-manifest.js';
import { packageRoot } from '../../../src/package.js';

const folder = join(packageRoot(), 'templates');

test('what the build read ahead is what the reader gives', () => {
  const blocks = readdirSync(join(folder, 'blocks')).map((id) => [`blocks/${id}/block.yaml`, readBlockManifest]);
  for (const [file, read] of [['formwork.yaml', readCatalogManifest], ...blocks]) {
    const bytes = readFileSync(join(folder, file));
    const [ahead, plain] = [readAhead(folder, bytes, file), read(bytes, file)];

    expect(ahead.keys).toEqual(plain.keys);
    expect(ahead.placeOf(['options'])).toEqual(plain.placeOf(['options']));
  }
});

test('an edited manifest is not taken from the build', () => {
  const edited = Buffer.from(`${readFileSync(join(folder, 'formwork.yaml'))}# edited\n`);

  expect(readAhead(folder, edited, 'formwork.yaml')).toBeUndefined();
});
