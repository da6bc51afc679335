// Turns ES module chunks into plain scripts, and stores V8's compiled code beside each. bin/formwork.js loads them.
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { init, parse } from 'es-module-lexer';

await init();

/**
 * A chunk as an async function that gives its exports. An import takes the value that its name has once its chunk has
 * run, so no chunk may export a variable that it assigns later.
 */
export function asScript(code) {
  const [imports, exports] = parse(code);
  const head = [];
  let body = '';
  let position = 0;
  for (const { type, specifier, importStart, importEnd, dynamicStart } of imports) {
    body += code.slice(position, importStart);
    if (type === 'dynamic') body += '__load';
    else if (type === 'import-meta') body += '__meta';
    else head.push(bindings(code.slice(importStart, importEnd), `await __load(${JSON.stringify(specifier)})`));
    position = type === 'dynamic' ? dynamicStart : importEnd;
  }
  const end = exports[0]?.exportStart ?? code.length;
  body += code.slice(position, end);
  return `(async function(__load,require,__meta){"use strict";${head.join('')}${body}\nreturn{${fields(code.slice(end))}}})`;
}

/** esbuild ends a chunk with its one export statement. */
function fields(statement) {
  const form = /^(?:export\{([^}]*)\};|export default ([^;]*);)?\s*$/.exec(statement);
  if (!form) throw new Error(`This export has an unknown form: ${statement.slice(0, 200)}`);
  const [, named = '', whole] = form;
  return whole ? `default:${whole}` : named.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1');
}

function bindings(statement, module) {
  const form = /^import\s*(?:([\w$]+),?)?(?:\*\s*as ([\w$]+)|\{([^}]*)\})?\s*(?:from)?["']/.exec(statement);
  if (!form) throw new Error(`This import has an unknown form: ${statement}`);
  const [, whole, namespace, named] = form;
  const names = [whole && `default:${whole}`, named?.replace(/([\w$]+) as /g, '$1:')].filter(Boolean);
  const parts = [names.length > 0 && `const{${names}}=${module};`, namespace && `const ${namespace}=${module};`];
  return parts.filter(Boolean).join('') || `${module};`;
}

export function writeCachedChunk(filename, code) {
  const source = asScript(code);
  // Every function is compiled now, and not at its first call. The flag is part of what V8 checks, so it goes back.
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  writeFileSync(filename, source);
  writeFileSync(`${filename}.${process.arch}.v8`, script.createCachedData());
}
