import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { folderWith, readFiles } from '../support/folder.js';

const biomeProgram = fileURLToPath(new URL('../../node_modules/@biomejs/biome/bin/biome', import.meta.url));
const oneOf = fc.constantFrom;

export const styles = fc.record({
  width: oneOf(40, 60, 80, 100, 160),
  indent: oneOf(2, 4, 'tab'),
  quote: oneOf('single', 'double'),
  semicolons: fc.boolean(),
  commas: oneOf('all', 'es5', 'none'),
  spaced: fc.boolean(),
  wrapsProse: oneOf('preserve', 'always', 'never'),
  sortsImports: fc.boolean(),
  preset: oneOf('LLVM', 'Google', 'Mozilla', 'WebKit', 'GNU', 'Microsoft'),
});

async function each(files, pattern, format) {
  const result = { ...files };
  for (const [path, text] of Object.entries(files)) if (pattern.test(path)) result[path] = await format(text, path);
  return result;
}

const size = ({ indent }) => (indent === 'tab' ? 4 : indent);

/**
 * Each takes files as path → text, and gives them formatted. A formatter keeps a list open that it finds open, so that
 * its result depends on earlier runs; `afresh` turns that off.
 */
export const formatters = {
  async prettier(files, style, afresh) {
    const { format } = await import('prettier');
    const options = {
      printWidth: style.width,
      useTabs: style.indent === 'tab',
      tabWidth: size(style),
      singleQuote: style.quote === 'single',
      semi: style.semicolons,
      trailingComma: style.commas,
      bracketSpacing: style.spaced,
      arrowParens: style.spaced ? 'always' : 'avoid',
      proseWrap: afresh ? 'never' : style.wrapsProse,
      objectWrap: afresh ? 'collapse' : 'preserve',
    };
    return each(files, /\.([jt]sx?|json|md|ya?ml|css|html)$/, (text, filepath) =>
      format(text, { ...options, filepath }),
    );
  },

  biome(files, style, afresh) {
    const settings = {
      formatter: {
        indentStyle: style.indent === 'tab' ? 'tab' : 'space',
        indentWidth: size(style),
        lineWidth: style.width,
        bracketSpacing: style.spaced,
        expand: afresh ? 'never' : 'auto',
      },
      javascript: {
        formatter: {
          quoteStyle: style.quote,
          semicolons: style.semicolons ? 'always' : 'asNeeded',
          trailingCommas: style.commas,
        },
      },
      linter: { enabled: false },
      assist: { enabled: style.sortsImports },
    };
    const known = Object.entries(files).filter(([path]) => /\.([jt]sx?|json|css)$/.test(path) && path !== 'biome.json');
    const cwd = folderWith({ ...Object.fromEntries(known), 'biome.json': JSON.stringify(settings) });
    const { status, stderr } = spawnSync(process.execPath, [biomeProgram, 'check', '--write'], {
      cwd,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const formatted = readFiles(cwd);
    return { ...files, ...Object.fromEntries(known.map(([path]) => [path, formatted[path]])) };
  },

  async ruff(files, style, afresh) {
    const { Workspace, PositionEncoding } = await import('@astral-sh/ruff-wasm-nodejs');
    const format = {
      'indent-style': style.indent === 'tab' ? 'tab' : 'space',
      'quote-style': style.quote,
      'skip-magic-trailing-comma': Boolean(afresh),
    };
    const settings = { 'line-length': style.width, 'indent-width': size(style), format };
    const workspace = new Workspace(settings, PositionEncoding.Utf16);
    return each(files, /\.py$/, (text) => workspace.format(text));
  },

  async 'clang-format'(files, style) {
    const { format } = await import('@wasm-fmt/clang-format');
    const settings = JSON.stringify({
      BasedOnStyle: style.preset,
      ColumnLimit: style.width,
      IndentWidth: size(style),
      UseTab: style.indent === 'tab' ? 'ForIndentation' : 'Never',
    });
    return each(files, /\.[ch]pp$/, (text, path) => format(text, path, settings));
  },
};
