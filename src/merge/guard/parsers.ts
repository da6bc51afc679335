// The guard is synchronous, so `import()` cannot put these parsers off. Each is built as a file of its own
// (scripts/build.js), which Node's `require` reads when the first file of its language is checked.

/** Throws a `SyntaxError` where it cannot read on; lesser faults are in the result's `errors`. */
export function parseScript(path: string, text: string): ReturnType<typeof import('@babel/parser').parse> {
  const { parse }: typeof import('@babel/parser') = require('@babel/parser');
  const plugins: import('@babel/parser').ParserPlugin[] = ['decorators-legacy', 'decoratorAutoAccessors'];
  if (/\.[cm]?tsx?$/i.test(path)) plugins.push(['typescript', { dts: /\.d\.[cm]?ts$/i.test(path) }]);
  if (!/\.[cm]?ts$/i.test(path)) plugins.push('jsx');
  const options = { errorRecovery: true, attachComment: false, allowReturnOutsideFunction: true };
  return parse(text, { ...options, sourceType: 'unambiguous', plugins });
}

export function pythonParser(): typeof import('@lezer/python') {
  return require('@lezer/python');
}

export function cssParser(): typeof import('postcss').parse {
  return require('postcss/lib/parse');
}
