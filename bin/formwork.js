#!/usr/bin/env node
if (process.getBuiltinModule) {
  // Node 22 and later keep the compiled code of what is imported from here on, and check it before they use it.
  process.getBuiltinModule('node:module').enableCompileCache?.();
  import('../dist/main.js');
} else {
  console.error(`formwork needs Node 20.19 or later, and this is ${process.version}.`);
  process.exitCode = 2;
}
