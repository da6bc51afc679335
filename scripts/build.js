// Bundles the product into dist/. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { builtIns } from './build/built-ins.js';
import { engineChunk } from './build/engine-chunk.js';
import { licenceNotices } from './build/licence-notices.js';
import { parsers, parsersApart } from './build/parsers.js';
import { readManifests } from './build/read-manifests.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist/chunks', 'dist/cli', 'dist/parsers', 'dist/python'])
  rmSync(folder, { recursive: true, force: true });

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
};

const [product, parserFiles, manifests] = await Promise.all([
  build({
    ...common,
    entryPoints: { main: './src/cli/main.ts', index: './src/index.ts', testing: './src/testing.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    plugins: [engineChunk, builtIns, parsersApart],
    format: 'esm',
    mainFields: ['module', 'main'],
    alias: { 'react-devtools-core': './scripts/build/no-devtools.js' },
    // Bundled CommonJS packages require Node's own modules.
    banner: { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  }),
  build({ ...common, entryPoints: parsers, outdir: 'dist/parsers', format: 'cjs', outExtension: { '.js': '.cjs' } }),
  readManifests(),
]);
cpSync('src/tasks/python', 'dist/python', { recursive: true, filter: (path) => !/\.ts$|__pycache__/.test(path) });
writeFileSync('dist/manifests.json', JSON.stringify(manifests));
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices(Object.keys({ ...product.metafile.inputs, ...parserFiles.metafile.inputs })),
);

if (process.argv.includes('--types')) {
  const { bin } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [`node_modules/typescript/${bin.tsc}`, ...flags], { stdio: 'inherit' });
}
