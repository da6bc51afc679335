// Parsers are large, and needed where nothing can be awaited. Each is a file of its own that `require` finds through
// `imports` in package.json, so a run that has no use for one does not even read it.
export const parsers = {
  script: '@babel/parser',
  python: '@lezer/python',
  css: 'postcss/lib/parse',
  toml: 'toml-eslint-parser',
  xml: '@rgrove/parse-xml',
  glob: 'picomatch',
  handlebars: 'handlebars/dist/cjs/handlebars/compiler/base.js',
};

export const parsersApart = {
  name: 'parsers-apart',
  setup(bundler) {
    for (const [name, source] of Object.entries(parsers)) {
      bundler.onResolve({ filter: new RegExp(`^${source}$`) }, ({ kind }) =>
        kind === 'require-call' ? { path: `#parsers/${name}`, external: true } : undefined,
      );
    }
  },
};
