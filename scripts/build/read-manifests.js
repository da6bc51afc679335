// Reads the built-in catalog's manifests with the product's own reader, for src/dialects/native/read-ahead.ts.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

/** Each manifest's text → its validated keys as JSON. */
export async function readManifests() {
  const outfile = resolve('dist/manifest-reader.cjs');
  await build({ entryPoints: ['src/dialects/native/read-manifest.ts'], outfile, bundle: true, platform: 'node' });
  const { readCatalogManifest, readBlockManifest } = createRequire(import.meta.url)(outfile);
  rmSync(outfile);
  const read = (file, reader) => {
    const bytes = readFileSync(file);
    return [bytes.toString(), JSON.stringify(reader(bytes, file).keys)];
  };
  const blocks = readdirSync('templates/blocks').map((id) =>
    read(`templates/blocks/${id}/block.yaml`, readBlockManifest),
  );
  return Object.fromEntries([read('templates/formwork.yaml', readCatalogManifest), ...blocks]);
}
