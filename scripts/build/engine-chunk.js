// esbuild makes a chunk for each set of entry points that share some files, which cuts the engine into about eighty.
// Node takes longer to find and link those than to run them. So each entry point imports the whole engine first, and
// its files, being shared by all, become one chunk.
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** All that `--help` loads. */
const START = ['cli/program.ts', 'cli/output.ts', 'errors.ts'];

/** All else that a plain `create` loads. */
const ENGINE = [
  'cli/actions/changes.ts',
  'commands/create.ts',
  'dialects/native/load.ts',
  'dialects/native/read-manifest.ts',
];

/** These start without the engine. */
const LIGHT = /^(cli\/actions\/(merge-file|completion)|commands\/completion\/[\w-]+)\.js$/;

const source = fileURLToPath(new URL('../../src', import.meta.url));

export const engineChunk = {
  name: 'engine-chunk',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, importer }) => {
      if (kind !== 'dynamic-import' && kind !== 'entry-point') return undefined;
      const target = relative(source, resolve(dirname(importer), path)).replaceAll('\\', '/');
      const isLeftAlone = target.startsWith('..') || target === 'cli/main.ts';
      return isLeftAlone ? undefined : { path: target, namespace: 'with-engine' };
    });
    bundler.onLoad({ filter: /./, namespace: 'with-engine' }, ({ path }) => {
      const first = LIGHT.test(path) ? START : [...START, ...ENGINE];
      return {
        contents: `${first.map((file) => `import './${file}';`).join('')} export * from './${path}';`,
        resolveDir: source,
      };
    });
  },
};
