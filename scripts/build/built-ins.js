import { builtinModules } from 'node:module';

/**
 * Takes Node's own modules from `process.getBuiltinModule`. An `import` of one reads all its exports, and so loads what
 * Node would leave until it is used: for `node:fs` all of streams, for `node:crypto` all of Web Crypto. Here, only the
 * exports that the bundle uses are read.
 */
export const builtIns = {
  name: 'built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(node:.*|${builtinModules.join('|')})$`) }, ({ path, kind }) =>
      kind === 'import-statement' ? { path: path.replace(/^(node:)?/, 'node:'), namespace: 'built-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => {
      const names = Object.keys(process.getBuiltinModule(path)).filter((name) => /^[a-z]\w*$/i.test(name));
      const lines = names.map(
        (name) => `const $${name} = /* @__PURE__ */ read('${name}'); export { $${name} as ${name} };`,
      );
      return {
        contents: `const whole = process.getBuiltinModule('${path}'), read = (name) => whole[name];
          export default whole; ${lines.join('')}`,
      };
    });
  },
};
