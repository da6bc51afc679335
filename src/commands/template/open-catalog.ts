import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Catalog } from '../../catalog/catalog.js';
import type { Frozen } from '../../catalog/recipe.js';
import { FormworkError, UsageError } from '../../errors.js';
import { findUpwards, OWN_CATALOG } from '../../project/layout.js';
import type { Context } from '../../session/context.js';
import { activate } from '../../session/load/activate.js';
import { loadTemplate } from '../../session/load/template.js';

/** What checks and golden projects are rendered with, so that they come out the same everywhere. */
export const EXAMPLE: Frozen = {
  name: 'example-app',
  date: '2025-01-31T12:00:00+00:00',
  user: { name: 'Example User', email: 'user@example.com' },
  seed: 'example',
};

export interface OpenCatalog {
  catalog: Catalog;
  folder: string;
  /** The folder as `--from` takes it. */
  source: string;
}

/** The catalog that a folder lies in. */
export function catalogAround(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'formwork.yaml'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

function ownCatalogAround(start: string): string | undefined {
  const root = findUpwards(start, [OWN_CATALOG]);
  return root === undefined || existsSync(join(start, 'files')) ? undefined : join(root, OWN_CATALOG);
}

/** Loads the catalog that an author works on: the named folder, or else the one around the working folder. */
export async function openCatalog(context: Context, directory?: string): Promise<OpenCatalog> {
  const { cwd } = context;
  const folder =
    directory === undefined ? (catalogAround(cwd) ?? ownCatalogAround(cwd) ?? cwd) : resolve(cwd, directory);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`There is no folder ${directory}.`, {
      hint: "Name the template's folder, or run this inside it.",
    });
  }
  const { catalog } = await activate(context, await loadTemplate(context, { source: folder }));
  const way = relative(cwd, folder) || '.';
  return { catalog, folder, source: /^\.\.?([/\\]|$)/.test(way) ? way : `./${way}` };
}

/** An author's tools go on past a fault, to report them all. */
export function failureOr<T>(work: () => T): T | FormworkError {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormworkError) return error;
    throw error;
  }
}
