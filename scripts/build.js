// Bundles the product into dist/. Each dynamic import becomes a chunk, so a command loads only what it uses.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeCachedChunk } from './cached-chunks.js';
import { quickInk } from './ink/plugin.js';
import { licenceNotices } from './licence-notices.js';
import { readManifests } from './read-manifests.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist/chunks', 'dist/cli']) rmSync(folder, { recursive: true, force: true });

// Ink imports this optional package only for React's developer tools.
const withoutDevtools = {
  name: 'without-devtools',
  setup(bundler) {
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'export default undefined' }));
  },
};

// The YAML parser asks the environment about its debugging switches at every token.
const withoutYamlLogs = {
  name: 'without-yaml-logs',
  setup(bundler) {
    bundler.onLoad({ filter: /yaml[\\/]dist[\\/].*(parser|composer)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/node_process\.env\.LOG_\w+/g, 'false'),
    }));
  },
};

// Commander starts no program here, and Node's module for that would be a third of the time that --help adds.
const withoutCommanderSpawn = {
  name: 'without-commander-spawn',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'absent' } : undefined,
    );
  },
};

const shared = {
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
  plugins: [quickInk, withoutDevtools, withoutYamlLogs, withoutCommanderSpawn],
  logLevel: 'warning',
};

const [library, cli, manifests] = await Promise.all([
  build({
    ...shared,
    entryPoints: ['src/index.ts', 'src/testing.ts'],
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    // Bundled CommonJS packages require Node's own modules.
    banner: { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  }),
  build({ ...shared, entryPoints: ['src/cli/main.ts'], outdir: 'dist/cli', write: false }),
  readManifests(),
]);
writeFileSync('dist/manifests.json', JSON.stringify(manifests));
mkdirSync('dist/cli');
for (const { path, text } of cli.outputFiles) writeCachedChunk(path, text);

writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices(Object.keys({ ...library.metafile.inputs, ...cli.metafile.inputs })),
);

if (process.argv.includes('--types')) {
  const { bin } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [`node_modules/typescript/${bin.tsc}`, ...flags], { stdio: 'inherit' });
}
