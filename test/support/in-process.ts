import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { apply, plan } from '../../src/index.js';

/** Runs a command on a workbench through the library, which spares a process. */
export async function applied(command, { root, template }, options = {}) {
  const from = command === 'create' ? template : undefined;
  return apply(await plan(command, root, { from, ...options }));
}

/** All that version control gets of `.formwork/`, with the base's files inflated. */
export function committed({ root }) {
  const folder = join(root, '.formwork');
  const files = readdirSync(folder, { recursive: true }).filter((path) => !path.startsWith('local'));
  const text = files
    .map((path) => (statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path), 'utf8') : ''))
    .join('\n');
  const contents = [...text.matchAll(/"content":"(.*?)"/g)].map(([, content]) =>
    inflateRawSync(Buffer.from(content, 'base64')),
  );
  return [text, ...contents].join('\n');
}
