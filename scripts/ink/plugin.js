import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const beside = (name) => ({ path: fileURLToPath(new URL(name, import.meta.url)) });

/** An object that makes the real one at the first call of its one method. */
const deferred = (method, expression) =>
  `{ ${method}(text) { return (this.real ??= ${expression}).${method}(text); } }`;

/** Gives Ink a quicker start, and quicker frames. The wizard is right without any of this, only slower. */
export const quickInk = {
  name: 'quick-ink',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/output\.js$/ }, ({ importer }) =>
      /[\\/]ink[\\/]build[\\/]renderer\.js$/.test(importer) ? beside('quick-output.js') : undefined,
    );
    bundler.onResolve({ filter: /^string-width$/ }, ({ importer }) =>
      /[\\/]widest-line[\\/]/.test(importer) ? beside('quick-width.js') : undefined,
    );
    // These load Unicode's tables as they are imported, and most screens never need them.
    bundler.onLoad(
      { filter: /(string-width[\\/]index|slice-ansi[\\/]tokenize-ansi|build[\\/]tokenize)\.js$/ },
      ({ path }) => ({
        contents: readFileSync(path, 'utf8')
          .replace(/(?<=^const \w+ = )new Intl\.Segmenter\(.*\)(?=;$)/m, (made) => deferred('segment', made))
          .replace('/^\\p{RGI_Emoji}$/v', () => deferred('test', String.raw`new RegExp('^\\p{RGI_Emoji}$', 'v')`)),
      }),
    );
    // Yoga reads its own inlined code through fetch, which loads Node's whole HTTP client.
    bundler.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) => ({
      contents: `const fetch = async (url) => ({ ok: true, arrayBuffer: () => Buffer.from(url.split(',')[1], 'base64') });
        ${readFileSync(path, 'utf8')}`,
    }));
  },
};
