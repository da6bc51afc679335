// Bundles the product into dist/. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';
import { readManifests } from './read-manifests.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist/chunks', 'dist/cli']) rmSync(folder, { recursive: true, force: true });

const [{ metafile }, manifests] = await Promise.all([
  build({
    entryPoints: { main: 'src/cli/main.ts', index: 'src/index.ts', testing: 'src/testing.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'none',
    metafile: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    alias: { 'react-devtools-core': './scripts/no-devtools.js' },
    // Bundled CommonJS packages require Node's own modules.
    banner: { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    logLevel: 'warning',
  }),
  readManifests(),
]);
writeFileSync('dist/manifests.json', JSON.stringify(manifests));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(Object.keys(metafile.inputs)));

if (process.argv.includes('--types')) {
  const { bin } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [`node_modules/typescript/${bin.tsc}`, ...flags], { stdio: 'inherit' });
}
