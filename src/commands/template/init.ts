import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { toJSONSchema } from 'zod/mini';
import { blockSchema, catalogSchema } from '../../dialects/native/manifest.js';
import { UsageError } from '../../errors.js';
import type { Context } from '../../session/context.js';
import { comparePaths } from '../../tree/paths.js';
import { type Entry, textFile } from '../../tree/tree.js';
import { testTemplate } from './golden.js';
import { starterFiles } from './starter.js';
import { writeEntries } from './write-entries.js';

/** Starts a catalog in a folder, which may hold other files. Gives the paths that it wrote. */
export async function initTemplate(context: Context, directory = '.'): Promise<string[]> {
  const folder = resolve(context.cwd, directory);
  if (lstatSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`${directory} is a file.`, { hint: 'Name a folder.' });
  }
  const files = { ...starterFiles(basename(folder)), ...schemaFiles() };
  const taken = ['formwork.yaml', 'formwork.js', 'files', 'blocks', 'schemas', 'tests/default'].filter((path) =>
    lstatSync(join(folder, path), { throwIfNoEntry: false }),
  );
  if (taken.length > 0) {
    throw new UsageError(`${directory === '.' ? 'This folder' : directory} already holds ${taken.join(', ')}.`, {
      hint: 'Nothing was written. Name a new folder.',
    });
  }
  writeEntries(
    folder,
    Object.entries(files).map(([path, text]): [string, Entry] => [path, textFile(text)]),
  );
  await testTemplate(context, folder, { update: true, case: ['default'] });
  return [...Object.keys(files), 'tests/default/expected/'].sort(comparePaths);
}

/** JSON Schemas for editors, made from the validators that read the manifests. */
function schemaFiles(): Record<string, string> {
  return Object.fromEntries(
    Object.entries({ catalog: catalogSchema, block: blockSchema }).map(([name, schema]) => [
      `schemas/${name}.schema.json`,
      `${JSON.stringify(toJSONSchema(schema, { io: 'input', target: 'draft-7' }), undefined, 2)}\n`,
    ]),
  );
}
