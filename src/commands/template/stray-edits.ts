import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Finding } from '../../catalog/catalog.js';
import { FormworkError } from '../../errors.js';
import { OWN_CATALOG } from '../../project/layout.js';
import { layOver } from '../../session/reconcile/lay-over.js';
import type { OutsideEdit } from '../../tree/edit.js';
import { casesOf } from './golden.js';
import { failureOr } from './open-catalog.js';

/** The folders whose files a catalog may count on: what its cases are given, and the project that it belongs to. */
export function givenFolders(folder: string): string[] {
  const isOwn = folder.endsWith(sep + join(OWN_CATALOG));
  return [
    ...casesOf(folder).map((name) => join(folder, 'tests', name, 'given')),
    ...(isOwn ? [join(folder, '../..')] : []),
  ];
}

/** Edits that would stop `create` in an empty folder. They may be meant for the user's own files, so these are warnings. */
export function strayEdits(edits: OutsideEdit[], given: string[]): Finding[] {
  return [...new Set(edits.map(({ path }) => path))].flatMap((path): Finding[] => {
    if (given.some((folder) => existsSync(join(folder, path)))) return [];
    const result = failureOr(() =>
      layOver(new Map(), { tree: new Map(), edits: edits.filter((edit) => edit.path === path) }),
    );
    if (!(result instanceof FormworkError)) return [];
    const hint = "If it is a file of the user's, put an example of it in tests/CASE/given/.";
    return [{ severity: 'warning', message: result.message, where: result.where, hint }];
  });
}
