// Bundles the product into dist/. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';
import { readManifests } from './read-manifests.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist/chunks', 'dist/cli']) rmSync(folder, { recursive: true, force: true });

// The parsers of code are large, and needed where nothing can be awaited. Each is a file of its own that `require`
// finds through `imports` in package.json, so a run that merges no such code does not even read them.
const parsers = { script: '@babel/parser', python: '@lezer/python', css: 'postcss/lib/parse' };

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
    entryPoints: { main: 'src/cli/main.ts', index: 'src/index.ts', testing: 'src/testing.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    alias: {
      'react-devtools-core': './scripts/no-devtools.js',
      ...Object.fromEntries(Object.entries(parsers).map(([name, source]) => [source, `#parsers/${name}`])),
    },
    external: ['#parsers/*'],
    // Bundled CommonJS packages require Node's own modules.
    banner: { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  }),
  build({ ...common, entryPoints: parsers, outdir: 'dist/parsers', format: 'cjs', outExtension: { '.js': '.cjs' } }),
  readManifests(),
]);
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
