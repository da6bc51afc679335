// Merging is synchronous, so `import()` cannot put these parsers off. A `require` does: the bundler evaluates
// a required package at its first use, and a run that meets no YAML, TOML or XML never pays for them.

export function yamlLibrary(): typeof import('yaml') {
  return require('yaml');
}

export function xmlLibrary(): typeof import('@rgrove/parse-xml') {
  return require('@rgrove/parse-xml');
}

export function ignoreLibrary(): typeof import('ignore') {
  return require('ignore');
}

export function tomlLibrary(): typeof import('toml-eslint-parser') {
  return require('toml-eslint-parser');
}
