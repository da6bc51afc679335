// Merging is synchronous, so `import()` cannot put these parsers off. A `require` does: the bundler evaluates
// a required package at its first use, and a run that meets no YAML or TOML never pays for them.

export function yamlLibrary(): typeof import('yaml') {
  return require('yaml');
}

export function tomlLibrary(): typeof import('toml-eslint-parser') {
  return require('toml-eslint-parser');
}
