#!/usr/bin/env node
// Loads the command line's chunks with their compiled code, which Node's own loader cannot do for ES modules in Node 20.
// scripts/cached-chunks.js makes both. This file is CommonJS, so that the ES module loader need not start either.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const folder = join(__dirname, '../dist/cli');
const url = pathToFileURL(join(folder, 'main.js')).href;
const chunks = new Map();

function load(name) {
  if (!chunks.has(name)) chunks.set(name, name.startsWith('./') ? runChunk(join(folder, name)) : loadOther(name));
  return chunks.get(name);
}

function runChunk(filename) {
  // V8 compiles afresh if the code is from another version of it, or is not there.
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: compiledCode(filename) });
  return script.runInThisContext()(load, require, { url });
}

function compiledCode(filename) {
  try {
    return readFileSync(`${filename}.${process.arch}.v8`);
  } catch {
    return undefined;
  }
}

async function loadOther(name) {
  const builtIn = process.getBuiltinModule(name);
  return builtIn ? Object.create(builtIn, { default: { value: builtIn } }) : import(name);
}

if (process.getBuiltinModule) load('./main.js');
else {
  console.error(`formwork needs Node 20.19 or later, and this is ${process.version}.`);
  process.exitCode = 2;
}
