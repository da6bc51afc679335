// Bundles the product into dist/. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { quickInk } from './ink/plugin.js';
import { licenceNotices } from './licence-notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist/chunks', { recursive: true, force: true });

// Ink imports this optional package only for React's developer tools.
const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'export default undefined' }));
  },
};

const { metafile } = await build({
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts', testing: 'src/testing.ts' },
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
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  // Bundled CommonJS packages require Node's own modules.
  banner: { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  plugins: [quickInk, withoutDevtools],
  logLevel: 'warning',
});

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(Object.keys(metafile.inputs)));

if (process.argv.includes('--types')) {
  const { bin } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [`node_modules/typescript/${bin.tsc}`, ...flags], { stdio: 'inherit' });
}
